using Microsoft.Extensions.Logging;
using Wakeline.Core.Channels;
using Wakeline.Core.Database;
using Wakeline.Core.Signals;
using Wakeline.Core.Telemetry;

namespace Wakeline.Core.Timers;

/// <summary>
/// Fires due timers, for the alarm orchestrations, the poller and the fast path. A slot's command and the move to the
/// next slot are one transaction under the timer's lock, so a slot makes one command however many try.
/// </summary>
internal sealed partial class Alarms(
    Postgres postgres, CommandWriter writer, Hints hints, Switchboard switchboard, ILogger<Alarms> log)
{
    /// <summary>Stored with every timer and part of the orchestrations' ids: it may grow, but never shrink.</summary>
    public const int Shards = 4;

    /// <summary>An alarm looks this often unasked, so timers that are further off need no hint.</summary>
    public static readonly TimeSpan LongestSleep = TimeSpan.FromMinutes(1);

    private const int Batch = 500;

    // A batch that is too large for one statement would fail on every try, and no timer of its shard would fire again.
    private const int BatchBytes = 8 * 1024 * 1024;

    /// <summary>Fires some of a shard's due timers. Returns the time until the next, or zero if one is due.</summary>
    public async Task<TimeSpan> FireDueAsync(int shard)
    {
        var wait = (await UntilNextAsync())[shard];
        if (wait > TimeSpan.Zero)
        {
            return wait;
        }

        var fired = await postgres.InTransactionAsync(async transaction =>
        {
            var due = await transaction.QueryAsync(
                $"""
                WITH due AS MATERIALIZED (
                    SELECT *, octet_length(prompt) + coalesce(octet_length(data), 0) AS bytes FROM wakeline_timers
                    WHERE shard = {shard} AND state = 'sleeping' AND next_at <= now()
                    ORDER BY next_at LIMIT {Batch}
                    FOR UPDATE SKIP LOCKED
                ), measured AS (
                    SELECT *, sum(bytes) OVER (ORDER BY next_at, id) - bytes AS bytes_before FROM due
                )
                SELECT *, now() AS now FROM measured WHERE bytes_before < {BatchBytes} ORDER BY next_at, id
                """,
                row => Plan(Timer.Read(row), row.Time("now")));
            await CarryOutAsync(transaction, [.. due]);
            return due.Count;
        });

        // What is due but locked is being fired by someone else.
        return fired == 0 ? Switchboard.LookEvery : (await UntilNextAsync())[shard];
    }

    /// <summary>For each shard, the time until its next timer, or zero if one is due.</summary>
    public async Task<TimeSpan[]> UntilNextAsync() =>
    [
        .. await postgres.QueryAsync(
            Sql.Prepared(
                $"""
                SELECT date_part('epoch', (
                    SELECT min(next_at) FROM wakeline_timers WHERE shard = number AND state = 'sleeping'
                ) - clock_timestamp()) AS seconds
                FROM generate_series(0, {Shards - 1}) number ORDER BY number
                """),
            row => TimeSpan.FromSeconds(
                Math.Clamp(row.Get<double?>("seconds") ?? double.MaxValue, 0, LongestSleep.TotalSeconds))),
    ];

    /// <summary>Stores the plans' commands and timers. The transaction holds the timers' locks.</summary>
    public async Task CarryOutAsync(Session transaction, params FiringPlan[] plans)
    {
        T[] Each<T>(Func<Timer, T> column) => Array.ConvertAll(plans, plan => column(plan.After));

        await writer.InsertAsync(transaction, [.. plans.SelectMany(plan => TimerTelemetry.Fired(transaction, plan))]);
        await transaction.ExecuteAsync(
            $"""
            UPDATE wakeline_timers AS t
            SET state = next.state, next_at = next.next_at, fires = next.fires, last_fired_at = next.last_fired_at,
                updated_at = now()
            FROM unnest(
                {Each(timer => timer.Id)},
                {Each(timer => Json.Name(timer.State))},
                {Each(timer => timer.NextAt)}::timestamptz[],
                {Each(timer => timer.Fires)},
                {Each(timer => timer.LastFiredAt)}::timestamptz[]
            ) AS next (id, state, next_at, fires, last_fired_at)
            WHERE t.id = next.id AND t.id = ANY({Each(timer => timer.Id)})
            """);
    }

    /// <summary>Tells the timer's alarm of it. If the alarm will wake in time by itself, it need only exist.</summary>
    public void Hint(Session transaction, Timer timer, DateTime now)
    {
        var isSoon = timer.NextAt - now < 2 * LongestSleep;
        transaction.AfterCommit(() => hints.Add(new Hint.Alarm(timer.Shard) { HasNews = isSoon }));
        if (isSoon)
        {
            switchboard.Announce(transaction, [Topic.Timers]);
        }
    }

    private FiringPlan Plan(Timer timer, DateTime now)
    {
        try
        {
            return FiringPlan.Due(timer, now);
        }
        catch (Exception problem) when (problem is TimeZoneNotFoundException or FormatException)
        {
            // Such as a zone that this machine lacks. Left due, it would stop every other timer of its shard.
            LogPaused(timer.Id, problem.Message);
            return new FiringPlan(timer with { State = TimerState.Paused }, []);
        }
    }

    [LoggerMessage(LogLevel.Error, "The timer {Id} was paused because its schedule cannot be read here: {Reason}")]
    private partial void LogPaused(Guid id, string reason);
}
