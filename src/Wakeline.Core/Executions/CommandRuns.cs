using Wakeline.Core.Database;
using Wakeline.Core.Input;

namespace Wakeline.Core.Executions;

/// <summary>The executions that were given a command: one for each attempt that a workflow made at it.</summary>
internal sealed class CommandRuns(Postgres postgres)
{
    /// <summary>Newest first.</summary>
    public async Task<Page<Execution>> ListAsync(Guid commandId, PageRequest<long?> page)
    {
        var rows = await postgres.QueryAsync(
            $"""
            SELECT {Execution.Columns}, {Execution.WorkflowNameColumn} FROM wakeline_executions e
            WHERE command_id = {commandId} AND id < {page.After ?? long.MaxValue} AND is_kept
            ORDER BY id DESC
            LIMIT {page.Probe}
            """,
            Execution.ReadWithName);
        return page.Cut(rows, execution => execution.Id);
    }
}
