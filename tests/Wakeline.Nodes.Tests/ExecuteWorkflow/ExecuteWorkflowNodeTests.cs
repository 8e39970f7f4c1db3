using Wakeline.Workflows;

namespace Wakeline.Nodes.Tests.ExecuteWorkflow;

public class ExecuteWorkflowNodeTests
{
    private const string Three = "[{k: 1}, {k: 2}, {k: 3}]";
    private const string Continues = "{onError: 'continueRegularOutput'}";

    private CallWorkflows _errand = null!;

    [Theory]
    [InlineData(1, "'child'")]
    [InlineData(1.1, "{__rl: true, mode: 'list', value: 'child'}")]
    [InlineData(1.4, "{__rl: true, mode: 'id', value: '={{ \"chi\" + \"ld\" }}'}")]
    public async Task All_items_go_to_one_call(double version, string id)
    {
        var run = await RunAsync($"workflowId: {id}", version: version);

        run.AssertOutput(Three);
        Assert.Equal("child", Assert.Single(_errand.Calls).WorkflowId);
        Assert.Equal([0, 1, 2], run.Items().Select(item => Assert.Single(item.Links).Item));
    }

    [Fact]
    public async Task Each_item_can_name_its_own_workflow()
    {
        await RunAsync("workflowId: {mode: 'id', value: '=w{{ $json.k }}'}, mode: 'each'");

        Assert.Equal(["w1", "w2", "w3"], _errand.Calls.Select(call => call.WorkflowId));
    }

    [Fact]
    public async Task Outputs_of_another_count_are_linked_to_all_inputs()
    {
        var run = await RunAsync("workflowId: 'c'", _ => new("1", [new([]), new([])]));

        Assert.Equal([3, 3], run.Items().Select(item => item.Links.Length));
    }

    [Fact]
    public async Task Failed_call_is_an_item_in_its_place_if_the_node_continues()
    {
        var run = await RunAsync("workflowId: 'c', mode: 'each'", FailSecond, Continues);

        run.AssertOutput("[{k: 1}, {error: 'boom'}, {k: 3}]");
        Assert.False(_errand.StopsAtFailure);
    }

    [Fact]
    public async Task Failed_call_fails_the_node_at_its_item()
    {
        var run = await RunAsync("workflowId: 'c', mode: 'each'", FailSecond);

        Assert.Equal(("boom", 1), (run.Error, run.State.Error!.ItemIndex));
        Assert.True(_errand.StopsAtFailure);
    }

    [Fact]
    public async Task Without_waiting_the_input_goes_on()
    {
        var run = await RunAsync("workflowId: 'c', options: {waitForSubWorkflow: false}", _ => new("1", []));

        run.AssertOutput(Three);
        Assert.False(_errand.Waits);
    }

    [Theory]
    [InlineData(1.3, "{s: 5, extra: 1, gone: 1}", "", "{k: 1, s: 5, extra: 1}")]
    [InlineData(1.3, "{s: 5, n: '7'}", "attemptToConvertTypes: true", "{k: 1, s: 5, n: 7}")]
    [InlineData(1.3, "{s: 5}", "attemptToConvertTypes: true, convertFieldsToString: true", "{k: 1, s: '5'}")]
    [InlineData(1.3, "{s: 5}", "convertFieldsToString: true", null)]
    [InlineData(1.3, "{n: '7'}", "", null)]
    [InlineData(1.3, "{k: '={{ $json.missing }}', s: '={{ null }}'}", "", "{}")]
    [InlineData(1.4, "{s: 5}", "", null)]
    public async Task Mapped_values_are_checked_and_laid_over_the_item(
        double version, string values, string flags, string? expected)
    {
        const string Schema = "[{id: 's', type: 'string'}, {id: 'n', type: 'number'}, {id: 'gone', removed: true}]";

        var run = await RunAsync(
            $"workflowId: 'c', workflowInputs: {{value: {values}, schema: {Schema}, {flags}}}",
            version: version,
            input: "[{k: 1}]");

        if (expected is null)
        {
            run.AssertError("must be");
        }
        else
        {
            run.AssertOutput($"[{expected}]");
        }
    }

    [Fact]
    public async Task Workflow_can_be_given_as_a_parameter()
    {
        await RunAsync("""source: 'parameter', workflowJson: '{"name": "Inline", "nodes": []}'""");

        Assert.Equal("Inline", (string?)_errand.Calls[0].Definition!["name"]);
    }

    [Theory]
    [InlineData("url")]
    [InlineData("localFile")]
    public void Other_sources_are_refused_by_name(string source) => Assert.Contains(
        $"\"{source}\" is not implemented",
        Assert.Single(new TestWorkflow().Then("Node", "executeWorkflow", 1, $"{{source: '{source}'}}").Check()));

    private static ErrandResult Echo(WorkflowCall call) => new("1", [.. call.Input.Select(one => new Item(one.Json))]);

    private static ErrandResult FailSecond(WorkflowCall call) =>
        Js.AsNumber(call.Input[0].Json["k"]) == 2 ? new("2", [], "boom") : Echo(call);

    private Task<TestRun> RunAsync(
        string parameters,
        Func<WorkflowCall, ErrandResult>? child = null,
        string settings = "{}",
        double version = 1.3,
        string input = Three) =>
        new ErrandServer().Doing<CallWorkflows>(errand => (_errand = errand).Calls.Select(child ?? Echo))
            .Then("Node", "executeWorkflow", version, $"{{{parameters}}}", settings)
            .RunAsync(input);
}
