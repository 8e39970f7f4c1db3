using Wakeline.Core.Database;
using Wakeline.Core.Input;

namespace Wakeline.Core.Channels;

internal enum ChannelOrder
{
    Name,

    /// <summary>Only those on which a command waits, the longest wait first.</summary>
    Waiting,
}

/// <summary>A place in the list of channels that is ordered by their oldest waiting command.</summary>
internal sealed record WaitingSince(DateTimeOffset Oldest, string? Name);

/// <summary>Finds channels. It hops from name to name along an index, in place of reading every command.</summary>
internal sealed class ChannelLists(Postgres postgres, ChannelStore channels)
{
    /// <param name="search">What a name must hold, in either case.</param>
    /// <param name="page">The part that is wanted.</param>
    public async Task<Page<Channel>> ByNameAsync(string search, PageRequest<string> page)
    {
        // The hops come in order, so the first limit ends them early.
        var names = await postgres.QueryAsync(
            $"""
            WITH RECURSIVE used (name) AS (
                SELECT min(channel_key) FROM n8n_postgresql_event_channel WHERE channel_key > {page.After ?? ""}
                UNION ALL
                SELECT (SELECT min(channel_key) FROM n8n_postgresql_event_channel WHERE channel_key > used.name)
                FROM used WHERE used.name IS NOT NULL
            )
            (SELECT name FROM used
             WHERE NOT starts_with(name, {ChannelName.InternalPrefix}) AND strpos(lower(name), lower({search})) > 0
             LIMIT {page.Probe})
            UNION
            (SELECT name FROM wakeline_channels
             WHERE NOT starts_with(name, {ChannelName.InternalPrefix}) AND strpos(lower(name), lower({search})) > 0
               AND name > {page.After ?? ""}
             ORDER BY name
             LIMIT {page.Probe})
            ORDER BY name
            LIMIT {page.Probe}
            """,
            row => row.Get<string>("name"));
        return await DescribeAsync(page.Cut(names, name => name));
    }

    public async Task<Page<Channel>> ByWaitAsync(string search, PageRequest<WaitingSince> page)
    {
        var after = page.After ?? new WaitingSince(DateTimeOffset.MinValue, "");
        var waiting = await postgres.QueryAsync(
            $"""
            WITH RECURSIVE waiting (name, oldest) AS (
                (SELECT channel_key, created_at FROM n8n_postgresql_event_channel
                 WHERE state = 'sent' ORDER BY channel_key, created_at LIMIT 1)
                UNION ALL
                SELECT next.* FROM waiting CROSS JOIN LATERAL (
                    SELECT channel_key, created_at FROM n8n_postgresql_event_channel
                    WHERE state = 'sent' AND channel_key > waiting.name ORDER BY channel_key, created_at LIMIT 1
                ) next
            )
            SELECT name, oldest FROM waiting
            WHERE NOT starts_with(name, {ChannelName.InternalPrefix}) AND strpos(lower(name), lower({search})) > 0
              AND (oldest, name) > ({after.Oldest.ToUniversalTime()}, {after.Name ?? ""})
            ORDER BY oldest, name
            LIMIT {page.Probe}
            """,
            row => new WaitingSince(row.Time("oldest"), row.Get<string>("name")));
        return await DescribeAsync(page.Cut(waiting, place => place).Select(place => place.Name!));
    }

    private async Task<Page<Channel>> DescribeAsync(Page<string> names) =>
        new(await channels.DescribeAsync([.. names.Data]), names.NextCursor);
}
