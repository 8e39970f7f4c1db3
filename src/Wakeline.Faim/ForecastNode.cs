using static Wakeline.Workflows.Parameter;

namespace Wakeline.Faim;

/// <summary>Asks for a forecast for each item. The engine loops, evaluates and handles errors.</summary>
internal sealed class ForecastNode : ItemNode
{
    private static readonly Choice[] Models =
        [new("chronos2", "Chronos 2"), new("flowstate", "FlowState"), new("tirex", "TiRex")];

    public override NodeDescription Description { get; } =
        new("@faim-group/n8n-nodes-faim.faimForecast", "FAIM Forecast")
        {
            Summary = "Forecasts time series with a foundation model.",
            Group = NodeGroup.Network,
            TouchesOutside = true,
            Credentials = [FaimApi.Credential],
            Parameters =
            [
                Options("model", "chronos2", Models),
                Json("inputData").Required()
                    .Described("The history: steps, steps of features, or a batch of such series."),
                Number("horizon", 24).Meeting(Between(1, 1000)).Described("How many steps to forecast."),
                Options("outputType", "point", ["point", "quantiles", "samples"]),
                Json("quantiles", "[0.1, 0.5, 0.9]").When("model", "chronos2").When("outputType", "quantiles")
                    .Described("The levels to forecast, each from 0 to 1."),
                Number("scaleFactor", 1).When("model", "flowstate")
                    .Described("Adapts the model to how often the series is sampled."),
                Options("predictionType", "auto", ["auto", "mean", "median", "quantile"]).When("model", "flowstate")
                    .Described("The statistic to forecast. Auto leaves the choice to the service."),
                Text("modelVersion", "1"),
                Number("timeout", 30_000).Meeting(Between(1, 3_600_000)).Described("Milliseconds to wait for a try."),
                SendRules.Options,
            ],
        };

    protected override async ValueTask ExecuteAsync(ItemContext item)
    {
        var request = ForecastRequest.Read(item.Parameters);
        var reply = await FaimApi.SendAsync(item.Node, request);
        item.Emit(ForecastResult.Of(request, reply));
    }

    private static FieldRule Between(double min, double max) => new(FieldType.Number) { Min = min, Max = max };
}
