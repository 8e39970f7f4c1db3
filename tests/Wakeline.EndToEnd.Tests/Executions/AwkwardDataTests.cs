using Wakeline.Workflows;

namespace Wakeline.EndToEnd.Tests.Executions;

/// <summary>What scripts can make, and PostgreSQL or a request cannot hold.</summary>
public class AwkwardDataTests(Services services) : OnSharedServer(services)
{
    private const string Awkward = "'a\\0b' + '😀'.slice(0, 1)";
    private const string MakeDeep = "let deep = {}; for (let i = 0; i < 220; i++) deep = {deep};";

    [Fact]
    public async Task An_error_with_a_NUL_and_half_an_emoji_reaches_the_parent_the_command_and_the_error_workflow()
    {
        var handler = await Api.PublishAsync(new Flow().Then("Start", "errorTrigger", 1));
        var child = await Api.PublishAsync(
            Flow.Called().Code("Fail", $"throw new Error({Awkward});").With("errorWorkflow", handler.Id));
        await Api.ConfigureAsync(Channel, new { handler = child.Target });

        var parent = await Api.RunAsync(await Api.PublishAsync(Flow.Manual().Call("Call", child)));
        Assert.Contains("a\uFFFDb\uFFFD", parent.Text("error"));
        Assert.Contains("a\uFFFDb\uFFFD", (await Api.RunCommandAsync(Channel, "x")).Text("result.error"));
        await Api.ExecutionsAsync(handler, "success", 2);
    }

    [Fact]
    public async Task The_same_text_in_items_and_static_data_passes_a_wait_and_can_be_read()
    {
        var flow = await Api.PublishAsync(Flow.Manual()
            .Code("Make", $"const s = {Awkward}; $getWorkflowStaticData('global').s = s; return {{s, [s]: 1}};")
            .Sleep("Wait", 0.05));
        var run = await Api.RunAsync(flow);
        Assert.StartsWith("a\0b", run["output"]![0]!.Text("s"), StringComparison.Ordinal);
        await Api.ReadAsync($"executions/{run.Id}?includeData=true");
        var workflow = await Api.ReadAsync($"workflows/{flow.Id}");
        Assert.StartsWith("a\0b", workflow.Text("staticData.global.s"), StringComparison.Ordinal);
    }

    [Fact]
    public async Task Deeply_nested_static_data_can_be_read_again()
    {
        await using var server = await Services.StartServerAsync();
        const string Keep = MakeDeep + """
            const data = $getWorkflowStaticData('global');
            Object.assign(data, {deep, n: (data.n ?? 0) + 1});
            return {n: data.n};
            """;
        var flow = await server.Api.PublishAsync(Flow.Manual().Code("Keep", Keep));
        await server.Api.RunAsync(flow);
        Assert.Equal("[{'n':2}]", (await server.Api.RunAsync(flow)).Output);
        Assert.Equal(200, (await server.Api.GetAsync("workflows")).Status);
    }

    [Fact]
    public async Task A_deeply_nested_item_reaches_the_child_of_a_fan_out()
    {
        var child = await Api.PublishAsync(Flow.Called().Code("Look", "return {keys: Object.keys($json)};"));
        var parent = Flow.Manual().Code("Make", $"{MakeDeep} return deep;")
            .Then("Fan out", "wakeline.fanOut", 1, new { workflowId = child.Id });
        Assert.Contains("['deep']", (await Api.RunAsync(await Api.PublishAsync(parent))).Output);
    }

    [Fact]
    public async Task A_run_that_sleeps_for_ever_does_not_disturb_the_claiming_of_others()
    {
        await using var server = await Services.StartServerAsync();
        var api = server.Api;
        await api.WaitingAsync(await api.StartAsync(await api.PublishAsync(Flow.Manual().Then("Z", "test.never", 1))));
        Assert.Equal("[{}]", (await api.RunAsync(await api.PublishAsync(Flow.Manual().Sleep("Wait", 0.1)))).Output);
    }

    private sealed class Never : Node
    {
        public override NodeDescription Description { get; } = new("test.never", "Never") { Summary = "For a test." };

        public override ValueTask<NodeOutput> ExecuteAsync(NodeContext context) =>
            NodeOutput.SuspendUntil(DateTimeOffset.MaxValue);
    }
}
