using Wakeline.Core.Database;

namespace Wakeline.Core.Overview;

/// <summary>One step: what ended in it, and the most that was seen waiting. All are null if nothing looked.</summary>
internal sealed record Point(
    DateTime At,
    long? CommandsCompleted,
    long? CommandsFailed,
    long? ExecutionsSucceeded,
    long? ExecutionsFailed,
    long? Backlog,
    double? OldestWaitingSeconds);

internal sealed record Series(int StepSeconds, List<Point> Data);

/// <summary>Reads the samples as a series of equal steps.</summary>
internal sealed class History(Postgres postgres)
{
    public const int MostMinutes = 7 * 24 * 60;

    private const int MostPoints = 360;
    private const int SampleSeconds = 10;

    /// <summary>It ends with the last sample that is whole, so its last step is as long as the others.</summary>
    public async Task<Series> ReadAsync(int minutes)
    {
        var samples = minutes * 60 / SampleSeconds;
        var samplesInStep = (samples + MostPoints - 1) / MostPoints;
        var (steps, seconds) = ((samples + samplesInStep - 1) / samplesInStep, samplesInStep * SampleSeconds);
        var step = TimeSpan.FromSeconds(seconds);
        var points = await postgres.QueryAsync(
            $"""
            SELECT began, found.*
            FROM (
                SELECT wakeline_sample_of(now() - interval '3 s') - back * {seconds} * interval '1 s' AS began
                FROM generate_series(1, {steps}) back
            ) grid CROSS JOIN LATERAL (
                SELECT sum(commands_completed)::bigint AS completed, sum(commands_failed)::bigint AS failed,
                       sum(executions_succeeded)::bigint AS runs_succeeded,
                       sum(executions_failed)::bigint AS runs_failed,
                       max(backlog) AS backlog, max(oldest_waiting_seconds) AS oldest
                FROM wakeline_samples WHERE at >= began AND at < began + {step}
            ) found
            ORDER BY began
            """,
            row => new Point(
                row.Time("began"),
                row.Get<long?>("completed"),
                row.Get<long?>("failed"),
                row.Get<long?>("runs_succeeded"),
                row.Get<long?>("runs_failed"),
                row.Get<long?>("backlog"),
                row.Get<double?>("oldest")));
        return new Series(seconds, points);
    }

    /// <summary>Removes the samples that no series reaches.</summary>
    public static Task<int> SweepAsync(Postgres postgres) =>
        postgres.ExecuteAsync($"DELETE FROM wakeline_samples WHERE at < now() - interval '8 days'");
}
