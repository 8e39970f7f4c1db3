using System.Collections.Concurrent;
using System.Diagnostics;
using Wakeline.Core.Database;
using Wakeline.Core.Signals;

namespace Wakeline.Core.Executions.Running;

/// <summary>Turns callers away while far more executions queue than the instances get through.</summary>
internal sealed class RunBacklog(Settings settings)
{
    private readonly ConcurrentDictionary<Lane, (bool IsFull, long At)> _seen = new();

    /// <summary>Counting takes a while, so what was seen holds for a second.</summary>
    /// <exception cref="RefusalException">The lane's queue is at its limit.</exception>
    public async Task RefuseIfFullAsync(Session session, Lane lane)
    {
        if (!_seen.TryGetValue(lane, out var seen) || Stopwatch.GetElapsedTime(seen.At) > Switchboard.LookEvery)
        {
            // Meanwhile others go by the last count.
            _seen[lane] = seen with { At = Stopwatch.GetTimestamp() };
            var isFull = await session.FindAsync(
                $"""
                SELECT FROM wakeline_executions WHERE lane = {(int)lane} AND due_at <= now()
                ORDER BY due_at OFFSET {settings.MaxQueuedRuns - 1} LIMIT 1
                """,
                _ => true);
            _seen[lane] = seen = (isFull, Stopwatch.GetTimestamp());
        }

        if (seen.IsFull)
        {
            var message = $"{settings.MaxQueuedRuns} executions wait to run already (WAKELINE_MAX_QUEUED_RUNS). "
                + "This one was not stored. Try again later.";
            throw new RefusalException(Refusal.Busy, "too_many_runs", message);
        }
    }
}
