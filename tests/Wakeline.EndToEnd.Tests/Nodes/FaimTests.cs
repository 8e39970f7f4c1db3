using System.Diagnostics;
using Wakeline.Cli;
using Wakeline.EndToEnd.Tests.Credentials;
using Wakeline.Workflows;

namespace Wakeline.EndToEnd.Tests.Nodes;

/// <summary>The bundled package as a server loads it, against another implementation of Arrow.</summary>
public class FaimTests(Services services, FaimTests.Mock mock) : OnSharedServer(services), IClassFixture<FaimTests.Mock>
{
    [Fact]
    public async Task A_series_gets_a_forecast_with_its_metadata()
    {
        var (output, asked) = await ForecastAsync("{inputData: '={{ [10, 11.1, 12] }}', horizon: 2}");

        AssertIs(
            """
            {path: '/v1/ts/forecast/chronos2/1', name: 'x', type: 'Float64', dtype: 'float64', shape: [1, 3, 1],
             x: [10, 11.1, 12], settings: {horizon: 2, output_type: 'point'}}
            """,
            asked);
        Assert.True(output["executionStats"]!.AsObject().Remove("durationMs"));
        AssertIs(
            """
            {forecast: {point: [[[13], [14]]]},
             metadata: {modelName: 'chronos2', modelVersion: '1.2', costAmount: '0.25', costCurrency: 'USD',
               inputShape: {batch: 1, sequence: 3, features: 1}, outputShape: {batch: 1, horizon: 2, features: 1}},
             executionStats: {retryCount: 0, batchSize: 1}}
            """,
            output);
    }

    [Theory]
    [InlineData(
        "{inputData: '[1, 2]', horizon: 1, outputType: 'quantiles', quantiles: '[0.25, 0.75]', scaleFactor: 3}",
        "{horizon: 1, output_type: 'quantiles', quantiles: [0.25, 0.75]}",
        "{quantiles: [[[3.25, 3.75]]]}")]
    [InlineData(
        "{inputData: '[[1, 2], [3, 4]]', horizon: 2, model: 'flowstate', scaleFactor: 0.5, predictionType: 'median'}",
        "{horizon: 2, output_type: 'point', scale_factor: 0.5, prediction_type: 'median'}",
        "{point: [[[4, 5], [5, 6]]]}")]
    [InlineData(
        "{inputData: '[[[1, 2]], [[3, 4]]]', horizon: 1, model: 'tirex', outputType: 'samples', quantiles: '[0.5]'}",
        "{horizon: 1, output_type: 'samples'}",
        "{samples: [[[2, 3]], [[4, 5]]]}")]
    public async Task Each_model_is_sent_its_own_settings(string parameters, string settings, string forecast)
    {
        var (output, asked) = await ForecastAsync(parameters);

        AssertIs(settings, asked["settings"]);
        AssertIs(forecast, output["forecast"]);
    }

    [Fact]
    public async Task A_refused_key_is_explained_and_not_quoted() => Assert.Contains(
        "FAIM did not accept the credential (401): [INVALID_API_KEY, request r1] Bearer *** is not a key. Check the",
        (await RunAsync("{inputData: '[1]'}", apiKey: "wrong-key")).ToJsonString());

    private static JsonNode Literal(string text) =>
        Js.TryParseLiteral(text, out var value) ? value! : throw new ArgumentException($"Not JSON: {text}");

    private static void AssertIs(string expected, JsonNode? actual) =>
        Assert.Equal(Js.Stringify(Literal(expected)), Js.Stringify(actual));

    private async Task<(JsonNode Output, JsonNode Asked)> ForecastAsync(string parameters)
    {
        var run = await RunAsync(parameters, apiKey: "faim-key");
        Assert.NotEmpty(run.Output);
        var output = run["output"]![0]!;
        output["metadata"]!.AsObject().Remove("transactionId", out var asked);
        return (output, Literal($"{asked}"));
    }

    private async Task<JsonNode> RunAsync(string parameters, string apiKey)
    {
        var id = (await Api.AddCredentialAsync("faimApi", new { apiKey, baseUrl = await mock.Url })).Split('/')[1];
        var settings = new { credentials = new { faimApi = new { id } } };
        var flow = Flow.Manual().Then("F", "@faim-group/n8n-nodes-faim.faimForecast", 1, Literal(parameters), settings);
        await Api.SaveAsync(flow);
        return await Api.RunAsync(flow);
    }

    public sealed class Mock : IDisposable
    {
        private readonly Process _process = Process.Start(Programs.Piped(
            ["node", Services.InRepository("tests", "Wakeline.EndToEnd.Tests", "Peers", "faim-mock.js")]))!;

        /// <summary>Never blank, for then the node would call the real service.</summary>
        public Task<string> Url => field ??= ReadUrlAsync();

        public void Dispose()
        {
            _process.Kill();
            _process.Dispose();
        }

        private async Task<string> ReadUrlAsync() => await _process.StandardOutput.ReadLineAsync() is [_, ..] url
            ? url
            : throw new InvalidOperationException(await _process.StandardError.ReadToEndAsync());
    }
}
