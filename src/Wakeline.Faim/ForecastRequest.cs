namespace Wakeline.Faim;

/// <summary>What one item asks for, checked before anything is sent or paid for.</summary>
internal sealed record ForecastRequest(string Model, string Version, string OutputType, Tensor History)
{
    private static readonly FieldRule Levels = new(FieldType.Array)
    {
        IsRequired = true,
        MinLength = 1,
        Elements = new(FieldType.Number) { IsRequired = true, Min = 0, Max = 1 },
    };

    /// <summary>All else that the model is told, under the service's names.</summary>
    public required JsonObject Settings { get; init; }

    public required TimeSpan Timeout { get; init; }

    public static ForecastRequest Read(Parameters parameters) => new(
        Choose(parameters, "model", "chronos2", "flowstate", "tirex"),
        ReadVersion(parameters),
        Choose(parameters, "outputType", "point", "quantiles", "samples"),
        Series.Normalize(parameters.Json("inputData")))
    {
        Settings = ReadSettings(parameters),
        Timeout = TimeSpan.FromMilliseconds(parameters.Number("timeout", fallback: 30_000)),
    };

    /// <summary>A parameter has no value unless its model is chosen, so each model gets only its own.</summary>
    private static JsonObject ReadSettings(Parameters parameters)
    {
        var settings = new JsonObject
        {
            ["horizon"] = parameters.Number("horizon") is >= 1 and var steps && double.IsInteger(steps)
                ? (int)steps
                : throw new NodeException("\"horizon\" must be a whole number of steps from 1 to 1000."),
            ["output_type"] = parameters.Text("outputType"),
        };
        if (parameters.Has("quantiles"))
        {
            settings["quantiles"] = Levels.Validate(parameters.Json("quantiles"), "quantiles") switch
            {
                { IsValid: true, Value: var levels } => levels,
                var refused => throw new NodeException(string.Join(' ', refused.Problems)),
            };
        }

        if (parameters.Has("scaleFactor"))
        {
            settings["scale_factor"] = parameters.Number("scaleFactor") is > 0 and var factor
                ? factor
                : throw new NodeException("\"scaleFactor\" must be above 0. Use 1 to leave the series as it is.");
        }

        if (parameters.Text("predictionType", fallback: "auto") != "auto")
        {
            settings["prediction_type"] = Choose(parameters, "predictionType", "mean", "median", "quantile");
        }

        return settings;
    }

    // An expression can give anything, and the model and its version become part of the URL.
    private static string Choose(Parameters parameters, string name, params string[] known) =>
        parameters.Text(name) is var value && known.Contains(value)
            ? value
            : throw new NodeException($"\"{name}\" is \"{value}\". Use one of {string.Join(", ", known)}.");

    private static string ReadVersion(Parameters parameters) =>
        parameters.Text("modelVersion").Trim() is not ("" or "." or "..") and var version
            ? version
            : throw new NodeException("\"modelVersion\" must name a version, such as 1.");
}
