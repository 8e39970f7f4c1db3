using Wakeline.Core.Database;

namespace Wakeline.Core.Channels;

/// <summary>
/// Says how old a channel's oldest open command can be. While an old transaction keeps PostgreSQL from forgetting the
/// commands that have ended, claims, lists and counts start there, and need not step over them all. The poller raises
/// the floors, and a trigger lowers one in the very transaction that sends an old command again.
/// </summary>
internal sealed class Floors(Postgres postgres, Horizon horizon)
{
    /// <summary>
    /// The floor of the channel <c>wanted.name</c>, or of all if that is null. Floors that the poller has left behind
    /// are not trusted, so that one which a disabled trigger made wrong cannot hide a command for good.
    /// </summary>
    public static readonly SqlText OfWanted = new(
        """
        CASE WHEN EXISTS (SELECT FROM wakeline_floors WHERE channel = '' AND since > now() - interval '1 minute')
            THEN (SELECT min(since) FROM wakeline_floors WHERE channel IN ('', wanted.name) OR wanted.name IS NULL)
            ELSE '-infinity'
        END
        """);

    /// <summary>The floor of one channel or of all, or null if none is needed or known.</summary>
    public async ValueTask<DateTime?> FindAsync(Session session, string? channel) =>
        await horizon.IsHeldBackAsync(session)
            ? await session.FindAsync(
                Sql.Prepared(
                    $"""
                    SELECT nullif({OfWanted}, '-infinity') AS floor FROM (SELECT {channel}::text AS name) wanted
                    """),
                row => row.Get<DateTime?>("floor"))
            : null;

    /// <summary>Finds the floors afresh from the commands themselves, or drops them if they are not needed.</summary>
    public Task RaiseAsync() => postgres.ReadAsync(async session =>
    {
        var isNeeded = await horizon.IsHeldBackAsync(session);

        // A command that cannot be seen yet is at most a second older than its transaction, or the trigger tells of it.
        // When another role's transaction began is not shown, and then nothing is known.
        await session.ExecuteAsync(
            $"""
            WITH gone AS (DELETE FROM wakeline_floors)
            INSERT INTO wakeline_floors
            SELECT '', least(now(), min(coalesce(xact_start, '-infinity'))) - interval '1 second'
            FROM pg_locks LEFT JOIN pg_stat_activity USING (pid)
            WHERE {isNeeded} AND relation = 'n8n_postgresql_event_channel'::regclass AND mode = 'RowExclusiveLock'
              AND database = (SELECT oid FROM pg_database WHERE datname = current_database())
            HAVING {isNeeded}
            UNION ALL
            SELECT channel_key, min(least(created_at, retry_at)) FROM n8n_postgresql_event_channel
            WHERE {isNeeded} AND state IN ('sent', 'processing') AND channel_key <> ''
              AND {Command.DeadlineSql} IS NOT NULL -- as the index of open commands has it
            GROUP BY channel_key
            """);
    });
}
