namespace Wakeline.Nodes.Tests.LoopOverItems;

public class LoopOverItemsNodeTests
{
    private const string Three = "[{n: 1}, {n: 2}, {n: 3}]";
    private const string Progress = "last: $('Loop').context.noItemsLeft, round: $('Loop').context.currentRunIndex";

    [Theory]
    [InlineData(3, 1, 0, false)]
    [InlineData(3, 1, 0, true)]
    [InlineData(2, 0, 1, true)]
    public async Task Batches_go_round_and_come_out_linked(double version, int loop, int done, bool restarts)
    {
        var run = await new TestWorkflow { RestartsAfterEachNode = restarts }
            .Then("Loop", "splitInBatches", version, "{batchSize: 2}")
            .Add("Body", "set", 3.4, Giving(Progress))
            .Then("Pause", "wait", 1.1, "{amount: 0.001}")
            .Add("Done", "set", 3.4, Giving("...$json, n: $('Start').item.json.n"))
            .Connect("Loop", "Body", loop).Connect("Pause", "Loop").Connect("Loop", "Done", done)
            .RunAsync(Three);

        Assert.Equal(["Start", "Loop", "Body", "Pause", "Loop", "Body", "Pause", "Loop", "Done"], run.Order);
        run.AssertOutput(
            "[{last: false, round: 0, n: 1}, {last: false, round: 0, n: 2}, {last: true, round: 1, n: 3}]");
    }

    [Fact]
    public async Task First_version_just_stops()
    {
        var run = await new TestWorkflow()
            .Then("Loop", "splitInBatches", 1, "{batchSize: 2}")
            .Then("Body", "noOp", 1)
            .Connect("Body", "Loop")
            .RunAsync(Three);

        Assert.Equal(["Start", "Loop", "Body", "Loop", "Body"], run.Order);
        run.AssertOutput("[{n: 3}]", run: 1);
    }

    [Fact]
    public async Task Inner_loop_starts_again_when_it_is_reset()
    {
        var run = await new TestWorkflow { RestartsAfterEachNode = true }
            .Then("Outer", "splitInBatches", 3, "{batchSize: 2}")
            .Add("Inner", "splitInBatches", 3, "{options: {reset: \"={{ $prevNode.name === 'Outer' }}\"}}")
            .Add("Body", "set", 3.4, Giving("ten: $('Start').item.json.n * 10"))
            .Add("Done", "noOp", 1)
            .Connect("Outer", "Done").Connect("Outer", "Inner", output: 1)
            .Connect("Inner", "Outer").Connect("Inner", "Body", output: 1).Connect("Body", "Inner")
            .RunAsync(Three);

        run.AssertOutput("[{ten: 10}, {ten: 20}, {ten: 30}]");
    }

    private static string Giving(string fields) => $"{{mode: 'raw', jsonOutput: \"={{{{ ({{{fields}}}) }}}}\"}}";
}
