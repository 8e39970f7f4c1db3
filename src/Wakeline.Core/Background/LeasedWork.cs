using System.Collections.Concurrent;
using System.Diagnostics;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Wakeline.Core.Signals;

namespace Wakeline.Core.Background;

/// <summary>
/// Work that is under way on this instance. It renews the leases, cancels work whose lease is lost, and at shutdown
/// cancels what does not finish in time, so that it can be handed back.
/// </summary>
internal abstract partial class LeasedWork<TLease>(ILogger log) : BackgroundService, IHostedLifecycleService
    where TLease : notnull
{
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(5);

    private readonly ConcurrentDictionary<TLease, CancellationTokenSource> _running = new();
    private long _stoppingSince;

    public Bell Ended { get; } = new();

    public int Count => _running.Count;

    public ICollection<TLease> Leases => _running.Keys;

    /// <summary>False for work that never finishes by itself, and so is cancelled at once at shutdown.</summary>
    protected virtual bool CanFinish => true;

    public Task StartingAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StartedAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    // Services stop one after another. Counted from here, their graces overlap, and fit a container's ten seconds.
    public Task StoppingAsync(CancellationToken cancellationToken)
    {
        _stoppingSince = Stopwatch.GetTimestamp();
        return Task.CompletedTask;
    }

    public Task StoppedAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public override async Task StopAsync(CancellationToken cancellationToken)
    {
        if (CanFinish)
        {
            await EmptiedAsync(Grace - Stopwatch.GetElapsedTime(_stoppingSince).AtMost(Grace), cancellationToken);
        }

        await Task.WhenAll(_running.Values.Select(stop => stop.CancelAsync()));

        // Even if a slow request has used up the host's patience, the leases are worth handing back.
        await EmptiedAsync(Grace, CancellationToken.None);
        await base.StopAsync(cancellationToken);
    }

    /// <summary>Extends the leases, and returns those that are still held.</summary>
    protected abstract Task<HashSet<TLease>> RenewAsync(TLease[] leases);

    protected void Start(TLease lease, Func<CancellationToken, Task> work)
    {
        // Never disposed: it has no timer, and a renewal may cancel it just as the work ends.
        var stop = _running[lease] = new CancellationTokenSource();
        _ = Task.Run(async () =>
        {
            try
            {
                await work(stop.Token);
            }
            catch (Exception problem)
            {
                LogFailed(log, problem);
            }

            _running.TryRemove(lease, out _);
            Ended.Ring();
        });
    }

    protected sealed override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var timer = new PeriodicTimer(OwnLease.Length / 5);
        while (await timer.WaitForNextTickAsync(stoppingToken))
        {
            try
            {
                await RenewAllAsync();
            }
            catch (Exception problem)
            {
                LogNotRenewed(log, problem.Message);
            }
        }
    }

    private async Task RenewAllAsync()
    {
        if (_running.ToArray() is [_, ..] running)
        {
            var held = await RenewAsync(Array.ConvertAll(running, work => work.Key));
            await Task.WhenAll(running.Where(one => !held.Contains(one.Key)).Select(one => one.Value.CancelAsync()));
        }
    }

    private async Task EmptiedAsync(TimeSpan patience, CancellationToken cancel)
    {
        using var grace = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        grace.CancelAfter(patience);
        for (var ended = Ended.Next; !_running.IsEmpty && !grace.IsCancellationRequested; ended = Ended.Next)
        {
            await ended.OrAfterAsync(Grace, grace.Token);
        }
    }

    [LoggerMessage(LogLevel.Warning, "The leases of running work could not be renewed: {Reason}")]
    private static partial void LogNotRenewed(ILogger log, string reason);

    [LoggerMessage(LogLevel.Error, "A piece of work failed. Its lease will run out.")]
    private static partial void LogFailed(ILogger log, Exception problem);
}
