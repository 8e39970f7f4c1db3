using System.Diagnostics;
using Wakeline.Core.Database;

namespace Wakeline.Core.Overview;

/// <summary>How many commands wait to be taken, and the age of the oldest, or zero if none does.</summary>
internal sealed record Sample(long Backlog, double OldestSeconds)
{
    private readonly long _takenAt = Stopwatch.GetTimestamp();

    public TimeSpan Age => Stopwatch.GetElapsedTime(_takenAt);
}

/// <summary>Writes down how the installation is doing, for the overview. Any number of instances may do it.</summary>
internal sealed class Sampler(Postgres postgres)
{
    /// <summary>What this instance last found. Null if it does not run the poller.</summary>
    public Sample? Latest { get; private set; }

    public async Task SampleAsync()
    {
        await CountExecutionsAsync();
        Latest = await postgres.FindAsync(
            $"""
            WITH waiting AS (
                SELECT count(*) AS backlog,
                       greatest(date_part('epoch', now() - min(created_at) FILTER (WHERE isfinite(created_at))), 0)
                           AS seconds
                FROM n8n_postgresql_event_channel WHERE state = 'sent'
            ), noted AS (
                INSERT INTO wakeline_samples AS old (at, backlog, oldest_waiting_seconds)
                SELECT wakeline_sample_of(now()), backlog, seconds FROM waiting
                ON CONFLICT (at) DO UPDATE
                SET backlog = greatest(old.backlog, excluded.backlog),
                    oldest_waiting_seconds = greatest(old.oldest_waiting_seconds, excluded.oldest_waiting_seconds)
            )
            SELECT * FROM waiting
            """,
            row => new Sample(row.Get<long>("backlog"), row.Get<double>("seconds")));
    }

    // The last sample is counted again, since executions went on ending in it. A run's stopped_at is a moment before
    // its commit. Commands are counted where their tallies are folded.
    private Task<int> CountExecutionsAsync() => postgres.ExecuteAsync(
        $"""
        INSERT INTO wakeline_samples AS old (at, executions_succeeded, executions_failed)
        SELECT wakeline_sample_of(stopped_at), count(*) FILTER (WHERE status = 'success'),
               count(*) FILTER (WHERE status IN ('error', 'crashed'))
        FROM wakeline_executions
        WHERE is_kept IN (true, false) AND stopped_at <= now() AND stopped_at >= (
            SELECT wakeline_sample_of(greatest(least(max(at), now() - interval '5 s'), now() - interval '5 minutes'))
            FROM wakeline_samples WHERE backlog IS NOT NULL)
        GROUP BY 1 ORDER BY 1
        ON CONFLICT (at) DO UPDATE
        SET executions_succeeded = greatest(old.executions_succeeded, excluded.executions_succeeded),
            executions_failed = greatest(old.executions_failed, excluded.executions_failed)
        """);
}
