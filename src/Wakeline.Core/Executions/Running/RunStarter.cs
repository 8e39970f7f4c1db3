using Microsoft.Extensions.Hosting;
using Wakeline.Core.Background;
using Wakeline.Core.Database;
using Wakeline.Workflows.Checkpoints;

namespace Wakeline.Core.Executions.Running;

/// <summary>
/// Starts an execution that stands alone: nothing else is committed with it. On the fast path its row is born under
/// this instance's lease, along with those of other callers, and it runs here at once. Otherwise it queues.
/// </summary>
internal sealed class RunStarter(
    Postgres postgres,
    ExecutionWriter writer,
    RunBacklog backlog,
    RunRoom room,
    Runs runs,
    Settings settings,
    IHostApplicationLifetime lifetime)
{
    private readonly Batcher<Start, (HeldExecution, OpenRequest?)> _batcher =
        new(starts => InsertHeldAsync(postgres, starts));

    /// <exception cref="RefusalException">Too many executions wait to run.</exception>
    public async Task<StartedRun> StartAsync(NewExecution execution, bool owesReply) =>
        await TryStartHereAsync(execution, owesReply) ?? await QueueAsync(execution, owesReply);

    private static async Task<(HeldExecution, OpenRequest?)[]> InsertHeldAsync(Postgres postgres, Start[] starts)
    {
        T[] Each<T>(Func<NewExecution, T> column) => Array.ConvertAll(starts, start => column(start.Execution));

        var tokens = Array.ConvertAll(starts, _ => Guid.NewGuid());
        var owing = tokens.Where((_, index) => starts[index].OwesReply).ToArray();
        var rows = await postgres.QueryAsync(
            Sql.Prepared(
                $"""
                WITH held AS (
                    INSERT INTO wakeline_executions
                        (lease_token, workflow_id, version_id, mode, start_node, is_prompt, uses_drafts, input,
                         traceparent, status, started_at, due_at)
                    SELECT *, 'running', now(), now() + {OwnLease.Length} FROM unnest(
                        {tokens}, {Each(one => one.Version.WorkflowId)}, {Each(one => one.Version.Id)},
                        {Each(one => one.Mode)}, {Each(one => one.StartNode)}, {Each(one => one.IsPrompt)},
                        {Each(one => one.Lineage.UsesDrafts)}, {Array.ConvertAll(starts, start => start.Input)},
                        {Each(one => one.TraceParent)})
                    RETURNING {HeldExecution.Columns}, lane AS taken_from
                ), asked AS (
                    INSERT INTO wakeline_execution_requests (execution_id, state, node)
                    SELECT id, 'open', start_node FROM held WHERE lease_token = ANY({owing})
                    RETURNING id AS request_id, execution_id AS id
                )
                SELECT * FROM held LEFT JOIN asked USING (id)
                """),
            row => (Held: HeldExecution.Read(row), RequestId: row.Get<long?>("request_id")));
        var byToken = rows.ToDictionary(
            row => row.Held.Lease.Token,
            row => (row.Held, row.RequestId is { } id ? new OpenRequest(id, row.Held.StartNode) : null));
        return Array.ConvertAll(tokens, token => byToken[token]);
    }

    private async Task<StartedRun?> TryStartHereAsync(NewExecution execution, bool owesReply)
    {
        var isWilling = settings.FastPath && !lifetime.ApplicationStopping.IsCancellationRequested;
        if (!isWilling || !room.TryTakeForNew(execution.Lane))
        {
            return null;
        }

        StartedRun? started = null;
        try
        {
            var shelf = new FileShelf();
            var input = execution.Input is { } items ? Checkpoint.Pack(items, shelf).ToArray() : null;
            if (shelf.Unstored.Count == 0 && input is not { Length: > Batcher.MostBytesEach })
            {
                var (held, request) = await _batcher.AddAsync(new Start(execution, input, owesReply));
                started = new StartedRun(held.Id, request);
                runs.Start(held with { Started = started });
            }

            return started;
        }
        finally
        {
            if (started is null)
            {
                room.Free(execution.Lane, mayLeaveWork: false);
            }
        }
    }

    private Task<StartedRun> QueueAsync(NewExecution execution, bool owesReply) =>
        postgres.InTransactionAsync(async transaction =>
        {
            await backlog.RefuseIfFullAsync(transaction, execution.Lane);
            var id = (await writer.InsertAsync(transaction, execution))[0];
            var request = owesReply ? await Inbox.OpenAsync(transaction, id, execution.StartNode) : null;
            return StartedRun.Elsewhere(id, request);
        });

    private sealed record Start(NewExecution Execution, byte[]? Input, bool OwesReply);
}
