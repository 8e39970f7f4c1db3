using Wakeline.Workflows;

namespace Wakeline.Nodes.Tests.FanOut;

public class FanOutNodeTests
{
    private static readonly ErrandResult Done = new("1", [new(new() { ["ok"] = 1 }), new(new() { ["ok"] = 2 })]);
    private static readonly ErrandResult Failed = new("2", [], "boom");
    private static readonly ErrandResult CalledOff = new("3", [], "cancelled") { WasCalledOff = true };

    private FanOutWorkflow _errand = null!;

    [Fact]
    public async Task Outputs_are_linked_to_the_items_of_their_children()
    {
        var run = await RunAsync("maxParallel: 2, timeoutSeconds: 9, maxAttempts: 3", [Done, new("2", []), Done]);

        Assert.Equal([0, 0, 2, 2], run.Items().Select(item => Assert.Single(item.Links).Item));
        Assert.Equal((2, 9, 3), (_errand.MaxParallel, _errand.TimeoutSeconds, _errand.MaxAttempts));
    }

    [Fact]
    public async Task Failure_names_the_child_that_failed_rather_than_one_called_off()
    {
        var run = await RunAsync("failFast: true", [CalledOff, Failed, Done]);

        run.AssertError("1 of the 3 children that are needed succeeded. boom");
        Assert.Equal(1, run.State.Error!.ItemIndex);
    }

    [Fact]
    public async Task Join_that_is_reached_leaves_the_others_out()
    {
        var run = await RunAsync("join: 'any'", [CalledOff, Failed, Done]);

        run.AssertOutput("[{ok: 1}, {ok: 2}]");
        Assert.Equal(1, _errand.Quorum);
    }

    [Fact]
    public async Task Failed_children_go_to_the_error_output()
    {
        var run = await RunAsync("", [Done, Failed, Done], "{onError: 'continueErrorOutput'}");

        run.AssertOutput("[{k: 2, error: 'boom'}]", output: 1);
    }

    [Fact]
    public async Task Join_that_cannot_be_reached_is_refused() =>
        (await RunAsync("join: 'count', count: 4", [])).AssertError("\"count\" is 4, but 3 items came in");

    private Task<TestRun> RunAsync(string parameters, ErrandResult[] results, string settings = "{}") =>
        new ErrandServer().Doing<FanOutWorkflow>(errand =>
            {
                _errand = errand;
                return results;
            })
            .Then("Node", "wakeline.fanOut", 1, $"{{workflowId: 'child', {parameters}}}", settings)
            .RunAsync("[{k: 1}, {k: 2}, {k: 3}]");
}
