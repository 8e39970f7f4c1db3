using Wakeline.Core.Background;
using Wakeline.Core.Channels;
using Wakeline.Core.Channels.Settlement;
using Wakeline.Core.Database;
using Wakeline.Core.Executions;
using Wakeline.Core.Input;
using Wakeline.Core.Signals;
using Wakeline.Core.Workflows;
using Wakeline.Workflows;

namespace Wakeline.Core.Triggers;

/// <summary>Starts a run for each command of a channel that a trigger subscribes to, in the claim's transaction.</summary>
internal sealed class ChannelStarts(
    Postgres postgres, Claims claims, Settler settler, ExecutionWriter writer, Switchboard switchboard)
{
    private const int MostAtOnce = 20;

    /// <summary>The claim that a trigger wants made on its behalf, or null if it listens by itself.</summary>
    public static ClaimRequest? ReadSubscription(ListeningTrigger trigger, NodeContext context) =>
        (trigger as ChannelTrigger)?.GetSubscription(context) is var (channel, eventType)
            ? new ClaimRequest(
                ChannelName.Parse(channel),
                eventType is null ? null : Field.OfText("eventType", eventType).Text(),
                MostAtOnce,
                OwnLease.Seconds,
                Wait: TimeSpan.Zero)
            : null;

    /// <summary>Goes on until it is cancelled.</summary>
    public async Task ServeAsync(Listener listener, WorkflowVersion version, ClaimRequest request, CancellationToken stop)
    {
        while (true)
        {
            var news = switchboard.Watch(Topic.Channel(request.Channel));
            var claim = await postgres.InTransactionAsync(transaction => TakeAsync(transaction, listener, version, request));
            if (claim.Commands.Count == 0)
            {
                await news.OrAfterAsync((claim.Throttle.OpensIn ?? TimeSpan.MaxValue).AtMost(Switchboard.LookEvery), stop);
            }

            stop.ThrowIfCancellationRequested();
        }
    }

    private async Task<Claim> TakeAsync(Session transaction, Listener listener, WorkflowVersion version, ClaimRequest request)
    {
        var claim = await claims.TryClaimAsync(transaction, request);
        if (claim.Commands.Count > 0)
        {
            var trigger = (ChannelTrigger)version.Compiled[listener.Node].Implementation!;
            NewExecution For(Command command) =>
                new(version, Modes.Trigger, listener.Node, [trigger.ToItem(Js.Parse(RawJson.Of(command).Text)!.AsObject())])
                {
                    CommandId = command.Id,
                };

            await listener.FenceAsync(transaction);
            await settler.SettleAsync(transaction, [.. claim.Commands.Select(claimed => new HandOver(claimed.Lease))]);
            await writer.InsertAsync(transaction, [.. claim.Commands.Select(claimed => For(claimed.Command))]);
        }

        return claim;
    }
}
