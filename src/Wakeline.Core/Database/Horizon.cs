using System.Diagnostics;

namespace Wakeline.Core.Database;

/// <summary>Tells whether an old transaction, here or on a standby, keeps PostgreSQL from removing dead rows.</summary>
internal sealed class Horizon
{
    private static readonly TimeSpan LookEvery = TimeSpan.FromSeconds(1);

    private volatile Look _last = new(Oldest: null, IsHeldBack: false, At: 0);

    /// <summary>It is, if the oldest transaction that anyone can see was also the oldest a second ago.</summary>
    public async ValueTask<bool> IsHeldBackAsync(Session session)
    {
        var last = _last;
        if (Stopwatch.GetElapsedTime(last.At) < LookEvery)
        {
            return last.IsHeldBack;
        }

        _last = last with { At = Stopwatch.GetTimestamp() };
        var oldest = await session.FindAsync(
            $"""
            SELECT backend_xmin::text AS oldest FROM pg_stat_activity
            WHERE backend_xmin IS NOT NULL AND coalesce(datname = current_database(), true)
            ORDER BY age(backend_xmin) DESC LIMIT 1
            """,
            row => row.Get<string>("oldest"));
        _last = new Look(oldest, IsHeldBack: oldest == last.Oldest, Stopwatch.GetTimestamp());
        return oldest == last.Oldest;
    }

    private sealed record Look(string? Oldest, bool IsHeldBack, long At);
}
