using Wakeline.Core.Database;
using Wakeline.Core.Executions;
using Wakeline.Core.Executions.Outlines;
using Wakeline.Core.Executions.Running;
using Wakeline.Core.Input;
using Wakeline.Workflows;

namespace Wakeline.Core.Keys.Scoped;

/// <summary>Executions, within a key's grants. An agent's are those that it started with a run.</summary>
internal sealed class ScopedExecutions(ExecutionStore executions, ManualStarts starts, Postgres postgres)
{
    /// <summary>A test can run any nodes from any trigger, which is as strong as editing and then running.</summary>
    public Task<StartedRun> RunAsync(
        ApiKey key, string workflowId, IReadOnlyList<Item>? input, IdempotencyKey? once, TestRequest? test = null)
    {
        key.RequireRunning(workflowId);
        if (test is not null)
        {
            key.RequireEditing(workflowId);
        }

        return starts.RunAsync(workflowId, input, once, key.Owner, test);
    }

    public Task<Page<Execution>> ListAsync(ApiKey key, ExecutionFilter filter, PageRequest<long?> page) =>
        executions.ListAsync(filter with { Owner = key.Owner }, page);

    public async Task<Execution> WaitAsync(ApiKey key, long id, TimeSpan patience, CancellationToken cancel)
    {
        await RequireOwnAsync(key, id);
        var execution = await executions.GetAsync(id);
        return execution.StoppedAt is null && patience > TimeSpan.Zero
            ? await executions.WaitAsync(id, patience, cancel)
            : execution;
    }

    /// <summary>A run's data has its callers' headers and fetched tokens, which only an editor may see.</summary>
    public Task<Execution> WithDataAsync(ApiKey key, Execution execution) => key.MayEdit(execution.WorkflowId)
        ? executions.WithDataAsync(execution)
        : throw key.Forbidden($"{LacksData(execution)} Leave includeData out.", "includeData");

    public async Task<OutlineRow> GetRowAsync(ApiKey key, long id)
    {
        await RequireOwnAsync(key, id);
        return await OutlineRow.GetAsync(postgres, id);
    }

    /// <summary>An execution whose nodes' data the key may read.</summary>
    public async Task<OutlineRow> GetForDataAsync(ApiKey key, long id)
    {
        var row = await GetRowAsync(key, id);
        return key.MayEdit(row.Execution.WorkflowId) ? row : throw key.Forbidden(LacksData(row.Execution));
    }

    public async Task<Execution> StopAsync(ApiKey key, long id)
    {
        await RequireOwnAsync(key, id);
        return await executions.StopAsync(id);
    }

    private static string LacksData(Execution execution) =>
        $"may not edit the workflow \"{execution.WorkflowId}\", so it cannot read the data of its nodes.";

    private async Task RequireOwnAsync(ApiKey key, long id)
    {
        if (!key.SeesAll && !key.Owns(await postgres.FindAsync(
            $"SELECT owner FROM wakeline_executions WHERE id = {id}", row => row.Get<string?>("owner"))))
        {
            throw RefusalException.NotFound("execution", id);
        }
    }
}
