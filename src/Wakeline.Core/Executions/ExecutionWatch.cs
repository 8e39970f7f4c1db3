using Wakeline.Core.Database;

namespace Wakeline.Core.Executions;

/// <summary>What the poller does for executions, besides having the due ones claimed.</summary>
internal sealed class ExecutionWatch(Postgres postgres, ExecutionEnder ender)
{
    private const int Batch = 100;

    /// <summary>Wakes the executions whose last command plain SQL has finished.</summary>
    public Task WakeForCommandsAsync() => postgres.ExecuteAsync(
        $"""
        UPDATE wakeline_executions SET due_at = now() WHERE id = ANY(ARRAY(
            SELECT id FROM wakeline_executions e
            WHERE awaits = 'commands' AND status = 'waiting' AND due_at IS NULL AND {Errands.IsOver}
            FOR NO KEY UPDATE SKIP LOCKED))
        """);

    /// <summary>Stops runs whose command has timed out or was cancelled. True if there may be more.</summary>
    public async Task<bool> StopUnwantedAsync()
    {
        var unwanted = await postgres.QueryAsync(
            $"""
            SELECT id FROM wakeline_executions e
            WHERE is_handler AND stopped_at IS NULL AND NOT EXISTS (
                SELECT FROM n8n_postgresql_event_channel WHERE id = e.command_id AND state IN ('sent', 'processing'))
            LIMIT {Batch}
            """,
            row => row.Get<long>("id"));
        var end = new ExecutionEnd(ExecutionStatus.Canceled, "The command that it ran for timed out or was cancelled.");
        foreach (var id in unwanted)
        {
            await postgres.InTransactionAsync(transaction => ender.StopAsync(transaction, id, end));
        }

        return unwanted.Count == Batch;
    }
}
