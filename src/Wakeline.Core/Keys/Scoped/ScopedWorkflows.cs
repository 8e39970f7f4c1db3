using System.Text.Json.Nodes;
using Wakeline.Core.Input;
using Wakeline.Core.Workflows;

namespace Wakeline.Core.Keys.Scoped;

/// <summary>Reading and patching workflows, within a key's grants.</summary>
internal sealed class ScopedWorkflows(WorkflowStore workflows, WorkflowSummaries summaries, WorkflowPatches patches)
{
    public async Task<Page<StoredWorkflow>> ListAsync(ApiKey key, WorkflowFilter filter, PageRequest<string> page)
    {
        var found = await workflows.ListAsync(Narrow(filter, key), page);
        return found.Select(key.Redact);
    }

    public Task<Page<WorkflowSummary>> SummarizeAsync(
        ApiKey key, WorkflowFilter filter, WorkflowOrder order, PageRequest<WorkflowPosition> page) =>
        summaries.ListAsync(Narrow(filter, key), order, page);

    public async Task<StoredWorkflow> GetAsync(ApiKey key, string id)
    {
        key.RequireReading(id);
        return key.Redact(await workflows.GetAsync(id));
    }

    /// <summary>An expression can write a run's data into an inline version, so only an editor finds one.</summary>
    public async Task<StoredWorkflow> GetAsync(ApiKey key, string id, Guid versionId)
    {
        key.RequireReading(id);
        return key.Redact(await workflows.GetAsync(id, versionId, evenIfInline: key.MayEdit(id)));
    }

    /// <summary>
    /// What the patch adds is not held to the key's other grants, and could not be: an expression can compute a host,
    /// a channel or a workflow's id. That is why editing is a grant of its own.
    /// </summary>
    public async Task<JsonObject> PatchAsync(ApiKey key, PatchRequest request)
    {
        key.RequireEditing(request.WorkflowId);
        var patched = await patches.ApplyAsync(request);
        if (!key.IsAdmin && !request.DryRun)
        {
            patched["staticData"] = null;
        }

        return patched;
    }

    private static WorkflowFilter Narrow(WorkflowFilter filter, ApiKey key) => filter with
    {
        IdsLike = key.SeesAll ? null : [.. key.Workflows.Union(key.EditableWorkflows).Select(NamePattern.ToLike)],
    };
}
