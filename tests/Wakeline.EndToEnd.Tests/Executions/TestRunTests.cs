namespace Wakeline.EndToEnd.Tests.Executions;

public class TestRunTests(Services services) : OnSharedServer(services)
{
    [Fact]
    public async Task An_unsaved_workflow_runs_with_its_pinned_data_and_the_active_one_stays()
    {
        var flow = await Api.PublishAsync(Flow.Hooked());
        var before = await Api.ReadAsync($"workflows/{flow.Id}");
        var workflow = flow.Code("Double", "return [{ n: $json.n * 2 }];").ToJson();
        workflow["pinData"] = JsonNode.Parse("""{"Start": [{"json": {"n": 4}}]}""");

        var pinned = (await TestAsync(flow, new { workflow })).Is(200);
        var given = (await TestAsync(flow, new { workflow }, new { n = 5 })).Is(200);

        Assert.Equal(("[{'n':8}]", "[{'n':10}]", "manual"), (pinned.Output, given.Output, pinned.Text("mode")));
        Assert.Equal(before.ToJsonString(), (await Api.ReadAsync($"workflows/{flow.Id}")).ToJsonString());
        Assert.Single(await Api.ListAsync($"workflows/{flow.Id}/versions"));
    }

    [Fact]
    public async Task The_latest_version_is_tested_while_an_older_one_is_active()
    {
        var flow = await Api.PublishAsync(Flow.Manual());
        var broken = flow.Code("New", "return [{ isNew: true }];").From(null).Then("Stranger", "noSuchType", 1);
        Assert.NotNull((await Api.SendAsync("PUT", $"workflows/{flow.Id}", broken.ToJson())).Json["activationError"]);

        Assert.Equal("[{'isNew':true}]", (await TestAsync(flow, new { })).Is(200).Output);
        Assert.Equal("[{}]", (await Api.RunAsync(flow)).Output);
    }

    [Theory]
    [InlineData(null, null, "Start Side A B")]
    [InlineData(null, "A", "Start A")]
    [InlineData("Clock", null, "Clock C A B")]
    [InlineData(null, "C", "Clock C")]
    [InlineData(null, "Clock", "Clock")]
    public async Task A_test_runs_from_its_trigger_to_its_last_node(string? trigger, string? lastNode, string expected)
    {
        var flow = Branches();
        await Api.SaveAsync(flow);

        var run = (await TestAsync(flow, new { trigger, lastNode })).Is(200);

        var data = (await Api.ReadAsync($"executions/{run.Id}?includeData=true"))["data"]!["resultData"]!["runData"]!;
        Assert.Equal(expected, string.Join(' ', data.AsObject().Select(node => node.Key)));
    }

    [Theory]
    [InlineData("A", null, "test.trigger")]
    [InlineData("Start", "C", "test.trigger")]
    [InlineData(null, "Nobody", "test.lastNode")]
    public async Task A_start_or_an_end_that_cannot_be_is_refused(string? trigger, string? lastNode, string field)
    {
        var flow = Branches();
        await Api.SaveAsync(flow);

        Assert.Equal(field, (await TestAsync(flow, new { trigger, lastNode })).Is(400).Text("field"));
    }

    [Fact]
    public async Task An_agent_tests_only_what_it_may_both_run_and_edit()
    {
        var flow = await Api.PublishAsync(Flow.Manual());
        var (granted, route, body) = (new[] { flow.Id }, $"workflows/{flow.Id}/run?wait=120", new { test = new { } });
        var runner = await Server.MakeKeyAsync("agent", new { workflows = granted });
        var editor = await Server.MakeKeyAsync("agent", new { editableWorkflows = granted });
        var both = await Server.MakeKeyAsync("agent", new { workflows = granted, editableWorkflows = granted });

        (await runner.Api.PostAsync(route, body)).IsProblem(403, "forbidden");
        (await editor.Api.PostAsync(route, body)).IsProblem(403, "forbidden");
        Assert.Equal("[{}]", (await both.Api.PostAsync(route, body)).Is(200).Output);
    }

    private static Flow Branches() => Flow.Manual().Then("Side", "noOp", 1)
        .From("Start").Then("A", "noOp", 1).Then("B", "noOp", 1)
        .From(null).Then("Clock", "scheduleTrigger", 1.2).Then("C", "noOp", 1).To("A");

    private Task<Answer> TestAsync(Flow flow, object test, object? input = null) =>
        Api.PostAsync($"workflows/{flow.Id}/run?wait=120", new { input, test });
}
