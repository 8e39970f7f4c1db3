using System.Collections.Concurrent;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Wakeline.Core.Channels;
using Wakeline.Core.Channels.Settlement;
using Wakeline.Core.Database;
using Wakeline.Core.Signals;

namespace Wakeline.Core.Delivery;

/// <summary>
/// The deliveries under way on this instance. It renews their leases, stops one whose lease is lost, and at shutdown
/// hands back those that do not finish in time.
/// </summary>
internal sealed partial class Deliveries(
    Courier courier, Leases leases, ReportBatcher reports, ChannelStore channels, ILogger<Deliveries> log)
    : BackgroundService
{
    public const int LeaseSeconds = 15;

    private static readonly TimeSpan RenewEvery = TimeSpan.FromSeconds(LeaseSeconds / 5);
    private static readonly TimeSpan ShutdownGrace = TimeSpan.FromSeconds(5);

    private readonly ConcurrentDictionary<Lease, CancellationTokenSource> _running = new();
    private readonly ConcurrentDictionary<string, int> _countByChannel = new();

    public Bell Ended { get; } = new();

    public int Count => _running.Count;

    public int CountOn(string channel) => _countByChannel.GetValueOrDefault(channel);

    public void Start(Claimed claimed, Target? channelHandler)
    {
        // Never disposed: it has no timer, and the renewals may cancel it just as the delivery ends.
        var stop = _running[claimed.Lease] = new CancellationTokenSource();
        var channel = claimed.Command.Channel;
        _countByChannel.AddOrUpdate(channel, 1, (_, count) => count + 1);
        _ = Task.Run(async () =>
        {
            await DeliverAndReportAsync(claimed, channelHandler, stop.Token);
            _countByChannel.AddOrUpdate(channel, 0, (_, count) => count - 1);
            _countByChannel.TryRemove(KeyValuePair.Create(channel, 0));
            _running.TryRemove(claimed.Lease, out _);
            Ended.Ring();
        });
    }

    public override async Task StopAsync(CancellationToken cancellationToken)
    {
        await EmptiedAsync(cancellationToken);
        await Task.WhenAll(_running.Values.Select(stop => stop.CancelAsync()));
        await EmptiedAsync(cancellationToken);
        await base.StopAsync(cancellationToken);
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var timer = new PeriodicTimer(RenewEvery);
        while (await timer.WaitForNextTickAsync(stoppingToken))
        {
            try
            {
                await RenewAsync(_running.ToArray());
            }
            catch (Exception problem)
            {
                LogNotRenewed(problem.Message);
            }
        }
    }

    private async Task RenewAsync(KeyValuePair<Lease, CancellationTokenSource>[] deliveries)
    {
        if (deliveries.Length > 0)
        {
            var held = await leases.RenewAsync(Array.ConvertAll(deliveries, delivery => delivery.Key));
            await Task.WhenAll(deliveries.Where(one => !held.Contains(one.Key)).Select(one => one.Value.CancelAsync()));
        }
    }

    private async Task DeliverAndReportAsync(Claimed claimed, Target? channelHandler, CancellationToken stop)
    {
        try
        {
            var report = await courier.DeliverAsync(claimed, channelHandler, stop);
            while (!await TryReportAsync(claimed.Command.Channel, report) && !stop.IsCancellationRequested)
            {
                await Waiting.PauseAsync(Switchboard.LookEvery, stop);
            }
        }
        catch (Exception problem)
        {
            LogFailed(claimed.Command.Id, problem);
        }
    }

    private async Task<bool> TryReportAsync(string channel, Report report)
    {
        try
        {
            if (report is LeaseResult { Outcome: { Retry: Retry.Free, RetryAfter: { } rest } })
            {
                await channels.HoldAsync(channel, rest);
            }

            await reports.SettleAsync(report);
            return true;
        }
        catch (Exception problem) when (Postgres.IsUnavailable(problem))
        {
            return false;
        }
    }

    private async Task EmptiedAsync(CancellationToken cancel)
    {
        using var grace = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        grace.CancelAfter(ShutdownGrace);
        for (var ended = Ended.Next; !_running.IsEmpty && !grace.IsCancellationRequested; ended = Ended.Next)
        {
            await ended.OrAfterAsync(ShutdownGrace, grace.Token);
        }
    }

    [LoggerMessage(LogLevel.Warning, "The leases of running deliveries could not be renewed: {Reason}")]
    private partial void LogNotRenewed(string reason);

    [LoggerMessage(LogLevel.Error, "Delivering the command {Id} failed. Its lease will run out.")]
    private partial void LogFailed(Guid id, Exception problem);
}
