using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Wakeline.Core.Channels;
using Wakeline.Core.Database;
using Wakeline.Core.Signals;

namespace Wakeline.Core.Delivery;

/// <summary>
/// Claims commands for handlers, fairly across channels. Once woken it goes on until nothing is waiting. The poller and
/// the orchestrations' activities wake it; on the fast path, so does every new command.
/// </summary>
internal sealed partial class Dispatcher(
    Backlog backlog,
    Claims claims,
    Deliveries deliveries,
    Switchboard switchboard,
    Settings settings,
    ILogger<Dispatcher> log) : BackgroundService
{
    // It takes this many channels, each with its whole share stuck at a slow receiver, to hold up another.
    private const int SharesPerInstance = 10;

    // Every command and result wakes the fast path, also on channels that have no handler. This bounds the cost.
    private static readonly TimeSpan RestWhenIdle = TimeSpan.FromMilliseconds(5);
    private static readonly TimeSpan LongestSleep = TimeSpan.FromHours(1);

    private readonly Bell _wake = new();
    private readonly Bell _idle = new();

    public void Wake() => _wake.Ring();

    /// <summary>Wakes it, and returns when this instance has nothing left to deliver or the time is up.</summary>
    public Task DrainAsync(TimeSpan limit)
    {
        var drained = _idle.Next;
        Wake();
        return drained.OrAfterAsync(limit, CancellationToken.None);
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        var news = News();
        var pause = settings.FastPath ? TimeSpan.Zero : LongestSleep;
        while (true)
        {
            await news.OrAfterAsync(pause, stoppingToken);
            if (stoppingToken.IsCancellationRequested)
            {
                return;
            }

            news = News();
            pause = await TryRoundAsync();
            if (deliveries.Count == 0 && pause > TimeSpan.Zero)
            {
                _idle.Ring();
                await Waiting.PauseAsync(RestWhenIdle, stoppingToken);
            }
        }
    }

    private Task<Task> News() => settings.FastPath
        ? Task.WhenAny(_wake.Next, deliveries.Ended.Next, switchboard.Watch(Topic.Deliveries))
        : Task.WhenAny(_wake.Next, deliveries.Ended.Next);

    /// <summary>Gives each channel one turn, the least served first. Returns the time until another is due.</summary>
    private async Task<TimeSpan> TryRoundAsync()
    {
        try
        {
            var pause = LongestSleep;
            foreach (var channel in (await backlog.ChannelsAsync()).OrderBy(one => deliveries.CountOn(one.Name)))
            {
                pause = pause.AtMost(channel.DueIn > TimeSpan.Zero ? channel.DueIn : await ServeAsync(channel.Name));
            }

            return pause;
        }
        catch (Exception problem)
        {
            if (!Postgres.IsUnavailable(problem))
            {
                LogFailed(problem);
            }

            return Switchboard.LookEvery;
        }
    }

    private async Task<TimeSpan> ServeAsync(string channel)
    {
        var share = settings.DeliveriesPerChannel;
        var room = Math.Min(share - deliveries.CountOn(channel), (share * SharesPerInstance) - deliveries.Count);
        if (room <= 0)
        {
            return LongestSleep;
        }

        var request = new ClaimRequest(channel, EventType: null, room, Deliveries.LeaseSeconds, Wait: TimeSpan.Zero);
        var (commands, throttle) = await claims.TryClaimAsync(request, forHandler: true);
        commands.ForEach(claimed => deliveries.Start(claimed, throttle.Settings.Handler));
        return commands.Count > 0 ? TimeSpan.Zero : throttle.OpensIn ?? Switchboard.LookEvery;
    }

    [LoggerMessage(LogLevel.Error, "Claiming commands for handlers failed.")]
    private partial void LogFailed(Exception problem);
}
