using Wakeline.Core.Channels;
using Wakeline.Core.Database;

namespace Wakeline.Core.Delivery;

/// <summary>A channel on which commands wait for a handler, and how long until the first of them is due.</summary>
internal sealed record WaitingChannel(string Name, TimeSpan DueIn, bool IsMetered);

/// <summary>Finds the commands that wait for handlers.</summary>
internal sealed class Backlog(Postgres postgres)
{
    private const int Large = 1000;

    // Hops from channel to channel along the index of sent commands, so the cost does not grow with their number.
    public Task<List<WaitingChannel>> ChannelsAsync() => postgres.QueryAsync(
        Sql.Prepared(
            $"""
            WITH RECURSIVE heads (name, due_at) AS (
                (SELECT channel_key, coalesce(retry_at, created_at) FROM n8n_postgresql_event_channel
                 WHERE state = 'sent' ORDER BY 1, 2 LIMIT 1)
                UNION ALL
                SELECT next.* FROM heads CROSS JOIN LATERAL (
                    SELECT channel_key, coalesce(retry_at, created_at) FROM n8n_postgresql_event_channel
                    WHERE state = 'sent' AND channel_key > heads.name ORDER BY 1, 2 LIMIT 1) next
            )
            SELECT name, concurrency IS NOT NULL OR rate_per_second IS NOT NULL AS is_metered,
                   least(greatest(due_at, not_before, now()), now() + interval '1 hour') - now() AS due_in
            FROM heads LEFT JOIN wakeline_channels USING (name)
            WHERE handler IS NOT NULL AND NOT paused OR starts_with(name, {ChannelName.InternalPrefix})
            ORDER BY due_at
            """),
        row => new WaitingChannel(row.Get<string>("name"), row.Get<TimeSpan>("due_in"), row.Get<bool>("is_metered")));

    /// <summary>Whether more instances would help. They would not with a channel that has limits of its own.</summary>
    public async Task<bool> IsLargeAsync()
    {
        var open = (await ChannelsAsync()).Where(channel => channel.DueIn == TimeSpan.Zero && !channel.IsMetered);
        return await postgres.FindAsync(
            $"""
            SELECT FROM n8n_postgresql_event_channel
            WHERE state = 'sent' AND coalesce(retry_at, created_at) <= now()
              AND channel_key = ANY({open.Select(channel => channel.Name).ToArray()})
            OFFSET {Large} LIMIT 1
            """,
            _ => true);
    }
}
