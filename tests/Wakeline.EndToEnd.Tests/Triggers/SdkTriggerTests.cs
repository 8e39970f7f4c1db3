using System.Net.Sockets;
using Wakeline.Workflows;

namespace Wakeline.EndToEnd.Tests.Triggers;

/// <summary>Triggers as a node author writes them.</summary>
public class SdkTriggerTests(Services services) : OnSharedServer(services)
{
    [Fact]
    public async Task A_polling_trigger_keeps_its_state_between_polls_and_only_news_starts_a_run()
    {
        var flow = await Api.PublishAsync(new Flow().Then("Poll", "test.everyOtherPoll", 1));
        await EventuallyAsync(async () =>
        {
            var workflow = await Api.ReadAsync($"workflows/{flow.Id}");
            Assert.InRange(workflow.Number("staticData.node:Poll.polls"), 5, int.MaxValue);
        });
        await Api.PostAsync($"workflows/{flow.Id}/deactivate");

        var listed = await Api.ExecutionsAsync(flow, "success", 2);
        var runs = await Task.WhenAll(listed.Select(run => Api.EndedAsync(run)));
        Assert.Equal(["[{'poll':2}]", "[{'poll':4}]"], runs.Select(run => run.Output));
    }

    [Fact]
    public async Task A_poll_that_cannot_connect_costs_its_slot_and_saves_nothing()
    {
        var flow = await Api.PublishAsync(new Flow().Then("Poll", "test.unreachable", 1));
        var failed = $"result_data->>'code' = 'trigger_failed' AND attempt = 1 AND command LIKE '%{flow.Id}%'";
        await EventuallyAsync(async () => Assert.InRange(await Database.CountCommandsAsync(failed), 2, long.MaxValue));
        Assert.Null((await Api.PostAsync($"workflows/{flow.Id}/deactivate")).Is(200)["staticData"]);
    }

    [Fact]
    public async Task A_command_that_a_trigger_cannot_take_fails_alone()
    {
        var bad = await Api.SendCommandAsync(Channel, "not JSON");
        await Api.SendCommandAsync(Channel, new { n = 1 });
        var flow = await Api.PublishAsync(new Flow().Then(Channel, "test.jsonCommands", 1));

        Assert.Equal("trigger_failed", (await Api.FinishedAsync(bad)).Text("result.code"));
        Assert.Equal("[{'n':1}]", (await Api.EndedAsync((await Api.ExecutionsAsync(flow, "success", 1))[0])).Output);
        await Api.PostAsync($"workflows/{flow.Id}/deactivate");
    }

    [Fact]
    public async Task A_run_that_outlives_its_attempt_at_a_command_cannot_fail_the_next_one()
    {
        var flow = await Api.PublishAsync(new Flow().Then(Channel, "test.jsonCommands", 1)
            .Sleep("Wait", 10, "days"));
        var command = await Api.SendCommandAsync(Channel, new { n = 1 });
        var first = (await Api.ExecutionsAsync(flow, "waiting", 1))[0];
        await Api.PostAsync($"commands/{command.Id}/cancel");
        await Api.PostAsync($"commands/{command.Id}/retry");
        await Api.ExecutionsAsync(flow, "waiting", 2);

        (await Api.PostAsync($"executions/{first.Id}/stop")).Is(200);
        Assert.Equal("processing", (await Api.CommandAsync(command)).State);
        await Api.PostAsync($"workflows/{flow.Id}/deactivate");
    }

    private static NodeDescription Describe(string type) => new(type, type) { Summary = "For a test.", Inputs = 0 };

    private abstract class QuickPoller : PollingTrigger
    {
        public override IReadOnlyList<TriggerSchedule> GetSchedules(NodeContext context) =>
            [TriggerSchedule.Every(TimeSpan.FromSeconds(1))];

        protected static int Count(NodeContext context)
        {
            var polls = (int)(Js.AsNumber(context.StaticData["polls"]) ?? 0) + 1;
            context.StaticData["polls"] = polls;
            return polls;
        }
    }

    private sealed class EveryOtherPoll : QuickPoller
    {
        public override NodeDescription Description { get; } = Describe("test.everyOtherPoll");

        public override ValueTask<IReadOnlyList<Item>> PollAsync(NodeContext context) =>
            new(Count(context) is (2 or 4) and var poll ? [new Item(new JsonObject { ["poll"] = poll })] : []);
    }

    private sealed class Unreachable : QuickPoller
    {
        public override NodeDescription Description { get; } = Describe("test.unreachable");

        public override ValueTask<IReadOnlyList<Item>> PollAsync(NodeContext context)
        {
            Count(context);
            throw new SocketException((int)SocketError.ConnectionRefused);
        }
    }

    /// <summary>Takes the channel that has the node's name.</summary>
    private sealed class JsonCommands : ChannelTrigger
    {
        public override NodeDescription Description { get; } = Describe("test.jsonCommands");

        public override ChannelSubscription GetSubscription(NodeContext context) => new(context.Name, EventType: null);

        public override Item ToItem(JsonObject command) => new(Js.Parse(command.Text("command"))!.AsObject());

        public override IAsyncEnumerable<IReadOnlyList<Item>> ListenAsync(NodeContext context) =>
            throw new NotSupportedException();
    }
}
