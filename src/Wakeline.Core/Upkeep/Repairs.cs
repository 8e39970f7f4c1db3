using System.Diagnostics;
using Microsoft.Extensions.Logging;
using Wakeline.Core.Channels;
using Wakeline.Core.Database;
using Wakeline.Core.Delivery;
using Wakeline.Core.Executions;
using Wakeline.Core.FanOuts;
using Wakeline.Core.Overview;
using Wakeline.Core.Signals;
using Wakeline.Core.Timers;

namespace Wakeline.Core.Upkeep;

/// <summary>
/// One turn of the poller. It works from PostgreSQL alone, so it finishes everything that a lost hint, a vanished
/// instance or a wiped task hub left undone.
/// </summary>
internal sealed partial class Repairs(
    Alarms alarms,
    FanOutWatch fanOuts,
    Leases leases,
    ChannelStore channels,
    Floors floors,
    Sampler sampler,
    ExecutionWatch executions,
    Switchboard switchboard,
    Backlog backlog,
    Retention retention,
    Hints hints,
    ILogger<Repairs> log)
{
    // A repair with more to do than fits in this goes on next turn, so that it does not keep the others waiting.
    private static readonly TimeSpan Share = TimeSpan.FromMilliseconds(500);

    private readonly Periodic _checkAlarms = new(TimeSpan.FromSeconds(15));
    private readonly Periodic _checkBacklog = new(TimeSpan.FromSeconds(5));
    private readonly Periodic _checkUnwanted = new(TimeSpan.FromSeconds(3));
    private readonly Periodic _fold = new(TimeSpan.FromSeconds(2));
    private readonly Periodic _survey = new(TimeSpan.FromSeconds(2));
    private readonly Periodic _tidy = new(TimeSpan.FromMinutes(1));
    private bool _isDown;
    private bool _hasMoreToRemove;

    public async Task RunAsync()
    {
        try
        {
            await RepairAllAsync();
            if (_isDown)
            {
                LogUp();
            }

            _isDown = false;
        }
        catch (Exception problem) when (Postgres.IsUnavailable(problem))
        {
            if (!_isDown)
            {
                LogDown(problem.Message);
            }

            _isDown = true;
        }
    }

    private async Task RepairAllAsync()
    {
        for (var shard = 0; shard < Alarms.Shards; shard++)
        {
            await RepeatAsync(async () => await alarms.FireDueAsync(shard) == TimeSpan.Zero);
        }

        // Fan-outs go first: a deadline ends all of their children in one statement.
        await RepeatAsync(fanOuts.RepairAsync);
        await RepeatAsync(leases.ExpireAsync);
        await executions.WakeForCommandsAsync();
        switchboard.Reveille.Ring();

        await fanOuts.CheckOrchestrationsAsync();
        if (_checkAlarms.IsDue())
        {
            for (var shard = 0; shard < Alarms.Shards; shard++)
            {
                hints.Add(new Hint.Alarm(shard) { HasNews = false });
            }
        }

        if (_checkBacklog.IsDue() && await backlog.IsLargeAsync())
        {
            hints.Add(new Hint.Backlog { HasNews = false });
        }

        if (_checkUnwanted.IsDue())
        {
            await RepeatAsync(executions.StopUnwantedAsync);
        }

        if (_fold.IsDue())
        {
            await OnceAsync(channels.FoldTalliesAsync);
        }

        // Both read every open command, so they rest for longer when there are very many.
        if (_survey.IsDue())
        {
            await OnceAsync(floors.RaiseAsync);
            await OnceAsync(sampler.SampleAsync);
            _survey.RestFor(timesAsLong: 20);
        }

        if (_tidy.IsDue())
        {
            hints.Add(new Hint.Purge());
            _hasMoreToRemove = true;
        }

        _hasMoreToRemove = _hasMoreToRemove && await RepeatAsync(retention.SweepAsync);
    }

    private Task<bool> OnceAsync(Func<Task> step) => RepeatAsync(async () =>
    {
        await step();
        return false;
    });

    /// <summary>Takes a step for as long as it has more to do and its share lasts. True if there is more.</summary>
    private async Task<bool> RepeatAsync(Func<Task<bool>> step)
    {
        var began = Stopwatch.GetTimestamp();
        try
        {
            while (await step())
            {
                if (Stopwatch.GetElapsedTime(began) > Share)
                {
                    return true;
                }
            }
        }
        catch (Exception problem) when (!Postgres.IsUnavailable(problem))
        {
            LogFailed(problem);
        }

        return false;
    }

    [LoggerMessage(LogLevel.Warning, "PostgreSQL is unavailable: {Reason}")]
    private partial void LogDown(string reason);

    [LoggerMessage(LogLevel.Warning, "PostgreSQL is available again.")]
    private partial void LogUp();

    [LoggerMessage(LogLevel.Error, "A repair failed. The others go on, and it is tried again next turn.")]
    private partial void LogFailed(Exception problem);
}
