using Wakeline.Core.Database;
using Wakeline.Core.Signals;

namespace Wakeline.Core.Executions;

/// <summary>What a suspended execution waits for.</summary>
internal enum Awaited
{
    Time,
    Callback,
    Commands,
    Workflows,
    FanOut,
}

/// <summary>Wakes an execution in the transaction that ends the last of the work it waits for.</summary>
internal sealed class Errands(Switchboard switchboard)
{
    /// <summary>True of an execution <c>e</c> whose errand has nothing open.</summary>
    public static readonly SqlText IsOver = new(
        """
        CASE e.awaits
            WHEN 'commands' THEN NOT EXISTS (
                SELECT FROM n8n_postgresql_event_channel WHERE execution_id = e.id AND state IN ('sent', 'processing'))
            WHEN 'fanOut' THEN NOT EXISTS (SELECT FROM wakeline_fanouts WHERE execution_id = e.id AND state = 'running')
            WHEN 'workflows' THEN NOT EXISTS (
                SELECT FROM wakeline_executions WHERE parent_id = e.id AND stopped_at IS NULL AND is_awaited)
            ELSE false
        END
        """);

    /// <summary>
    /// Locks an execution after all that it waits for, however far down. A part that ends locks itself and then its
    /// waiter, so whoever ends a waiter must go the same way round.
    /// </summary>
    public static async Task LockAsync(Session transaction, long executionId)
    {
        var family = await transaction.QueryAsync(
            $"""
            WITH RECURSIVE family AS (
                SELECT {executionId} AS id
                UNION ALL
                SELECT e.id FROM family JOIN wakeline_executions e ON e.parent_id = family.id
                WHERE stopped_at IS NULL AND is_awaited
            )
            SELECT id FROM family
            """,
            row => row.Get<long>("id"));
        var ids = family.ToArray();
        await transaction.ExecuteAsync(
            $"""
            SELECT FROM wakeline_fanouts
            WHERE execution_id = ANY({ids}) AND state = 'running' ORDER BY id FOR UPDATE
            """);
        await transaction.ExecuteAsync(
            $"""
            SELECT FROM n8n_postgresql_event_channel
            WHERE execution_id = ANY({ids}) AND state IN ('sent', 'processing') ORDER BY id FOR UPDATE
            """);
        await transaction.ExecuteAsync(
            $"SELECT FROM wakeline_executions WHERE id = ANY({ids}) ORDER BY depth DESC, id FOR NO KEY UPDATE");
    }

    public async Task WakeAsync(Session transaction, IEnumerable<long?> executionIds)
    {
        if (executionIds.OfType<long>().Distinct().ToArray() is not [_, ..] ids)
        {
            return;
        }

        // Two parts that end at once would each see the other still open. So they take turns, and then look.
        await transaction.ExecuteAsync(
            $"SELECT FROM wakeline_executions WHERE id = ANY({ids}) ORDER BY id FOR NO KEY UPDATE");
        var woken = await transaction.ExecuteAsync(
            $"""
            UPDATE wakeline_executions e SET due_at = now()
            WHERE id = ANY({ids}) AND status = 'waiting' AND {IsOver}
            """);
        if (woken > 0)
        {
            switchboard.Announce(transaction, [Topic.Runs]);
        }
    }
}
