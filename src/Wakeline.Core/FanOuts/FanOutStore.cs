using Wakeline.Core.Channels;
using Wakeline.Core.Channels.Settlement;
using Wakeline.Core.Database;
using Wakeline.Core.Input;
using Wakeline.Core.Signals;
using Wakeline.Workflows.Telemetry;

namespace Wakeline.Core.FanOuts;

/// <summary>What a caller does with fan-outs: start, wait for, list, cancel and retry.</summary>
internal sealed class FanOutStore(
    Postgres postgres, FanOutProgress progress, CommandGuard guard, Switchboard switchboard, Settings settings)
{
    public async Task<FanOut> StartAsync(NewFanOut request, IdempotencyKey? key)
    {
        var id = Ids.Next();
        return await postgres.InTransactionAsync(async transaction =>
            await transaction.FindOrReserveAsync(key, [id]) is [var first]
                ? await LockAsync(transaction, first)
                : await StartAsync(transaction, id, request, executionId: null));
    }

    /// <summary>Starts one inside a transaction, perhaps for an execution that waits for it.</summary>
    public async Task<FanOut> StartAsync(Session transaction, Guid id, NewFanOut request, long? executionId)
    {
        if (request.Target is ChannelTarget target)
        {
            var items = request.Items.Select((text, index) => ($"items[{index}]", text));
            await guard.RefuseDangerousAsync(transaction, target.Channel, items);
        }

        await WorkflowTarget.RefuseUnknownAsync(transaction, request.Target, "target");
        await WorkflowTarget.RefuseUnknownAsync(transaction, request.Notify, "notify");
        await InsertAsync(transaction, id, request, executionId);
        return await BeginAsync(transaction, id);
    }

    public async Task<FanOut> GetAsync(Guid id) =>
        await postgres.FindAsync($"SELECT {FanOut.Columns} FROM wakeline_fanouts WHERE id = {id}", FanOut.Read)
        ?? throw RefusalException.NotFound("fan-out", id);

    /// <summary>Returns the fan-out once it has ended, or as it is when the patience runs out.</summary>
    public Task<FanOut> WaitAsync(Guid id, TimeSpan patience, CancellationToken cancel) =>
        switchboard.WaitUntilAsync(
            Topic.Finished(id), () => GetAsync(id), fanOut => !fanOut.IsRunning, patience, cancel);

    /// <summary>Newest first.</summary>
    public async Task<Page<FanOut>> ListAsync(FanOutState? state, PageRequest<Position> page, string? owner)
    {
        var before = page.After ?? Position.Last;
        var rows = await postgres.QueryAsync(
            $"""
            SELECT {FanOut.Columns} FROM wakeline_fanouts
            WHERE (created_at, id) < ({before.CreatedAt.ToUniversalTime()}, {before.Id})
              AND ({state is null} OR state = {Json.Name(state.GetValueOrDefault())})
              AND ({owner is null} OR owner = {owner})
            ORDER BY created_at DESC, id DESC
            LIMIT {page.Probe}
            """,
            FanOut.Read);
        return page.Cut(rows, fanOut => new Position(fanOut.CreatedAt, fanOut.Id));
    }

    /// <summary>Cancelling twice is harmless; a fan-out that has ended in another way is refused.</summary>
    public async Task<FanOut> CancelAsync(Guid id)
    {
        var fanOut = await postgres.InTransactionAsync(async transaction =>
            await progress.AdvanceAsync(transaction, await LockAsync(transaction, id), [], Ending.Cancelled));
        return fanOut.Error is { } error && Outcome.IsCancellation(error)
            ? fanOut
            : throw RefusalException.WrongState($"The fan-out has already ended as {Json.Name(fanOut.State)}.");
    }

    /// <summary>Runs every child that has not succeeded again, under a new deadline.</summary>
    public Task<FanOut> RetryAsync(Guid id) => postgres.InTransactionAsync(async transaction =>
    {
        if (await LockAsync(transaction, id) is { State: not FanOutState.Error and var state })
        {
            throw RefusalException.WrongState(
                $"Only a failed fan-out can be retried, and this one is {Json.Name(state)}.");
        }

        // They become items again, under their old ids, so that maxParallel holds for them too.
        await transaction.ExecuteAsync(
            $"""
            WITH failed AS (
                DELETE FROM n8n_postgresql_event_channel WHERE fanout_id = {id} AND state <> 'completed'
                RETURNING fanout_id, fanout_index, id, command, attempt, answered_attempt, callback_secret
            )
            INSERT INTO wakeline_fanout_items
                (fanout_id, fanout_index, command_id, command, attempt, answered_attempt, callback_secret)
            SELECT * FROM failed
            """);

        // Counted afresh: plain SQL may have finished or removed children since the end.
        await transaction.ExecuteAsync(
            $"""
            WITH tally AS (
                SELECT (SELECT count(*) FROM wakeline_fanout_items WHERE fanout_id = {id}) AS waiting,
                       count(*) FILTER (WHERE counted) AS counted, count(*) AS kept
                FROM n8n_postgresql_event_channel WHERE fanout_id = {id}
            )
            UPDATE wakeline_fanouts
            SET state = 'running', error = NULL, has_stragglers = false,
                round = round + 1, started_at = now(), updated_at = now(),
                waiting = tally.waiting, completed = tally.counted, failed = total - tally.waiting - tally.kept
            FROM tally WHERE id = {id}
            """);
        return await BeginAsync(transaction, id);
    });

    private static async Task<FanOut> LockAsync(Session transaction, Guid id) =>
        await FanOutProgress.LockAsync(transaction, id) ?? throw RefusalException.NotFound("fan-out", id);

    private static async Task InsertAsync(Session transaction, Guid id, NewFanOut request, long? executionId)
    {
        await transaction.ExecuteAsync(
            $"""
            WITH items AS (
                INSERT INTO wakeline_fanout_items (fanout_id, fanout_index, command_id, command)
                SELECT {id}, number - 1, command_id, command
                FROM unnest({Array.ConvertAll(request.Items, _ => Ids.Next())}, {request.Items})
                    WITH ORDINALITY AS item (command_id, command, number)
            ), traced AS (
                INSERT INTO wakeline_fanout_traces SELECT {id}, {Tracing.Current} WHERE {Tracing.Current is not null}
            )
            INSERT INTO wakeline_fanouts
                (id, target, notify, quorum, fail_fast, max_parallel, max_attempts, timeout_seconds, total, waiting,
                 execution_id, owner)
            VALUES ({id}, {request.Target.ToJson()}, {request.Notify?.ToJson()}, {request.Rule.Quorum},
                    {request.Rule.FailFast}, {request.MaxParallel}, {request.MaxAttempts}, {request.TimeoutSeconds},
                    {request.Items.Length}, {request.Items.Length}, {executionId}, {request.Owner})
            """);
    }

    /// <summary>The orchestration dispatches the children; the fast path saves it the trouble.</summary>
    private async Task<FanOut> BeginAsync(Session transaction, Guid id)
    {
        var fanOut = await LockAsync(transaction, id);
        progress.Hint(transaction, fanOut);
        return settings.FastPath || fanOut.Total == 0 ? await progress.AdvanceAsync(transaction, fanOut, []) : fanOut;
    }
}
