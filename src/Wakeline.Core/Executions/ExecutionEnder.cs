using System.Text;
using Wakeline.Core.Channels.Settlement;
using Wakeline.Core.Database;
using Wakeline.Core.Delivery;
using Wakeline.Core.FanOuts;
using Wakeline.Core.Signals;
using Wakeline.Core.Telemetry;
using Wakeline.Workflows.Checkpoints;

namespace Wakeline.Core.Executions;

/// <summary>Ends executions, with all that an end causes for whoever waits, in the caller's transaction.</summary>
internal sealed class ExecutionEnder(Settler settler, FanOutProgress fanOuts, Errands errands, Switchboard switchboard)
{
    /// <summary>Ends an execution that may be waiting for others, and those with it.</summary>
    public async Task StopAsync(Session transaction, long id, ExecutionEnd end)
    {
        await Errands.LockAsync(transaction, id);
        await EndAsync(transaction, id, end);
    }

    /// <summary>If it has ended already, nothing changes. Its holder, if any, is fenced out.</summary>
    public async Task EndAsync(Session transaction, long id, ExecutionEnd end)
    {
        var error = end.Error is { } message ? Storable(message) : null;
        var ties = await transaction.FindAsync(
            $"""
            UPDATE wakeline_executions
            SET status = {Json.Name(end.Status)}, error = {error}, failed_node = {end.FailedNode},
                output = {end.Output}, is_kept = {end.IsKept}, stopped_at = clock_timestamp(),
                due_at = NULL, lease_token = NULL, awaits = NULL, wait_till = NULL
            WHERE id = {id} AND stopped_at IS NULL
            RETURNING parent_id, is_awaited, stops_siblings, is_handler, command_token, retry_of, errand_ids,
                workflow_id, stopped_at - created_at AS length
            """,
            Ties.Read);
        if (ties is null)
        {
            return;
        }

        var hasFailed = end.Status != ExecutionStatus.Success;
        transaction.AfterCommit(() => RunTelemetry.Ended(ties.WorkflowId, end.Status, ties.Length));
        await Inbox.CloseAsync(transaction, id, hasFailed);
        await SettleCommandAsync(transaction, id, ties, end with { Error = error });
        if (ties.AwaitedBy is { } parent)
        {
            await (hasFailed && ties.StopsSiblings
                ? CallOffSiblingsAsync(transaction, parent)
                : PassTurnAsync(transaction, id, parent));
            await errands.WakeAsync(transaction, [parent]);
        }

        if (ties.IsOnErrand)
        {
            await CallOffErrandAsync(transaction, id);
        }

        if (!hasFailed && ties.RetryOf is { } first)
        {
            await transaction.ExecuteAsync(
                $"UPDATE wakeline_executions SET retry_success_id = {id} WHERE id = {first}");
        }

        switchboard.Announce(transaction, [Topic.Execution(id)]);
    }

    /// <summary>Lets a child's next sibling start, unless the child has done so before.</summary>
    public async Task PassTurnAsync(Session transaction, long id, long parentId)
    {
        // The lock passes over a sibling that is being stopped, which would otherwise run after its end.
        await transaction.ExecuteAsync(
            $"""
            WITH passed AS (UPDATE wakeline_executions SET has_turn = false WHERE id = {id} AND has_turn RETURNING id)
            UPDATE wakeline_executions SET has_turn = true, due_at = now()
            WHERE EXISTS (SELECT FROM passed) AND id = (
                SELECT id FROM wakeline_executions
                WHERE parent_id = {parentId} AND stopped_at IS NULL AND id > {id} AND status = 'new' AND due_at IS NULL
                ORDER BY id LIMIT 1 FOR NO KEY UPDATE)
            """);
        switchboard.Announce(transaction, [Topic.Runs]);
    }

    /// <summary>An error may quote anything, but PostgreSQL takes neither NUL nor half of a surrogate pair.</summary>
    private static string Storable(string text) =>
        Encoding.UTF8.GetString(Encoding.UTF8.GetBytes(text)).Replace('\0', '\uFFFD');

    private static Task<int> CallOffSiblingsAsync(Session transaction, long parentId) => transaction.ExecuteAsync(
        $"""
        DELETE FROM wakeline_executions
        WHERE parent_id = {parentId} AND stopped_at IS NULL AND status = 'new' AND due_at IS NULL
        """);

    private async Task SettleCommandAsync(Session transaction, long id, Ties ties, ExecutionEnd end)
    {
        var hasFailed = end.Status != ExecutionStatus.Success;
        if (ties.Command is { } attempt && (hasFailed || ties.IsHandler))
        {
            var outcome = hasFailed ? ToFailure(id, end) : ToResult(end.Output!);
            await settler.SettleAsync(transaction, new Callback(attempt, outcome));
        }
    }

    private static Outcome ToFailure(long id, ExecutionEnd end)
    {
        var result = new { error = end.Error, code = "workflow_failed", executionId = $"{id}", node = end.FailedNode };
        var retry = end.Status == ExecutionStatus.Canceled ? Retry.Never : Retry.Counted;
        return new Outcome(RawJson.Of(result), Failed: true) { Retry = retry };
    }

    private static Outcome ToResult(byte[] output) => ForeignBody.ToOutcome(Checkpoint.UnpackFields(output));

    /// <summary>Nobody is left to want what a stopped execution was waiting for.</summary>
    private async Task CallOffErrandAsync(Session transaction, long id)
    {
        await CallOffSiblingsAsync(transaction, id);
        var children = await transaction.QueryAsync(
            $"SELECT id FROM wakeline_executions WHERE parent_id = {id} AND stopped_at IS NULL AND is_awaited",
            row => row.Get<long>("id"));
        var orphaned = new ExecutionEnd(ExecutionStatus.Canceled, "The execution that called it was stopped.");
        foreach (var child in children)
        {
            await EndAsync(transaction, child, orphaned);
        }

        var running = await transaction.QueryAsync(
            $"SELECT {FanOut.Columns} FROM wakeline_fanouts WHERE execution_id = {id} AND state = 'running' FOR UPDATE",
            FanOut.Read);
        foreach (var fanOut in running)
        {
            await fanOuts.AdvanceAsync(transaction, fanOut, [], Ending.Cancelled);
        }

        var commands = await transaction.QueryAsync(
            $"""
            SELECT id FROM n8n_postgresql_event_channel
            WHERE execution_id = {id} AND state IN ('sent', 'processing')
            """,
            row => new Cancellation(row.Get<Guid>("id")));
        await settler.SettleAsync(transaction, [.. commands]);
    }

    private sealed record Ties(
        long? AwaitedBy,
        bool StopsSiblings,
        bool IsHandler,
        CallbackToken? Command,
        long? RetryOf,
        bool IsOnErrand,
        string WorkflowId,
        TimeSpan Length)
    {
        public static Ties Read(Row row) => new(
            row.Get<bool>("is_awaited") ? row.Get<long>("parent_id") : null,
            row.Get<bool>("stops_siblings"),
            row.Get<bool>("is_handler"),
            CallbackToken.Parse(row.Get<string?>("command_token") ?? ""),
            row.Get<long?>("retry_of"),
            row.Get<string[]?>("errand_ids") is not null,
            row.Get<string>("workflow_id"),
            row.Get<TimeSpan>("length"));
    }
}
