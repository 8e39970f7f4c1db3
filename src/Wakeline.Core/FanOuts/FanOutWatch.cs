using Wakeline.Core.Database;
using Wakeline.Core.Signals;

namespace Wakeline.Core.FanOuts;

/// <summary>What the orchestrations and the poller do for running fan-outs.</summary>
internal sealed class FanOutWatch(Postgres postgres, FanOutProgress progress, Hints hints)
{
    private const int Batch = 100;

    /// <summary>
    /// How long an orchestration may sleep without news: until the deadline, but no longer than the fan-out has run. So
    /// it looks ever more rarely, and still finds children that plain SQL has finished.
    /// </summary>
    public static TimeSpan UntilNextLook(FanOut fanOut)
    {
        var left = fanOut.Deadline - fanOut.Now;
        var age = fanOut.TimeoutSeconds - left.TotalSeconds;
        return left.AtMost(TimeSpan.FromSeconds(Math.Clamp(age, 5, 3600)));
    }

    /// <summary>Takes the fan-out's next step, if it has one. Null if there is no such fan-out any more.</summary>
    public Task<FanOut?> AdvanceAsync(Guid id) => postgres.InTransactionAsync(async transaction =>
        await FanOutProgress.LockAsync(transaction, id) is { } fanOut
            ? await progress.AdvanceAsync(transaction, fanOut, [])
            : null);

    /// <summary>
    /// Advances fan-outs that are past their deadline, have children to let out or call off, or have children that
    /// plain SQL has finished. True if there may be more.
    /// </summary>
    public async Task<bool> RepairAsync()
    {
        var ids = await postgres.QueryAsync(
            $"""
            SELECT id FROM wakeline_fanouts
            WHERE state = 'running'
              AND ({FanOut.DeadlineSql} <= now()
                   OR waiting > 0 AND total - completed - failed - waiting < coalesce(max_parallel, total))
            UNION
            SELECT fanout_id FROM n8n_postgresql_event_channel
            WHERE fanout_id IS NOT NULL AND NOT counted AND state IN ('completed', 'error')
            LIMIT {Batch}
            """,
            row => row.Get<Guid>("id"));

        // These can stay for as long as a lock does, so they must not take the others' places.
        var straggling = await postgres.QueryAsync(
            $"SELECT id FROM wakeline_fanouts WHERE has_stragglers LIMIT {Batch}", row => row.Get<Guid>("id"));
        foreach (var id in ids.Union(straggling))
        {
            await AdvanceAsync(id);
        }

        return ids.Count == Batch;
    }

    /// <summary>Has the orchestrations of a few running fan-outs looked for, the longest unwatched first.</summary>
    public async Task CheckOrchestrationsAsync()
    {
        var unwatched = await postgres.QueryAsync(
            $"""
            WITH picked AS MATERIALIZED (
                SELECT id FROM wakeline_fanouts
                WHERE state = 'running' AND watched_at < now() - interval '15 seconds'
                ORDER BY watched_at LIMIT 5
                FOR UPDATE SKIP LOCKED
            )
            UPDATE wakeline_fanouts SET watched_at = now() WHERE id = ANY(ARRAY(SELECT id FROM picked))
            RETURNING id, round
            """,
            row => new Hint.FanOut(row.Get<Guid>("id"), row.Get<int>("round"), Running: true) { HasNews = false });
        unwatched.ForEach(hints.Add);
    }
}
