using System.Collections.Concurrent;
using System.Diagnostics;
using Microsoft.DurableTask;
using Microsoft.DurableTask.Client;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Wakeline.Core.Signals;
using Wakeline.Core.Timers;
using Wakeline.Core.Upkeep;

namespace Wakeline.Functions.Orchestrations;

/// <summary>
/// Passes Core's hints on to Durable Task, in the background, so that no request waits for storage or fails with it.
/// </summary>
internal sealed partial class Coordinator(Hints hints, ILogger<Coordinator> log) : BackgroundService
{
    private const int Width = 8;

    // Hints that come in meanwhile merge, which is what makes Durable traffic grow with batches and not with items.
    private static readonly TimeSpan Gathering = TimeSpan.FromMilliseconds(200);
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(15);
    private static readonly TimeSpan KeepHistories = TimeSpan.FromMinutes(1);

    private readonly ConcurrentDictionary<string, Periodic> _endings = new();
    private volatile DurableTaskClient? _durable;
    private long? _failingSince;
    private bool _hasWarned;

    /// <summary>
    /// Azure gives a client only to a function that binds one, never through dependency injection. It outlives the
    /// invocation, so functions whose work can cause a hint lend theirs.
    /// </summary>
    public void Borrow(DurableTaskClient durable)
    {
        if (_durable != durable)
        {
            _durable = durable;
            hints.Added.Ring();
        }
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        while (true)
        {
            var more = hints.Added.Next;
            if (_durable is not { } durable || hints.Take(Width) is not { Length: > 0 } batch)
            {
                await more.WaitAsync(stoppingToken);
                continue;
            }

            var failures = await Task.WhenAll(batch.Select(hint => TryPassOnAsync(durable, hint, stoppingToken)));
            stoppingToken.ThrowIfCancellationRequested();
            Note(failures.OfType<Exception>().FirstOrDefault());
            await Task.Delay(_failingSince is null ? Gathering : Switchboard.LookEvery, stoppingToken);
        }
    }

    private async Task<Exception?> TryPassOnAsync(DurableTaskClient durable, Hint hint, CancellationToken stop)
    {
        try
        {
            await PassOnAsync(durable, hint).WaitAsync(Patience, stop);
            return null;
        }
        catch (Exception problem)
        {
            // This covers races too, such as an orchestration that ended between our look and our event.
            hints.Add(hint);
            return problem;
        }
    }

    private Task PassOnAsync(DurableTaskClient durable, Hint hint) => hint switch
    {
        Hint.FanOut fanOut => WakeAsync(
            durable,
            InstanceIds.ForFanOut(fanOut.Id, fanOut.Round),
            orStart: fanOut.Running ? nameof(Orchestrators.RunFanOut) : null,
            hint.HasNews),
        Hint.Alarm alarm => WakeAlarmAsync(durable, alarm),
        Hint.Backlog => WakeAsync(durable, InstanceIds.Drain, nameof(Orchestrators.RunDrain), hint.HasNews),
        Hint.Purge => durable.PurgeAllInstancesAsync(new PurgeInstancesFilter(
            DateTimeOffset.UnixEpoch,
            DateTimeOffset.UtcNow - KeepHistories,
            [OrchestrationRuntimeStatus.Completed, OrchestrationRuntimeStatus.Failed])),
        _ => throw new UnreachableException(),
    };

    /// <summary>
    /// An alarm stirs at least once a minute. One that does not has lost its messages or its engine, and events for it
    /// would only pile up. It is ended, and the hint is tried again until it starts a new one.
    /// </summary>
    private async Task WakeAlarmAsync(DurableTaskClient durable, Hint.Alarm alarm)
    {
        var instanceId = InstanceIds.ForAlarm(alarm.Shard);
        var found = await durable.GetInstanceAsync(instanceId);
        if (found is { IsCompleted: false } && DateTimeOffset.UtcNow - found.LastUpdatedAt > 2 * Alarms.LongestSleep)
        {
            if (_endings.GetOrAdd(instanceId, _ => new Periodic(Alarms.LongestSleep)).IsDue())
            {
                LogStuck(instanceId, found.LastUpdatedAt);
                await durable.TerminateInstanceAsync(instanceId);
            }

            throw new TimeoutException($"The orchestration {instanceId} is stuck.");
        }

        await WakeAsync(durable, instanceId, found, nameof(Orchestrators.RunAlarm), alarm.HasNews);
    }

    private static async Task WakeAsync(DurableTaskClient durable, string instanceId, string? orStart, bool hasNews) =>
        await WakeAsync(durable, instanceId, await durable.GetInstanceAsync(instanceId), orStart, hasNews);

    private static async Task WakeAsync(
        DurableTaskClient durable, string instanceId, OrchestrationMetadata? found, string? orStart, bool hasNews)
    {
        var isAlive = found is { IsCompleted: false };
        if (isAlive && hasNews)
        {
            await durable.RaiseEventAsync(instanceId, Orchestrators.WakeEvent, true);
        }
        else if (!isAlive && orStart is not null)
        {
            await durable.ScheduleNewOrchestrationInstanceAsync(orStart, new StartOrchestrationOptions(instanceId));
        }
    }

    // A failure that passes by itself, as at start-up or in a race, is not worth a line in the log.
    private void Note(Exception? failure)
    {
        _failingSince = failure is null ? null : _failingSince ?? Stopwatch.GetTimestamp();
        var isLasting = _failingSince is { } since && Stopwatch.GetElapsedTime(since) > Patience;
        if (isLasting && !_hasWarned)
        {
            LogUnreachable(failure!.Message.Split('\n')[0]);
        }

        _hasWarned = isLasting;
    }

    [LoggerMessage(LogLevel.Warning, "The task hub cannot be reached, so the poller does its work: {Reason}")]
    private partial void LogUnreachable(string reason);

    [LoggerMessage(LogLevel.Warning, "{InstanceId} has done nothing since {Since:u}, so it is replaced.")]
    private partial void LogStuck(string instanceId, DateTimeOffset since);
}
