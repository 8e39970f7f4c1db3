using Wakeline.Core.Database;
using Wakeline.Core.Signals;

namespace Wakeline.Core.Channels;

/// <summary>Channels and their settings. A channel exists as soon as it has either a command or settings.</summary>
internal sealed class ChannelStore(Postgres postgres, Switchboard switchboard)
{
    private static readonly TimeSpan LongestHold = TimeSpan.FromMinutes(5);

    public static async Task<ChannelSettings> SettingsAsync(Session session, string name) =>
        await session.FindAsync($"SELECT * FROM wakeline_channels WHERE name = {name}", ChannelSettings.Read)
        ?? ChannelSettings.Default;

    public async Task<Channel> PutAsync(string name, ChannelSettings settings)
    {
        await postgres.ReadAsync(session => WorkflowTarget.RefuseUnknownAsync(session, settings.Handler, "handler"));
        await ChangeAsync(
            name,
            $"""
            INSERT INTO wakeline_channels AS old (name, handler, concurrency, rate_per_second, paused, command_guard)
            VALUES ({name}, {settings.Handler?.ToJson()}, {settings.Concurrency}, {settings.RatePerSecond},
                    {settings.Paused}, {settings.CommandGuard})
            ON CONFLICT (name) DO UPDATE
            SET handler = excluded.handler, concurrency = excluded.concurrency, paused = excluded.paused,
                rate_per_second = excluded.rate_per_second, command_guard = excluded.command_guard,
                not_before = CASE WHEN old.rate_per_second = excluded.rate_per_second THEN old.not_before END
            """);
        return await GetAsync(name);
    }

    /// <summary>Puts the settings back to their defaults. The commands stay.</summary>
    public Task DeleteAsync(string name) => ChangeAsync(name, $"DELETE FROM wakeline_channels WHERE name = {name}");

    /// <summary>Stops all claims for a while, because the channel's receiver has asked for a rest.</summary>
    public Task HoldAsync(string name, TimeSpan length) => postgres.ExecuteAsync(
        $"""
        INSERT INTO wakeline_channels AS old (name, not_before) VALUES ({name}, now() + {length.AtMost(LongestHold)})
        ON CONFLICT (name) DO UPDATE SET not_before = greatest(old.not_before, excluded.not_before)
        """);

    public async Task<Channel> GetAsync(string name) =>
        (await DescribeAsync([name])).SingleOrDefault() ?? throw RefusalException.NotFound("channel", name);

    /// <summary>
    /// Makes one row of each channel's tallies of ended commands, to keep their sum quick. What is new in them goes to
    /// the overview.
    /// </summary>
    public Task FoldTalliesAsync() => postgres.ExecuteAsync(
        $"""
        WITH parts AS (
            DELETE FROM wakeline_channel_tallies
            WHERE channel = ANY(ARRAY(SELECT DISTINCT channel FROM wakeline_channel_tallies WHERE NOT is_folded))
            RETURNING channel, completed, error, is_folded
        ), sampled AS (
            INSERT INTO wakeline_samples AS old (at, commands_completed, commands_failed)
            SELECT wakeline_sample_of(now()), sum(greatest(completed, 0)), sum(greatest(error, 0))
            FROM parts WHERE NOT is_folded HAVING count(*) > 0
            ON CONFLICT (at) DO UPDATE
            SET commands_completed = old.commands_completed + excluded.commands_completed,
                commands_failed = old.commands_failed + excluded.commands_failed
        )
        INSERT INTO wakeline_channel_tallies
        SELECT channel, sum(completed), sum(error), true FROM parts
        GROUP BY channel HAVING (sum(completed), sum(error)) <> (0, 0)
        """);

    /// <summary>Those of the channels that exist, in the order given.</summary>
    public Task<List<Channel>> DescribeAsync(string[] names) => postgres.QueryAsync(
        $"""
        SELECT *
        FROM unnest({names}) WITH ORDINALITY AS wanted (name, place)
        LEFT JOIN wakeline_channels settings USING (name)
        CROSS JOIN LATERAL (SELECT {Floors.OfWanted} AS floor OFFSET 0) known
        CROSS JOIN LATERAL (
            SELECT count(*) AS sent, min(created_at) AS oldest, now() AS now
            FROM n8n_postgresql_event_channel WHERE channel_key = wanted.name AND state = 'sent' AND created_at >= floor
        ) waiting
        CROSS JOIN LATERAL (
            SELECT count(*) AS processing
            FROM n8n_postgresql_event_channel
            WHERE channel_key = wanted.name AND state = 'processing' AND created_at >= floor
        ) held
        CROSS JOIN LATERAL (
            SELECT coalesce(sum(completed), 0)::bigint AS completed, coalesce(sum(error), 0)::bigint AS error
            FROM wakeline_channel_tallies WHERE channel = wanted.name
        ) ended
        WHERE settings.paused IS NOT NULL OR sent + processing + completed + error > 0
        ORDER BY place
        """,
        row => new Channel(ChannelSettings.Read(row))
        {
            Name = row.Get<string>("name"),
            Counts = new StateCounts(
                row.Get<long>("sent"), row.Get<long>("processing"), row.Get<long>("completed"), row.Get<long>("error")),
            OldestAgeSeconds = (row.Time("now") - row.Get<DateTime?>("oldest"))?.TotalSeconds,
        });

    private Task<int> ChangeAsync(string name, Sql change) => postgres.InTransactionAsync(transaction =>
    {
        switchboard.AnnounceWork(transaction, name);
        return transaction.ExecuteAsync(change);
    });
}
