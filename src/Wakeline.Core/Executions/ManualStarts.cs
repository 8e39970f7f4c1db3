using Wakeline.Core.Database;
using Wakeline.Core.Executions.Running;
using Wakeline.Core.Input;
using Wakeline.Core.Workflows;
using Wakeline.Workflows;
using Wakeline.Workflows.Checkpoints;
using Wakeline.Workflows.Items;
using Wakeline.Workflows.Running;

namespace Wakeline.Core.Executions;

/// <summary>The executions that a caller of the API starts: runs and retries.</summary>
internal sealed class ManualStarts(
    Postgres postgres, WorkflowVersions versions, ExecutionWriter writer, RunStarter starter, RunBacklog backlog)
{
    public static List<Item>? ReadInput(Field? input)
    {
        try
        {
            return input is { Value: var value } ? ItemJson.ReadLoosely(Js.Parse(value.GetRawText())) : null;
        }
        catch (FormatException problem)
        {
            throw input!.Value.Invalid($"must be an object or a list of objects: {problem.Message}.");
        }
    }

    /// <summary>
    /// Runs the active version. A workflow that has none is run as a test of its latest version: with its pinned data,
    /// and without saving static data.
    /// </summary>
    public async Task<StartedRun> RunAsync(
        string workflowId, IReadOnlyList<Item>? input, IdempotencyKey? key, string? owner, TestRequest? test)
    {
        if (key is null && owner is null && test is null)
        {
            var execution = await postgres.ReadAsync(session => DescribeAsync(session, workflowId, input));
            return await starter.StartAsync(execution, owesReply: false);
        }

        return StartedRun.Elsewhere(await OnceAsync(key, async (transaction, requestId) =>
        {
            var described = test is null
                ? await DescribeAsync(transaction, workflowId, input)
                : await DescribeTestAsync(transaction, workflowId, input, test);
            var execution = described with { RequestId = requestId, Owner = owner };
            await backlog.RefuseIfFullAsync(transaction, execution.Lane);
            return (await writer.InsertAsync(transaction, execution))[0];
        }));
    }

    /// <summary>Starts a new execution with the old one's history, at the node where that ended.</summary>
    public async Task<StartedRun> RetryAsync(Execution failed, bool onCurrentVersion, IdempotencyKey? key)
    {
        try
        {
            return StartedRun.Elsewhere(await StartRetryAsync(failed, onCurrentVersion, key));
        }
        catch (Exception problem) when (SavedRun.IsUnreadable(problem))
        {
            throw SavedRun.Refuse(SavedRun.Explain(problem));
        }
    }

    private async Task<NewExecution> DescribeAsync(Session session, string workflowId, IReadOnlyList<Item>? input)
    {
        var (version, isActive) = await versions.ForNewRunAsync(session, workflowId, orDraft: true);
        var start = version.ManualStart(input);
        RefuseObstacles(version, start.Name, usesPinData: !isActive);
        return new NewExecution(version, isActive ? Modes.Trigger : Modes.Manual, start.Name, input)
        {
            IsPrompt = true,
            Lineage = new Lineage(UsesDrafts: !isActive),
        };
    }

    private async Task<NewExecution> DescribeTestAsync(
        Session transaction, string workflowId, IReadOnlyList<Item>? input, TestRequest test)
    {
        var version = await versions.LatestAsync(transaction, workflowId);
        if (test is not { Draft: null, LastNode: null })
        {
            var document = test.DocumentFrom(version.Compiled.Definition);
            version = await versions.SaveInlineAsync(transaction, workflowId, document);
        }

        var start = test.FindStart(version.Compiled, input);
        RefuseObstacles(version, start.Name, usesPinData: true);
        return new NewExecution(version, Modes.Manual, start.Name, input)
        {
            IsPrompt = true,
            Lineage = new Lineage(UsesDrafts: true),
        };
    }

    private Task<long> StartRetryAsync(Execution failed, bool onCurrentVersion, IdempotencyKey? key) =>
        OnceAsync(key, async (transaction, requestId) =>
        {
            if (failed.StoppedAt is null || failed.Finished)
            {
                var status = Json.Name(failed.Status);
                throw RefusalException.WrongState($"Only a failed execution can be retried, and this one is {status}.");
            }

            var (startNode, packedInput, usesDrafts) = await transaction.FindAsync(
                $"SELECT start_node, input, uses_drafts FROM wakeline_executions WHERE id = {failed.Id}",
                row => (row.Get<string>("start_node"), row.Get<byte[]?>("input"), row.Get<bool>("uses_drafts")));
            var version = onCurrentVersion
                ? (await versions.ForNewRunAsync(transaction, failed.WorkflowId, orDraft: true)).Version
                : await versions.FindAsync(failed.VersionId, transaction)
                    ?? throw RefusalException.NotFound("workflow", failed.WorkflowId);

            var files = await SavedRun.LoadFilesAsync(transaction, failed.Id, new FileShelf());
            var state = await SavedRun.RestoreAsync(transaction, failed.Id, files);
            RefuseMissingNodes(version, state?.NodeNames.Append(startNode) ?? [startNode]);
            RefuseObstacles(version, startNode, state?.UsesPinData ?? false);
            var input = packedInput is null ? state?.StartItems : Checkpoint.Unpack(packedInput, files);
            var retry = new NewExecution(version, Modes.Retry, startNode, input)
            {
                IsPrompt = true,
                Lineage = new Lineage(UsesDrafts: usesDrafts),
                RequestId = requestId,
                RetryOf = failed.Id,
            };
            var id = (await writer.InsertAsync(transaction, retry))[0];
            if (state?.ForRetry($"{id}", Modes.Retry) is { } rewound)
            {
                await SaveAsync(transaction, id, rewound);
            }

            return id;
        });

    private static async Task SaveAsync(Session transaction, long id, RunState state)
    {
        // The files of the input are stored already.
        var shelf = await SavedRun.LoadFilesAsync(transaction, id, new FileShelf());
        var (head, journal) = Checkpoint.Take(state, savedRuns: 0, shelf);
        await transaction.ExecuteAsync($"UPDATE wakeline_executions SET head = {head}, saves = 1 WHERE id = {id}");
        await SavedRun.AppendAsync(transaction, id, number: 0, journal);
        await SavedRun.StoreFilesAsync(transaction, id, shelf);
    }

    private static void RefuseObstacles(WorkflowVersion version, string start, bool usesPinData)
    {
        if (version.Compiled.FindObstacles(version.Compiled[start], usesPinData) is [_, ..] obstacles)
        {
            throw WorkflowFaults.Refuse(version.WorkflowId, "run", obstacles);
        }
    }

    private static void RefuseMissingNodes(WorkflowVersion version, IEnumerable<string> names)
    {
        if (names.FirstOrDefault(name => version.Compiled.Find(name) is null) is { } missing)
        {
            throw RefusalException.WrongState(
                $"The workflow no longer has the node \"{missing}\". Retry without loadWorkflow, or run it anew.");
        }
    }

    private Task<long> OnceAsync(IdempotencyKey? key, Func<Session, Guid?, Task<long>> start) =>
        postgres.InTransactionAsync(async transaction =>
        {
            var requestId = Ids.Next();
            if (await transaction.FindOrReserveAsync(key, [requestId]) is not [var first])
            {
                return await start(transaction, key is null ? null : requestId);
            }

            const string Gone = "The execution that this Idempotency-Key started is no longer kept.";
            Sql earlier = $"SELECT id FROM wakeline_executions WHERE request_id = {first}";
            return await transaction.FindAsync(earlier, row => row.Get<long?>("id"))
                ?? throw new RefusalException(Refusal.NotFound, "not_found", Gone);
        });
}
