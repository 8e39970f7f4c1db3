using Microsoft.AspNetCore.Http;

namespace Wakeline.EndToEnd.Tests.Executions;

public class OutlineTests(Services services) : OnSharedServer(services)
{
    private static readonly object[] FiveItems = [.. Make.Numbers(5).Select(n => new { n })];

    [Fact]
    public async Task An_inline_version_is_hidden_from_a_reader_in_the_outline_and_under_its_id()
    {
        var flow = await Api.PublishAsync(Flow.Manual());
        var test = new { workflow = Flow.Manual().Code("Unsaved", "return [];").ToJson() };
        var run = (await Api.PostAsync($"workflows/{flow.Id}/run?wait=120", new { test })).Is(200);
        var version = $"workflows/{flow.Id}/versions/{run.Text("versionId")}";
        var reader = (await Server.MakeKeyAsync("read-only")).Api;

        Assert.Contains("Unsaved", (await Api.ReadAsync(version)).ToJsonString());
        Assert.Null((await reader.ReadAsync($"executions/{run.Id}/outline"))["workflow"]);
        (await reader.GetAsync(version)).IsProblem(404, "not_found");
    }

    [Fact]
    public async Task An_outline_counts_items_and_a_step_gives_them_in_parts_to_those_who_may_edit()
    {
        await using var outside = await Receiver.StartAsync(_ => Results.Json(new { why = "full" }, statusCode: 507));
        var flow = await Api.PublishAsync(Flow.Manual().If("Odd", "$json.n % 2 === 1").Post("Send", outside.Url));
        var run = $"executions/{(await Api.RunAsync(flow, FiveItems)).Id}";

        var outline = await Api.ReadAsync($"{run}/outline");
        Assert.Equal(["Start 5", "Odd 2,3", "Send "], StepsOf(outline));
        Assert.Equal("""[{"node":"Odd","items":2}]""", outline["steps"]![2]!["inputs"]!.ToJsonString());
        Assert.Equal("full", outline.Text("failure.details.body.why"));
        var part = await Api.ReadAsync($"{run}/steps/1?offset=1&limit=1");
        Assert.Equal([1], NumbersIn(part["inputs"]!));
        Assert.Equal([3, 2], NumbersIn(part["outputs"]!));
        (await Api.GetAsync($"{run}/steps/3")).IsProblem(404, "not_found");

        var reader = (await Server.MakeKeyAsync("read-only")).Api;
        var read = await reader.ReadAsync($"{run}/outline");
        Assert.Equal(StepsOf(outline), StepsOf(read));
        Assert.Equal(3, read["workflow"]!["nodes"]!.AsArray().Count);
        Assert.All([read["failure"], read["customData"], read["steps"]![2]!["error"]], Assert.Null);

        var agent = (await Server.MakeKeyAsync("agent", new { workflows = new[] { flow.Id } })).Api;
        (await agent.GetAsync($"{run}/outline")).IsProblem(404, "not_found");
        (await agent.GetAsync($"executions/{(await agent.RunAsync(flow)).Id}/steps/0")).IsForbidden("may not edit");
    }

    [Fact]
    public async Task An_outline_is_not_sent_again_until_the_run_moves_and_only_an_admin_learns_how_to_resume_it()
    {
        var flow = await Api.PublishAsync(Flow.Manual().AwaitCallback("First").AwaitCallback("Second"));
        var owner = await Server.MakeKeyAsync("agent", new { workflows = new[] { flow.Id } });
        var run = await owner.Api.StartAsync(flow);
        var route = $"executions/{run.Id}/outline";
        foreach (var node in new[] { "First", "Second" })
        {
            await EventuallyAsync(async () => Assert.Equal(node, $"{(await Api.ReadAsync(route))["nextNode"]}"));
            await Api.WaitingAsync(run);
            var waiting = await Api.GetAsync(route);
            var known = ("If-None-Match", $"{waiting.Headers.ETag}");
            Assert.Equal(304, (await Api.SendAsync("GET", route, null, known)).Status);
            Assert.Null((await owner.Api.ReadAsync(route))["wait"]!["resumeUrl"]);

            (await Api.CallBackAsync(waiting.Json.Text("wait.resumeUrl"), new { })).Is(200);
            Assert.Equal(200, (await Api.SendAsync("GET", route, null, known)).Status);
        }

        await Api.EndedAsync(run);
        Assert.Equal(["Start 1", "First 1", "Second 1"], StepsOf(await Api.ReadAsync(route)));
    }

    [Fact]
    public async Task An_outline_names_the_command_or_the_timer_that_started_the_run()
    {
        var (handler, woken) = (await Api.PublishAsync(Flow.Called()), await Api.PublishAsync(Flow.Called()));
        await Api.ConfigureAsync(Channel, new { handler = handler.Target });
        var command = await Api.RunCommandAsync(Channel, "go");
        var timer = await Api.SetTimerAsync(woken.Target, new { interval = 3600 });
        await Api.PostAsync($"timers/{timer.Id}/fire");

        async Task<JsonNode> OutlineAsync(Flow flow) =>
            await Api.ReadAsync($"executions/{(await Api.ExecutionsAsync(flow, "success", 1))[0].Id}/outline");
        var handled = await OutlineAsync(handler);
        Assert.Equal((command.Id, Channel), (handled.Text("command.id"), handled.Text("command.channel")));
        Assert.Equal(timer.Id, (await OutlineAsync(woken)).Text("timerId"));
    }

    [Fact]
    public async Task The_list_is_narrowed_by_parent_retry_mode_and_time()
    {
        var child = await Api.PublishAsync(Flow.Called());
        var flow = await Api.PublishAsync(Flow.Manual().Call("Call", child, "each").Code("Fail", "throw 'no';"));
        var first = await Api.RunAsync(flow, FiveItems);
        var retry = (await Api.PostAsync($"executions/{first.Id}/retry?wait=60")).Is(200);
        var between = Uri.EscapeDataString(first.Text("stoppedAt"));

        async Task<IEnumerable<string>> FindAsync(string filter) =>
            (await Api.ListAsync($"executions?workflowId={flow.Id}&{filter}")).Select(one => one.Id);
        Assert.Equal([retry.Id], await FindAsync($"retryOf={first.Id}"));
        Assert.Equal([first.Id], await FindAsync("mode=trigger"));
        Assert.Equal([retry.Id], await FindAsync($"startedAfter={between}"));
        Assert.Equal([first.Id], await FindAsync($"startedBefore={between}"));
        var name = (await Api.ReadAsync($"workflows/{child.Id}")).Text("name");
        var children = await Api.ListAsync($"executions?parentExecutionId={first.Id}");
        Assert.Equal(Enumerable.Repeat(name, 5), children.Select(one => one.Text("workflowName")));
        Assert.Equal("mode", (await Api.GetAsync("executions?mode=fast")).Is(400).Text("field"));
    }

    private static IEnumerable<string> StepsOf(JsonNode outline) => outline["steps"]!.AsArray()
        .Select(step => $"{step!.Text("node")} {string.Join(',', step!["outputs"]!.AsArray())}");

    private static IEnumerable<int> NumbersIn(JsonNode ports) =>
        ports.AsArray().SelectMany(items => items!.AsArray()).Select(item => item!.Number("json.n"));
}
