using System.Text.Json.Nodes;
using Wakeline.Core.Input;
using Wakeline.Core.Workflows;

namespace Wakeline.Core.Keys.Scoped;

/// <summary>Reading and patching workflows, within a key's grants.</summary>
internal sealed class ScopedWorkflows(WorkflowStore workflows, WorkflowPatches patches)
{
    public async Task<Page<StoredWorkflow>> ListAsync(ApiKey key, WorkflowFilter filter, PageRequest<string> page)
    {
        var granted = key.Workflows.Union(key.EditableWorkflows).Select(NamePattern.ToLike);
        var found = await workflows.ListAsync(filter with { IdsLike = key.SeesAll ? null : [.. granted] }, page);
        return found.Select(key.Redact);
    }

    public async Task<StoredWorkflow> GetAsync(ApiKey key, string id)
    {
        key.RequireReading(id);
        return key.Redact(await workflows.GetAsync(id));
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
}
