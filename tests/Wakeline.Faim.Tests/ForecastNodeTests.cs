using System.Net;
using Wakeline.Workflows.Testing;

namespace Wakeline.Faim.Tests;

public class ForecastNodeTests
{
    private readonly SkippingClock _clock = new();
    private readonly List<DateTimeOffset> _requests = [];

    [Theory]
    [InlineData(503, "UNAVAILABLE", 4)]
    [InlineData(504, "TIMEOUT_ERROR", 4)]
    [InlineData(429, "RATE_LIMIT_EXCEEDED", 4)]
    [InlineData(500, "RESOURCE_EXHAUSTED", 4)]
    [InlineData(500, "INFERENCE_ERROR", 1)]
    [InlineData(401, "INVALID_API_KEY", 1)]
    [InlineData(404, "MODEL_NOT_FOUND", 1)]
    [InlineData(422, "VALIDATION_ERROR", 1)]
    public async Task Only_what_may_pass_is_retried_and_three_times_at_most(int status, string code, int tries)
    {
        var failure = await Assert.ThrowsAsync<NodeException>(() => RunAsync("", () => Error(status, code)));

        Assert.Contains($"[{code}] It failed. Badly.", failure.Message);
        Assert.Equal(tries, _requests.Count);
    }

    [Fact]
    public async Task Retries_come_after_two_four_and_eight_seconds_and_are_counted()
    {
        var output = await RunAsync("", () => _requests.Count switch
        {
            1 => throw new TaskCanceledException(),
            < 4 => Error(503, "UNAVAILABLE"),
            _ => Answer("point", [1, 2], [5, double.NaN]),
        });

        var waits = _requests.Zip(_requests.Skip(1), (one, next) => (next - one).TotalSeconds).ToList();
        Assert.All(waits.Zip([2, 4, 8]), wait => Assert.InRange(wait.First, wait.Second, (wait.Second * 1.5) + 0.01));
        Assert.Equal("""{"point":[[5,null]]}""", Js.Stringify(output["forecast"]));
        Assert.Equal(3, Js.AsNumber(output["executionStats"]!["retryCount"]));
        Assert.Equal(waits.Sum() * 1000, Js.ToNumber(output["executionStats"]!["durationMs"]), tolerance: 1);
    }

    [Theory]
    [InlineData("horizon: 0", "horizon")]
    [InlineData("horizon: '={{ 1001 }}'", "horizon")]
    [InlineData("horizon: 2.5", "horizon")]
    [InlineData("model: '={{ \"../keys\" }}'", "model")]
    [InlineData("modelVersion: '..'", "modelVersion")]
    [InlineData("outputType: 'quantiles', quantiles: '[0.5, 90]'", "quantiles[1]")]
    [InlineData("outputType: 'quantiles', quantiles: '[]'", "quantiles")]
    [InlineData("model: 'flowstate', scaleFactor: 0", "scaleFactor")]
    public async Task A_bad_parameter_is_named_before_anything_is_sent(string parameters, string name)
    {
        var failure = await Assert.ThrowsAsync<NodeException>(() => RunAsync(parameters, () => Error(500, "")));

        Assert.Contains(name, failure.Message);
        Assert.Empty(_requests);
    }

    [Fact]
    public async Task An_answer_that_is_not_the_forecast_is_refused()
    {
        async Task<string> FailureOfAsync(HttpResponseMessage answer) =>
            (await Assert.ThrowsAsync<NodeException>(() => RunAsync("", () => answer))).Message;

        Assert.Contains("cannot be read", await FailureOfAsync(new() { Content = new StringContent("<html></html>") }));
        Assert.Contains("cannot be read", await FailureOfAsync(new()));
        Assert.Contains("do not fit its shape", await FailureOfAsync(Answer("point", [1, 3, 1], [1, 2])));
        Assert.Contains("has no point forecast", await FailureOfAsync(Answer("samples", [1, 1, 1], [1])));
    }

    private static HttpResponseMessage Error(int status, string code) => new((HttpStatusCode)status)
    {
        Content = new StringContent($$"""{"error_code": "{{code}}", "message": "It failed.", "detail": "Badly."}"""),
    };

    private static HttpResponseMessage Answer(string kind, int[] shape, double[] values) => new()
    {
        Content = new ByteArrayContent(
            new ArrowMessage(new Dictionary<string, Tensor> { [kind] = new(shape, values) }, []).ToBytes()),
    };

    private async Task<JsonObject> RunAsync(string parameters, Func<HttpResponseMessage> answer)
    {
        var test = new NodeTest(new ForecastNode())
        {
            Parameters = $"{{inputData: '[1, 2, 3]', {parameters}}}",
            Credentials = { ["faimApi"] = "{apiKey: 'a-key', baseUrl: 'http://127.0.0.1'}" },
            ChangeHost = host => host with { Time = _clock },
            Respond = _ =>
            {
                _requests.Add(_clock.GetUtcNow());
                return Task.FromResult(answer());
            },
        };
        return (await test.RunAsync()).Outputs[0].Single().Json;
    }
}
