using System.Diagnostics;
using Wakeline.Core.Database;
using Wakeline.Core.Executions.Running;
using Wakeline.Core.Input;
using Wakeline.Core.Signals;
using Wakeline.Core.Workflows;
using Wakeline.Workflows.Checkpoints;

namespace Wakeline.Core.Executions;

/// <summary>What a caller does with executions that exist: read, wait for, list, stop and delete.</summary>
internal sealed class ExecutionStore(
    Postgres postgres, ExecutionEnder ender, WorkflowVersions versions, Switchboard switchboard)
{
    private static readonly ExecutionEnd Stopped = new(ExecutionStatus.Canceled, "The execution was stopped.");

    /// <summary>One that the save settings do not keep is not found.</summary>
    public Task<Execution> GetAsync(long id) => GetAsync(id, evenIfNotKept: false);

    /// <summary>Returns an execution, kept or not, when it has ended or the patience has run out.</summary>
    public Task<Execution> WaitAsync(long id, TimeSpan patience, CancellationToken cancel) =>
        switchboard.WaitUntilAsync(
            Topic.Execution(id),
            () => GetAsync(id, evenIfNotKept: true),
            execution => execution.StoppedAt is not null,
            patience,
            cancel);

    /// <summary>The same for one that has just been started, and may well end here in a moment.</summary>
    public async Task<Execution> WaitAsync(StartedRun started, TimeSpan patience, CancellationToken cancel)
    {
        var began = Stopwatch.GetTimestamp();
        await started.HearAsync(patience, cancel);
        return await WaitAsync(started.Id, patience - Stopwatch.GetElapsedTime(began), cancel);
    }

    /// <summary>Adds every node's runs as of the last checkpoint, and the workflow as it was run.</summary>
    public async Task<Execution> WithDataAsync(Execution execution)
    {
        var workflow = (await versions.FindAsync(execution.VersionId))?.Compiled.Definition.ToJson();
        try
        {
            var state = await postgres.ReadAsync(
                session => SavedRun.RestoreAsync(session, execution.Id, new FileShelf()));
            return execution with
            {
                Data = RunData.Of(execution, state),
                CustomData = state?.CustomData ?? [],
                WorkflowData = workflow,
            };
        }
        catch (Exception problem) when (SavedRun.IsUnreadable(problem))
        {
            // Not a refusal, or one such execution would hide a whole page of others.
            return execution with { DataError = SavedRun.Explain(problem), WorkflowData = workflow };
        }
    }

    /// <summary>Newest first.</summary>
    public async Task<Page<Execution>> ListAsync(ExecutionFilter filter, PageRequest<long?> page)
    {
        // The start has no index. What started after a time has not ended before it, and that can be looked up.
        var rows = await postgres.QueryAsync(
            $"""
            SELECT {Execution.Columns}, {Execution.WorkflowNameColumn} FROM wakeline_executions e
            WHERE id < {page.After ?? long.MaxValue} AND is_kept
              AND ({filter.WorkflowId is null} OR workflow_id = {filter.WorkflowId})
              AND ({filter.Status is null} OR status = {Json.Name(filter.Status.GetValueOrDefault())})
              AND ({filter.Owner is null} OR owner = {filter.Owner})
              AND ({filter.Mode is null} OR mode = {filter.Mode})
              AND ({filter.ParentId is null} OR parent_id = {filter.ParentId})
              AND ({filter.RetryOf is null} OR retry_of = {filter.RetryOf})
              AND ({filter.StartedBefore is null} OR coalesce(started_at, created_at) < {filter.StartedBefore})
              AND ({filter.StartedAfter is null} OR coalesce(started_at, created_at) >= {filter.StartedAfter}
                   AND (stopped_at >= {filter.StartedAfter} OR status IN ('new', 'running', 'waiting')))
            ORDER BY id DESC
            LIMIT {page.Probe}
            """,
            Execution.ReadWithName);
        return page.Cut(rows, execution => execution.Id);
    }

    /// <summary>Stops it with all that it waits for. Stopping twice is harmless; another end is refused.</summary>
    public async Task<Execution> StopAsync(long id)
    {
        await postgres.InTransactionAsync(transaction => ender.StopAsync(transaction, id, Stopped));
        var execution = await GetAsync(id);
        return execution.Status == ExecutionStatus.Canceled
            ? execution
            : throw RefusalException.WrongState($"The execution has already ended as {Json.Name(execution.Status)}.");
    }

    /// <summary>It is stopped if need be, and hidden at once. Retention removes it when no parent needs it.</summary>
    public async Task<Execution> DeleteAsync(long id)
    {
        var execution = await GetAsync(id);
        await postgres.InTransactionAsync(async transaction =>
        {
            await ender.StopAsync(transaction, id, Stopped);
            await transaction.ExecuteAsync($"UPDATE wakeline_executions SET is_kept = false WHERE id = {id}");
        });
        return execution;
    }

    /// <summary>Deletes all executions of a workflow, in the same way.</summary>
    public async Task DiscardAllAsync(Session transaction, string workflowId)
    {
        var open = await transaction.QueryAsync(
            $"SELECT id FROM wakeline_executions WHERE workflow_id = {workflowId} AND stopped_at IS NULL ORDER BY id",
            row => row.Get<long>("id"));
        foreach (var id in open)
        {
            await ender.StopAsync(transaction, id, Stopped with { Error = "The workflow was deleted." });
        }

        await transaction.ExecuteAsync(
            $"UPDATE wakeline_executions SET is_kept = false WHERE workflow_id = {workflowId} AND is_kept");
    }

    private async Task<Execution> GetAsync(long id, bool evenIfNotKept) =>
        await postgres.FindAsync(
            Sql.Prepared(
                $"""
                SELECT {Execution.Columns}, output FROM wakeline_executions
                WHERE id = {id} AND (is_kept OR {evenIfNotKept})
                """),
            Execution.ReadWithOutput)
        ?? throw RefusalException.NotFound("execution", id);
}
