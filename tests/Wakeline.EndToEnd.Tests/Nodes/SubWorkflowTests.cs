using System.Text.Json;

namespace Wakeline.EndToEnd.Tests.Nodes;

public class SubWorkflowTests(Services services) : OnSharedServer(services)
{
    private const string Origins = "return $input.all().map((item, i) => ({from: $('Start').itemMatching(i).json.n}));";

    private static readonly object[] Four = [.. Make.Numbers(4).Select(n => new { n })];

    [Fact]
    public async Task Outputs_lead_back_to_the_inputs_that_the_child_made_them_from()
    {
        var child = await Api.PublishAsync(Flow.Called()
            .Code("Choose", "return [3, 1].map(i => ({json: {}, pairedItem: i}));")
            .Then("End", "noOp", 1));
        var parent = await Api.PublishAsync(Flow.Manual().Call("Call", child).Code("Origins", Origins));

        Assert.Equal("[{'from':3},{'from':1}]", (await Api.RunAsync(parent, Four)).Output);
    }

    [Theory]
    [InlineData(1.2, "lastRunOnly", "[{'n':3},{'n':2},{'n':1},{'n':0}]")]
    [InlineData(1.1, "allRuns", "[{'n':3},{'n':2},{'n':1},{'n':0}]")]
    [InlineData(1.1, "lastRunOnly", "[{'n':0}]")]
    public async Task Trigger_says_which_runs_of_a_looping_child_come_back(
        double version, string returnOutput, string expected)
    {
        var child = await Api.PublishAsync(new Flow()
            .Then("Start", "executeWorkflowTrigger", version, new { inputSource = "passthrough", returnOutput })
            .Then("Loop", "splitInBatches", 3, new { batchSize = 1 })
            .From("Loop", 1).Then("Body", "noOp", 1).To("Loop")
            .From("Body").Then("End", "noOp", 1));
        var parent = await Api.PublishAsync(Flow.Manual().Call("Call", child));

        Assert.Equal(expected, (await Api.RunAsync(parent, Four)).Output);
    }

    [Fact]
    public async Task Fan_out_has_all_children_out_at_once_and_keeps_item_order()
    {
        await using var outside = await Receiver.EchoingAsync();
        var child = await Api.PublishAsync(Flow.Called()
            .Post("Ask", outside.Url, "{n: $json.n, url: $execution.resumeUrl}")
            .AwaitCallback("Wait")
            .Code("Answer", "return {twice: $('Start').first().json.n * 2};"));
        var parent = await Api.PublishAsync(FanOut(child, new { }).Code("Both", """
            return $input.all().map((item, i) => ({pair: [$('Start').itemMatching(i).json.n, item.json.twice]}));
            """));

        var run = await Api.StartAsync(parent, Four);
        foreach (var asked in (await outside.GotAsync(4)).OrderByDescending(request => request.Json.Number("n")))
        {
            await Api.CallBackAsync(asked.Json.Text("url"), new { });
        }

        var ended = await Api.EndedAsync(run);
        Assert.Equal("[{'pair':[0,0]},{'pair':[1,2]},{'pair':[2,4]},{'pair':[3,6]}]", ended.Output);
    }

    [Fact]
    public async Task Failed_child_fails_the_fan_out_unless_the_join_or_the_node_can_do_without_it()
    {
        var child = await Api.PublishAsync(Flow.Called().If("Good", "$json.n != 1").Then("End", "noOp", 1)
            .From("Good", 1).Then("Fail", "stopAndError", 1, new { errorMessage = "boom" }));

        async Task<JsonNode> RunAsync(object options, object? settings = null) =>
            await Api.RunAsync(await Api.PublishAsync(FanOut(child, options, settings)), Four);

        var failed = await RunAsync(new { maxParallel = 1, failFast = true });
        var joined = await RunAsync(new { join = "count", count = 3 });
        var continued = await RunAsync(new { }, new { onError = "continueRegularOutput" });

        Assert.Contains("1 of the 4 children that are needed succeeded. boom", failed.Text("error"));
        Assert.Equal("[{'n':0},{'n':2},{'n':3}]", joined.Output);
        Assert.Equal("[{'n':0},{'error':'boom'},{'n':2},{'n':3}]", continued.Output);
    }

    private static Flow FanOut(Flow child, object options, object? settings = null)
    {
        var parameters = JsonSerializer.SerializeToNode(options)!;
        parameters["workflowId"] = child.Id;
        return Flow.Manual().Then("Fan Out", "wakeline.fanOut", 1, parameters, settings);
    }
}
