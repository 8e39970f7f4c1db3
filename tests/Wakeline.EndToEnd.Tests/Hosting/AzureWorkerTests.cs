using Google.Protobuf;
using Google.Protobuf.WellKnownTypes;
using Microsoft.DurableTask.Protobuf;

namespace Wakeline.EndToEnd.Tests.Hosting;

/// <summary>The app as Azure starts it, with the three settings that it needs and no others.</summary>
public class AzureWorkerTests(Services services)
{
    private const string Key = TestServer.Key;

    // .ci/run points this at the output of dotnet publish.
    internal static readonly string AppFolder =
        Environment.GetEnvironmentVariable("PUBLISHED_FUNCTIONS") ?? AppContext.BaseDirectory;

    [Fact]
    public async Task HTTP_functions_check_the_key_bind_route_values_and_map_errors()
    {
        await using var host = await StartAsync();
        var route = new { channel = "123" };
        (await host.RequestAsync("Health", key: "")).Is(200);
        Assert.Equal("Wakeline", (await host.RequestAsync("GetOpenApi", key: "")).Is(200).Text("info.title"));
        (await host.RequestAsync("SendCommand", "wrong", route, new { command = "x" })).IsProblem(401, "unauthorized");
        (await host.RequestAsync("SendCommand", Key, route, "{")).IsProblem(400, "malformed_json");
        (await host.RequestAsync("GetTimer", Key, new { id = "none" })).IsProblem(404, "not_found");

        var sent = (await host.RequestAsync("SendCommand", Key, route, new { command = "x" })).Is(202);
        var claimed = (await host.RequestAsync("ClaimCommands", Key, route)).Is(200).Data.Single();
        var result = new { leaseToken = claimed.Text("leaseToken"), result = "done" };
        var reported = (await host.RequestAsync("ReportResult", Key, new { id = sent.Id }, result)).Is(200);
        Assert.Equal("completed", reported.State);
        Assert.Equal(204, (await host.RequestAsync("DeleteChannel", Key, route)).Status);
        Assert.Equal("* * * * * *", host.Bindings("Poll").First().Text("schedule"));
    }

    [Fact]
    public async Task The_console_and_its_script_are_served_without_a_key()
    {
        await using var host = await StartAsync();
        var page = await host.RequestAsync("ServeConsole", key: "", new { path = "timers" });
        var source = page.Text.Split('"').First(part => part.EndsWith(".js", StringComparison.Ordinal));
        var script = await host.RequestAsync("ServeConsole", key: "", new { path = source["/console/".Length..] });

        Assert.Equal((200, 200), (page.Status, script.Status));
        Assert.Contains("script-src 'self'", page.Headers.GetValues("Content-Security-Policy").Single());
        Assert.Contains("signInTitle", script.Text);
    }

    [Fact]
    public async Task MCP_serves_a_stored_key_within_its_scope()
    {
        await using var host = await StartAsync();
        var key = (await host.RequestAsync("CreateKey", Key, body: new { name = "ann", scope = "agent" })).Is(201);
        var arguments = new { name = "nap", prompt = "Up!", interval = 600 };
        var call = Mcp.McpApi.Request("tools/call", new { name = "set_timer", arguments });
        var reply = (await host.RequestAsync("ServeMcp", key.Text("secret"), body: call)).Is(200);
        Assert.Equal("ann", reply.Text("result.structuredContent.owner"));
        (await host.RequestAsync("ListKeys", key.Text("secret"))).IsProblem(403, "forbidden");

        var notification = new { jsonrpc = "2.0", method = "notifications/initialized" };
        Assert.Equal(202, (await host.RequestAsync("ServeMcp", Key, body: notification)).Status);
    }

    [Fact]
    public async Task A_fan_out_starts_its_orchestration_which_dispatches_through_its_activity()
    {
        await using var children = await Receiver.AcceptingAsync();
        await using var host = await StartAsync(("WAKELINE_FAST_PATH", "off"), ("WAKELINE_ALLOW_NETWORKS", "loopback"));
        var fanOut = new { target = children.Target, items = Make.Numbers(1) };
        (await host.RequestAsync("StartFanOut", Key, body: fanOut)).Is(202);
        await EventuallyAsync(() => Assert.NotEmpty(host.Started));
        var started = host.Started.Single();

        var instance = new OrchestrationInstance { InstanceId = started.InstanceId };
        var history = new List<HistoryEvent>
        {
            new() { OrchestratorStarted = new() },
            new() { ExecutionStarted = new() { Name = started.Name, OrchestrationInstance = instance } },
        };
        var task = (await ReplayAsync(host, started, history)).ScheduleTask;
        var input = JsonNode.Parse(task.Input)!.AsArray().Single()!.ToJsonString();
        var step = await host.InvokeAsync(task.Name, new { @string = input });
        history.Add(new() { EventId = 0, TaskScheduled = new() { Name = task.Name } });
        history.Add(new() { TaskCompleted = new() { TaskScheduledId = 0, Result = step!.Text("json") } });
        var sleep = (await ReplayAsync(host, started, history)).CreateTimer;
        Assert.True(sleep.FireAt.ToDateTime() >= DateTime.UnixEpoch.AddSeconds(5));

        var callbackUrl = (await children.GotAsync(1))[0].CallbackUrl;
        Assert.StartsWith("https://app.example.test/callbacks/", callbackUrl);
        (await host.RequestAsync("CallBack", key: "", new { token = callbackUrl.Split('/')[^1] }, "done")).Is(200);
        Assert.Equal("completed", (await host.RequestAsync("ListFanOuts", Key)).Is(200).Data.Single().State);
    }

    [Fact]
    public async Task A_webhook_runs_a_script_and_its_resume_URL_ends_the_wait()
    {
        await using var host = await StartAsync();
        var flow = Flow.Hooked()
            .Code("Ask", "return {url: $execution.resumeUrl, zone: $now.setZone('Europe/Oslo').zoneName};")
            .AwaitCallback("Wait", "lastNode")
            .Code("Double", "return {n: $json.body.n * 2};");
        (await host.RequestAsync("CreateWorkflow", Key, body: flow.ToJson())).Is(200);
        (await host.RequestAsync("ActivateWorkflow", Key, new { id = flow.Id })).Is(200);

        var asked = (await host.RequestAsync("CallWebhook", key: "", new { path = flow.Id }, new { })).Is(200);
        Assert.Equal("Europe/Oslo", asked.Text("zone"));
        var path = asked.Text("url").Replace("https://app.example.test/webhook-waiting/", "");
        var resumed = await host.RequestAsync("ResumeByWebhook", key: "", new { path }, new { n = 21 });
        Assert.Equal(42, resumed.Is(200).Number("n"));
    }

    [Fact]
    public async Task The_poller_takes_its_schedule_from_the_setting_and_starts_the_alarms()
    {
        await using var host = await StartAsync(("WAKELINE_POLL_SCHEDULE", "*/5 * * * * *"));
        Assert.Equal("*/5 * * * * *", host.Bindings("Poll").First().Text("schedule"));
        await host.InvokeAsync("Poll", new { json = """{"IsPastDue": false}""" });
        await EventuallyAsync(() => Assert.Equal(
            ["alarm-0", "alarm-1", "alarm-2", "alarm-3"], host.Started.Select(start => start.InstanceId).Order()));
    }

    private static async Task<OrchestratorAction> ReplayAsync(
        MockAzureHost host, CreateInstanceRequest started, List<HistoryEvent> history)
    {
        history.ForEach(one => one.Timestamp = Timestamp.FromDateTime(DateTime.UnixEpoch));
        var request = new OrchestratorRequest { InstanceId = started.InstanceId, NewEvents = { history } };
        var trigger = new { @string = Convert.ToBase64String(request.ToByteArray()) };
        var reply = await host.InvokeAsync(started.Name, trigger);
        return OrchestratorResponse.Parser.ParseFrom(Convert.FromBase64String(reply!.Text("string"))).Actions.Single();
    }

    private async Task<MockAzureHost> StartAsync(params (string Name, string Value)[] more) =>
        await MockAzureHost.StartAsync(AppFolder, new(more.ToDictionary())
        {
            ["AzureWebJobsStorage"] = services.Storage,
            ["WAKELINE_POSTGRES"] = (await services.CreateDatabaseAsync()).ServerUrl,
            ["WAKELINE_NOTIFICATIONS"] = Pooler.Notifications,
            ["WAKELINE_API_KEY"] = Key,
        });
}
