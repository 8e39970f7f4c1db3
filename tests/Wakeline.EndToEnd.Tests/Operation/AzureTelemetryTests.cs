using Wakeline.EndToEnd.Tests.Hosting;

namespace Wakeline.EndToEnd.Tests.Operation;

public class AzureTelemetryTests(Services services)
{
    private const string Key = TestServer.Key;

    [Fact]
    public async Task The_worker_exports_all_three_signals_over_gRPC_and_no_span_of_the_poller()
    {
        await using var collector = await Collector.StartAsync(isGrpc: true);
        await using var outside = await Receiver.EchoingAsync();
        var database = await services.CreateDatabaseAsync();
        await using var host = await StartAsync(
            database, new(collector.Settings) { ["WAKELINE_TRACEPARENT_HOSTS"] = "example.test" });
        (await host.RequestAsync("Ready", key: "")).Is(200);
        await database.ExecuteAsync(
            $"""
            INSERT INTO {TestDatabase.Commands} (channel_key, event_type, command, created_at, timeout_seconds)
            SELECT 'idle', 'default', 'x', now() - n * interval '1 hour', 86400 FROM generate_series(1, 3) n
            """);
        var flow = Flow.Hooked().Post("Tell", outside.Url);
        await host.InvokeAsync("Poll", new { json = """{"IsPastDue": false}""" });
        (await host.RequestAsync("Live", key: "")).Is(200);
        (await host.RequestAsync("CreateWorkflow", Key, body: flow.ToJson())).Is(200);
        (await host.RequestAsync("ActivateWorkflow", Key, new { id = flow.Id })).Is(200);
        (await host.RequestAsync("SendCommand", Key, new { channel = "jobs" }, new { command = "rm -rf /" })).Is(422);

        var caller = new Caller();
        (await host.RequestAsync("CallWebhook", key: "", new { path = flow.Id }, new { }, caller.Header)).Is(200);

        var name = (await host.RequestAsync("GetWorkflow", Key, new { id = flow.Id })).Is(200).Text("name");
        await collector.ShowsAsync(
            caller.TraceId, $"POST /webhook/{{*path}}\n  run {name}\n    Start\n    Tell\n      POST");
        Assert.DoesNotContain("traceparent", outside.Requests.Single().Headers.Keys);
        await collector.MeasuresAsync(1, "wakeline.execution.duration", flow.Id);
        await collector.MeasuresAsync(3, "wakeline.command.backlog");
        Assert.InRange(collector.Series("wakeline.command.oldest_age").Value, 3 * 3600, 4 * 3600);
        LogLine Blocked() => Assert.Single(collector.Log, line => line.Text.Contains("The guard blocked"));
        await EventuallyAsync(() => Assert.Contains(Blocked().TraceId, collector.Spans.Select(span => span.TraceId)));
        Assert.Equal(8, collector.Spans.Length);
        Assert.SkipUnless(OperatingSystem.IsLinux(), "Only Linux lists what a process has loaded.");
        Assert.Contains("OpenTelemetry.dll", host.Libraries);
        Assert.DoesNotContain(host.Libraries, library => library.Contains("Azure.Monitor"));
    }

    [Fact]
    public async Task Without_an_endpoint_no_library_is_loaded_and_no_trace_is_stored_or_passed_on()
    {
        await using var outside = await Receiver.EchoingAsync();
        var database = await services.CreateDatabaseAsync();
        await using var host = await StartAsync(database, []);
        var flow = Flow.Hooked().Post("Tell", outside.Url);
        (await host.RequestAsync("CreateWorkflow", Key, body: flow.ToJson())).Is(200);
        (await host.RequestAsync("ActivateWorkflow", Key, new { id = flow.Id })).Is(200);

        (await host.RequestAsync("CallWebhook", key: "", new { path = flow.Id }, new { }, new Caller().Header)).Is(200);

        Assert.DoesNotContain("traceparent", outside.Requests.Single().Headers.Keys);
        Assert.True(await database.ScalarAsync<bool>("SELECT traceparent IS NULL FROM wakeline_executions"));
        Assert.SkipUnless(OperatingSystem.IsLinux(), "Only Linux lists what a process has loaded.");
        Assert.Contains("Npgsql.dll", host.Libraries);
        Assert.DoesNotContain(host.Libraries, library => library.Contains("OpenTelemetry"));
    }

    private Task<MockAzureHost> StartAsync(TestDatabase database, Dictionary<string, string> more) =>
        MockAzureHost.StartAsync(AzureWorkerTests.AppFolder, new(more)
        {
            ["AzureWebJobsStorage"] = services.Storage,
            ["WAKELINE_POSTGRES"] = database.ServerUrl,
            ["WAKELINE_NOTIFICATIONS"] = Pooler.Notifications,
            ["WAKELINE_API_KEY"] = Key,
            ["WAKELINE_ALLOW_NETWORKS"] = "loopback",
        });
}
