using Wakeline.Workflows;

namespace Wakeline.Nodes.Tests.Channels;

public class ChannelNodeTests
{
    private const string Package = "@mbakgun/n8n-nodes-postgresql-event-channel";

    private static readonly Guid Id = Guid.Parse("0198c0de-0000-7000-8000-000000000001");

    [Theory]
    [InlineData("wakeline.sendToChannel", "", 60)]
    [InlineData("wakeline.sendToChannel", "timeoutSeconds: 500", 500)]
    [InlineData($"{Package}.postgreSqlSendToChannel", "timeout: 10", 10)]
    public async Task Each_item_sends_a_command_and_gets_its_result(string type, string timeout, int seconds)
    {
        var sent = new List<OutgoingCommand>();
        var workflow = new ErrandServer().Doing<SendCommands>(errand =>
        {
            sent.AddRange(errand.Commands);
            return [new("1", [new(new() { ["ok"] = true })]), new("2", [], "boom")];
        });

        var parameters = $"{{channelKey: 'jobs', command: '={{{{ $json.k }}}}', {timeout}}}";
        var run = await workflow.Then("Node", type, 1, parameters, "{onError: 'continueRegularOutput'}")
            .RunAsync("[{k: 'a'}, {k: 'b'}]");

        run.AssertOutput("[{ok: true}, {error: 'boom'}]");
        Assert.Equal(["a", "b"], sent.Select(command => command.Text));
        Assert.Equal(new OutgoingCommand("jobs", "httpExecutionCurl", "a", seconds), sent[0]);
    }

    [Theory]
    [InlineData("timeoutSeconds: 9", "at least 10")]
    [InlineData("timeout: 501", "at most 500")]
    [InlineData("timeoutSeconds: '={{ 501 }}'", "at most 500")]
    public async Task Timeout_outside_its_range_is_refused(string timeout, string words)
    {
        var run = await new ErrandServer().Doing<SendCommands>(_ => [])
            .Then("Node", "wakeline.sendToChannel", 1, $"{{channelKey: 'jobs', command: 'a', {timeout}}}").RunAsync();

        run.AssertError(words);
    }

    [Fact]
    public async Task Credential_of_another_kind_is_not_passed_over()
    {
        var run = await TestWorkflow.RunNodeAsync(
            $"{Package}.postgreSqlSendToChannel",
            1,
            "{channelKey: 'jobs', command: 'a'}",
            settings: "{credentials: {eventChannelApi: {name: 'Theirs'}}}");

        run.AssertError("\"Theirs\" of type eventChannelApi was not found");
    }

    [Theory]
    [InlineData("[{a: 1, error: ''}]", "{a: 1, error: ''}", "completed")]
    [InlineData("[{error: {message: 'no'}}]", "{error: {message: 'no'}}", "error")]
    [InlineData("[{a: 1}, {a: 2}]", "[{a: 1}, {a: 2}]", "completed")]
    [InlineData("[{a: 1}, {error: 'no'}]", "{error: 'no', result: [{a: 1}, {error: 'no'}]}", "error")]
    public async Task Input_is_the_result_and_its_errors_are_found(string input, string result, string state)
    {
        var server = new ErrandServer { CommandId = Id };

        var run = await On(server).Then("Node", $"{Package}.postgreSqlWriteResult", 1).RunAsync(input);

        run.AssertOutput($"[{{eventId: '{Id}', state: '{state}', accepted: true}}]");
        Assert.Equal(TestWorkflow.Json(result), server.Finished[Id], Js.Comparer);
    }

    [Fact]
    public async Task Event_id_is_found_after_it_has_left_the_items()
    {
        var server = new ErrandServer();

        await On(server).Then("Work", "set", 3.4, """{mode: 'raw', jsonOutput: '{"done": 1}'}""")
            .Then("Node", "wakeline.writeResult", 1).RunAsync($"[{{eventId: '{Id}'}}]");

        Assert.Equal(TestWorkflow.Json("{done: 1}"), server.Finished[Id], Js.Comparer);
    }

    [Fact]
    public async Task Run_without_a_command_says_so() =>
        (await TestWorkflow.RunNodeAsync("wakeline.writeResult", 1)).AssertError("No command started this run");

    private static TestWorkflow On(ErrandServer server) =>
        new() { Host = TestWorkflow.DefaultHost with { Server = server } };
}
