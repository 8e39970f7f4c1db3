using System.Diagnostics;
using Microsoft.Extensions.Logging;
using Wakeline.Core.Background;
using Wakeline.Core.Channels;
using Wakeline.Core.Signals;

namespace Wakeline.Core.Delivery;

/// <summary>Claims commands for handlers, fairly across channels.</summary>
internal sealed class Dispatcher(
    Backlog backlog,
    Claims claims,
    Deliveries deliveries,
    Switchboard switchboard,
    Settings settings,
    ILogger<Dispatcher> log) : Pump(Topic.Deliveries, deliveries.Ended, switchboard, settings, log)
{
    // It takes this many channels, each with its whole share stuck at a slow receiver, to hold up another.
    private const int SharesPerInstance = 10;

    // Every command and result wakes the fast path, also on channels that have no handler. To bound the cost, a round
    // that found nothing is followed by a rest of some times its length.
    private const int RestPerLook = 10;
    private const int ShortestRestMilliseconds = 5;
    private const int LongestRestMilliseconds = 200;

    private readonly int _share = settings.DeliveriesPerChannel;

    /// <summary>Rings when a round has left this instance with nothing to deliver.</summary>
    public Bell Idle { get; } = new();

    /// <summary>Gives each channel one turn, the least served first.</summary>
    protected override async Task<TimeSpan> RoundAsync()
    {
        var (pause, began) = (LongestSleep, Stopwatch.GetTimestamp());
        foreach (var channel in (await backlog.ChannelsAsync()).OrderBy(one => deliveries.CountOn(one.Name)))
        {
            pause = pause.AtMost(channel.DueIn > TimeSpan.Zero ? channel.DueIn : await ServeAsync(channel.Name));
        }

        if (deliveries.Count == 0 && pause > TimeSpan.Zero)
        {
            Idle.Ring();
            var rest = RestPerLook * Stopwatch.GetElapsedTime(began).TotalMilliseconds;
            await Task.Delay((int)Math.Clamp(rest, ShortestRestMilliseconds, LongestRestMilliseconds));
        }

        return pause;
    }

    private async Task<TimeSpan> ServeAsync(string channel)
    {
        var room = Math.Min(_share - deliveries.CountOn(channel), (_share * SharesPerInstance) - deliveries.Count);
        if (room <= 0)
        {
            return LongestSleep;
        }

        var request = new ClaimRequest(channel, EventType: null, room, OwnLease.Seconds, Wait: TimeSpan.Zero);
        var (commands, throttle) = await claims.TryClaimAsync(request, forHandler: true);
        commands.ForEach(claimed => deliveries.Start(claimed, throttle.Settings.Handler));
        return commands.Count > 0 ? TimeSpan.Zero : throttle.OpensIn ?? Switchboard.LookEvery;
    }
}
