namespace Wakeline.Faim;

/// <summary>Makes the node's output item from the service's reply.</summary>
internal static class ForecastResult
{
    private static readonly string[] Kinds = ["point", "quantiles", "samples"];

    public static JsonObject Of(ForecastRequest request, HttpReply reply)
    {
        var (tensors, facts) = ArrowMessage.Read(reply.Body);
        var wanted = tensors.GetValueOrDefault(request.OutputType) ?? throw new NodeException(
            $"FAIM's answer has no {request.OutputType} forecast. Choose an output type that {request.Model} gives.");
        return new JsonObject
        {
            ["forecast"] = new JsonObject(
                Kinds.Where(tensors.ContainsKey).ToDictionary(kind => kind, JsonNode? (one) => tensors[one].ToJson())),
            ["metadata"] = Describe(request, wanted, facts),
            ["executionStats"] = new JsonObject
            {
                ["durationMs"] = Math.Round(reply.Elapsed.TotalMilliseconds),
                ["retryCount"] = reply.Retries,
                ["batchSize"] = request.History.Shape[0],
            },
        };
    }

    private static JsonObject Describe(ForecastRequest request, Tensor forecast, JsonObject facts)
    {
        var metadata = new JsonObject { ["modelName"] = request.Model, ["modelVersion"] = request.Version };
        Copy("model_name", "modelName");
        Copy("model_version", "modelVersion");
        Copy("transaction_id", "transactionId");
        Copy("cost_amount", "costAmount");
        Copy("cost_currency", "costCurrency");
        metadata["inputShape"] = Measure(request.History.Shape, steps: "sequence");
        metadata["outputShape"] = Measure(forecast.Shape, steps: "horizon");
        return metadata;

        void Copy(string theirs, string ours)
        {
            if (facts[theirs] is { } value)
            {
                metadata[ours] = Js.ToText(value);
            }
        }
    }

    private static JsonObject Measure(int[] shape, string steps) => new()
    {
        ["batch"] = shape[0],
        [steps] = shape.Length > 1 ? shape[1] : 1,
        ["features"] = shape.Length > 2 ? shape[^1] : 1,
    };
}
