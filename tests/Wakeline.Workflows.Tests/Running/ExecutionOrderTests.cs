using Wakeline.Workflows.Running;

namespace Wakeline.Workflows.Tests.Running;

public class ExecutionOrderTests
{
    [Theory]
    [InlineData("A:tag B:tag C:tag D:tag", "S>C S>A A>B C>D", "A B C D")]
    [InlineData("A:tag B:tag Z:tag", "S>B S>A A>Z B>Z", "A Z B Z")]
    [InlineData("L:left A:tag B:tag", "S>L L>A L.1>B", "L A")]
    [InlineData("A:tag J:join B:tag Z:tag", "S>A S>B S>Z A>J B>J.1", "A B J Z")]
    [InlineData("L:left J:join Z:tag", "S>L S>Z L>J L.1>J.1", "L Z J")]
    [InlineData("L:left J:join", "S>L L>J.1 L.1>J", "L J")]
    [InlineData("L:left J:both", "S>L L>J L.1>J.1", "L")]
    [InlineData("L:left K:join J:join", "S>L L>K L>J L.1>J.1 J>K.1", "L J K")]
    [InlineData("A:tag B:tag J:join", "S>A A>J B>J.1", "A J")]
    public async Task Order_v1_goes_branch_by_branch_from_the_top(string nodes, string connections, string order) =>
        Assert.Equal(order, (await new Sketch(nodes, connections).RunAsync()).Order());

    [Theory]
    [InlineData("A:tag B:tag C:tag D:tag", "S>C S>A A>B C>D", "C A D B")]
    [InlineData("L:left J:join Z:tag Y:tag", "S>L S>Z Z>Y L>J L.1>J.1", "L Z J Y")]
    [InlineData("L:left J:join", "S>L L>J.1 L.1>J", "L")]
    [InlineData("A:tag B:tag C:tag J:join", "S>A A>J B>C C>J.1", "A B C J")]
    [InlineData("L:left A:tag B:tag J:join", "S>L L>A L.1>B A>J B>J.1", "L A B J")]
    public async Task Legacy_order_goes_level_by_level_and_runs_what_a_join_lacks(
        string nodes,
        string connections,
        string order) =>
        Assert.Equal(order, (await new Sketch(nodes, connections).With("settings", "{}").RunAsync()).Order());

    [Fact]
    public async Task Of_two_branches_at_one_height_the_left_runs_first()
    {
        var sketch =
            new Sketch("A:tag B:tag", "S>A S>B").Node("A", "{position: [9, 5]}").Node("B", "{position: [1, 5]}");

        Assert.Equal("B A", (await sketch.RunAsync()).Order());
    }

    [Fact]
    public async Task Deliveries_to_two_inputs_pair_up_in_the_order_of_their_coming()
    {
        var state =
            await new Sketch("A:tag B:tag C:tag D:tag J:join", "S>A S>B S>C S>D A>J B>J C>J.1 D>J.1").RunAsync();

        state.AssertOutput("J", "[{path: 'A'}, {path: 'C'}]");
        state.AssertOutput("J", "[{path: 'B'}, {path: 'D'}]", run: 1);
    }

    [Fact]
    public async Task Endless_loop_is_stopped_at_the_limit_of_node_runs()
    {
        var state = await new Sketch("A:pass B:pass", "S>A A>B B>A").RunAsync();

        Assert.Contains("limit of 500000 node runs", state.Error!.Message);
    }

    [Fact]
    public async Task Loop_that_multiplies_its_items_is_stopped_at_the_limit_of_items()
    {
        var repeat = new StubNode(context => NodeOutput.Of([.. Enumerable.Repeat(context.Items[0], 1_000_000)]));

        var state = await new Sketch("A:stub", "S>A A>A", repeat).Node("A", "{executeOnce: true}").RunAsync();

        Assert.Contains("limit of 5000000 items", state.Error!.Message);
    }

    [Fact]
    public async Task One_compiled_workflow_serves_many_runs_at_once()
    {
        var sketch = new Sketch("V:value", "S>V").Node("V", "{parameters: {value: '={{ $json.n * 2 }}'}}");
        using var workflow = sketch.Compile();

        await Parallel.ForAsync(0, 50, async (n, cancellation) =>
        {
            var run = WorkflowRun.Start(workflow, sketch.Host, new() { Input = Sketch.Items($"{{n: {n}}}") });
            await run.RunAsync(cancellation);
            run.State.AssertOutput("V", $"[{{value: {n * 2}}}]");
        });
    }
}
