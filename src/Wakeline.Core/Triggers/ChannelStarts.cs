using Wakeline.Core.Background;
using Wakeline.Core.Channels;
using Wakeline.Core.Channels.Settlement;
using Wakeline.Core.Database;
using Wakeline.Core.Executions;
using Wakeline.Core.Input;
using Wakeline.Core.Signals;
using Wakeline.Workflows;

namespace Wakeline.Core.Triggers;

/// <summary>Starts a run for each command that a trigger subscribes to, in the transaction that claims it.</summary>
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
    public async Task ServeAsync(Subscription subscription, CancellationToken stop)
    {
        while (true)
        {
            var news = switchboard.Watch(Topic.Channel(subscription.Request.Channel));
            var claim = await postgres.InTransactionAsync(transaction => TakeAsync(transaction, subscription));
            if (claim.Commands.Count == 0)
            {
                var pause = (claim.Throttle.OpensIn ?? TimeSpan.MaxValue).AtMost(Switchboard.LookEvery);
                await news.OrAfterAsync(pause, stop);
            }

            stop.ThrowIfCancellationRequested();
        }
    }

    private async Task<Claim> TakeAsync(Session transaction, Subscription subscription)
    {
        var claim = await claims.TryClaimAsync(transaction, subscription.Request);
        if (claim.Commands.Select(subscription.Take).ToArray() is [_, ..] taken)
        {
            await subscription.Listener.FenceAsync(transaction);
            await settler.SettleAsync(transaction, [.. taken.Select(one => one.Report)]);
            await writer.InsertAsync(transaction, [.. taken.Select(one => one.Run).OfType<NewExecution>()]);
        }

        return claim;
    }
}
