using static Wakeline.Nodes.Channels.ChannelNodes;

namespace Wakeline.Nodes.Channels;

internal sealed class EventTriggerNode : ChannelTrigger
{
    public override NodeDescription Description { get; } = Describe("eventTrigger", "Event Trigger") with
    {
        Summary = "Starts a run for each command on a channel. End the workflow with Write Result.",
        Group = NodeGroup.Trigger,
        Inputs = 0,
        Parameters = [ChannelKey, EventType("").Described("The kind of command to take, or blank for all.")],
    };

    public override ChannelSubscription? GetSubscription(NodeContext context) =>
        ChannelTable.IsNamedBy(context) ? null : Wanted(context.Parameters);

    public override Item ToItem(JsonObject command) => new(new JsonObject
    {
        ["eventId"] = command["id"]?.DeepClone(),
        ["channelKey"] = command["channel"]?.DeepClone(),
        ["eventType"] = command["eventType"]?.DeepClone(),
        ["command"] = command["command"]?.DeepClone(),
        ["timeoutSeconds"] = command["timeoutSeconds"]?.DeepClone(),
        ["createdAt"] = command["createdAt"]?.DeepClone(),
    });

    public override async IAsyncEnumerable<IReadOnlyList<Item>> ListenAsync(NodeContext context)
    {
        var wanted = Wanted(context.Parameters);
        while (true)
        {
            await using (var table = await ChannelTable.OpenAsync(context))
            {
                await using var claim = await table.BeginAsync();
                if (await table.ClaimAsync(wanted) is { } command)
                {
                    if (Screen(context, Js.ToText(command["command"])) is { } refusal)
                    {
                        var failure = new JsonObject { ["error"] = refusal, ["code"] = "command_blocked" };
                        await table.FinishAsync(Guid.Parse(Js.ToText(command["id"])), failure);
                    }
                    else
                    {
                        yield return [ToItem(command)];
                    }

                    // The run exists by now, so not even a shutdown may give the command back.
                    await claim.CommitAsync(CancellationToken.None);
                    continue;
                }
            }

            await Task.Delay(TableSending.PollInterval, context.Host.Time, context.Cancellation);
        }
    }

    private static ChannelSubscription Wanted(Parameters parameters) =>
        new(ChannelOf(parameters), parameters.Text("eventType") is { Length: > 0 } eventType ? eventType : null);
}
