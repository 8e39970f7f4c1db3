using Microsoft.AspNetCore.Http;
using Wakeline.EndToEnd.Tests.Agents;

namespace Wakeline.EndToEnd.Tests.Operation;

public class LogTests(TracedServer server) : OnTracedServer(server)
{
    [Fact]
    public async Task A_line_has_its_fields_and_its_trace_both_exported_and_on_the_console()
    {
        var flow = await PublishAsync("Talker", Flow.Manual().Code("Say", "console.log('hello'); return {};"));

        await PostAsync($"workflows/{flow.Id}/run", new { });

        await EventuallyAsync(() =>
        {
            var line = Assert.Single(Collector.Log, line => line.TraceId == Caller.TraceId);
            Assert.Equal(($"[{flow.Id}/Say] hello", "Say"), (line.Text, line.Fields["Node"]));
        });
        await Server.Shell.PrintsAsync(Caller.TraceId);
        var printed = JsonNode.Parse(Server.Shell.Errors.Split('\n').Single(line => line.Contains(Caller.TraceId)))!;
        Assert.Equal(Caller.TraceId, printed.Text("traceId"));
        Assert.Equal(("information", "hello"), (printed.Text("level"), printed.Text("fields.Line")));
    }

    [Fact]
    public Task A_misspelt_setting_is_warned_of_with_the_nearest() => EventuallyAsync(() => Assert.Contains(
        ("Warning", "WAKELINE_MAX_RUN is not a setting, and has no effect. The nearest is WAKELINE_MAX_RUNS."),
        Collector.Log.Select(line => (line.Level, line.Text))));

    [Fact]
    public async Task No_planted_secret_is_in_any_span_metric_or_line()
    {
        await using var outside = await Receiver.StartAsync(got => got.PathAndQuery.Contains("later")
            ? Results.StatusCode(202)
            : Results.Text("planted-reply", statusCode: 500));
        var url = $"{outside.Url}/planted-path-of-a-webhook?key=planted-query";
        var withLogin = url.Replace("://", "://ann:planted-login@");
        var stored = (await Api.PostAsync("keys", new { name = "ann", scope = "admin" })).Is(201).Text("secret");
        var password = new Uri(Server.Database.Url).UserInfo.Split(':')[1];
        var credential = await Api.UsingAsync("httpHeaderAuth", new { name = "X-Key", value = "planted-credential" });
        var (authentication, genericAuthType) = ("genericCredentialType", "httpHeaderAuth");
        var careless = $"{withLogin} {stored} {TestServer.Key} {TestServer.EncryptionKey} {password} {Collector.Key}";
        var flow = await PublishAsync("Leaky", Flow.Hooked()
            .Code("Say", $"console.log('{careless}', $execution.resumeUrl); return {{url: $execution.resumeUrl}};")
            .AwaitCallback("Wait", "lastNode")
            .Then("Ask", "httpRequest", 4.2, new { url = withLogin, authentication, genericAuthType }, credential));

        var asked = await PostAsync($"/webhook/{flow.Id}?q=planted-query", new { a = "planted-body" });
        var resumeUrl = asked.Text("url");
        Assert.Equal(500, (await Api.CallBackAsync(resumeUrl, new { a = "planted-body" })).Status);
        var headers = new { authorization = "planted-header" };
        var handler = new { type = "webhook", url = $"{outside.Url}/later?planted-query", headers };
        await Api.ConfigureAsync("leaky", new { handler });
        await new Api(Server.Url, stored).SendCommandAsync("leaky", "planted-command");
        var callbackUrl = (await outside.GotAsync(2))[1].CallbackUrl;
        (await Api.CallBackAsync(callbackUrl, new { error = "planted-result", code = "planted_code" })).Is(200);
        (await new Api(Server.Url, "planted-wrong-key").PostAsync("tags")).Is(401);

        Assert.Equal("planted-credential", outside.Requests[0].Headers["x-key"]);
        await Collector.MeasuresAsync(1, "http.server.request.duration", "/api/v1/tags", "401");
        await EventuallyAsync(() =>
        {
            string[] spans = ["Ask", "settle leaky", "POST /callbacks/{token}", "POST /api/v1/tags"];
            Assert.Empty(spans.Except(Collector.Spans.Select(span => span.Name)));
            Assert.Contains(Collector.Log, line => line.Text.Contains("/webhook-waiting/"));
        });
        await Server.Shell.PrintsAsync("/webhook-waiting/");
        string[] secrets =
        [
            "planted", stored, password, TestServer.Key, TestServer.EncryptionKey,
            resumeUrl.Split('/')[^1], callbackUrl.Split('/')[^1],
        ];
        Assert.All(secrets, secret => Assert.DoesNotContain(secret, Collector.Everything + Server.Shell.Errors));
    }
}
