using Wakeline.Core.Channels;
using Wakeline.Core.Conversations;
using Wakeline.Core.Database;
using Wakeline.Core.Overview;

namespace Wakeline.Core.Upkeep;

/// <summary>Removes what ended long ago, a bounded piece at a time. Rows from before Wakeline stay.</summary>
internal sealed class Retention(Postgres postgres, Settings settings)
{
    private const int Batch = 5000;

    /// <summary>True if there may be more.</summary>
    public async Task<bool> SweepAsync()
    {
        var commands = await postgres.ExecuteAsync(
            $"""
            DELETE FROM n8n_postgresql_event_channel WHERE id = ANY(ARRAY(
                SELECT id FROM n8n_postgresql_event_channel
                WHERE fanout_id IS NULL AND NOT adopted AND state IN ('completed', 'error')
                  AND updated_at < now() - {settings.Retention}
                LIMIT {Batch} FOR UPDATE SKIP LOCKED))
            """);
        var timers = await postgres.ExecuteAsync(
            $"""
            DELETE FROM wakeline_timers WHERE id = ANY(ARRAY(
                SELECT id FROM wakeline_timers
                WHERE state IN ('done', 'cancelled') AND updated_at < now() - {settings.Retention}
                LIMIT {Batch} FOR UPDATE SKIP LOCKED))
            """);

        // One that is not kept stays a little while for whoever waits for it. A parent may wait much longer.
        var executions = await postgres.ExecuteAsync(
            $"""
            DELETE FROM wakeline_executions WHERE id = ANY(ARRAY(
                SELECT id FROM wakeline_executions e
                WHERE (is_kept AND stopped_at < now() - {settings.Retention}
                       OR NOT is_kept AND stopped_at < now() - interval '5 minutes')
                  AND NOT EXISTS (
                      SELECT FROM wakeline_executions parent
                      WHERE parent.id = e.parent_id AND parent.stopped_at IS NULL)
                LIMIT {Batch} FOR UPDATE SKIP LOCKED))
            """);
        var keys = await postgres.ExecuteAsync(
            $"""
            DELETE FROM wakeline_idempotency_keys WHERE key_hash = ANY(ARRAY(
                SELECT key_hash FROM wakeline_idempotency_keys WHERE created_at < now() - {IdempotencyKey.Lifetime}
                LIMIT {Batch} FOR UPDATE SKIP LOCKED))
            """);
        await postgres.ExecuteAsync(
            $"""
            DELETE FROM wakeline_channels WHERE starts_with(name, {ChannelName.InternalPrefix}) AND not_before < now()
            """);
        await postgres.ExecuteAsync($"DELETE FROM wakeline_rate_limits WHERE not_before < now() - interval '2 days'");
        await History.SweepAsync(postgres);
        var exchanges = await ConversationStore.SweepAsync(postgres, Batch);
        return await RemoveOneFanOutAsync() || new[] { commands, timers, executions, keys, exchanges }.Contains(Batch);
    }

    private Task<bool> RemoveOneFanOutAsync() => postgres.FindAsync(
        $"""
        WITH gone AS (
            DELETE FROM wakeline_fanouts WHERE id = (
                SELECT id FROM wakeline_fanouts
                WHERE state <> 'running'
                  AND created_at < now() - {settings.Retention} AND updated_at < now() - {settings.Retention}
                ORDER BY created_at LIMIT 1 FOR UPDATE SKIP LOCKED)
            RETURNING id
        ), items AS (
            DELETE FROM wakeline_fanout_items WHERE fanout_id = (SELECT id FROM gone)
        ), traces AS (
            DELETE FROM wakeline_fanout_traces WHERE fanout_id = (SELECT id FROM gone)
        ), children AS (
            DELETE FROM n8n_postgresql_event_channel WHERE fanout_id = (SELECT id FROM gone)
        )
        SELECT id FROM gone
        """,
        _ => true);
}
