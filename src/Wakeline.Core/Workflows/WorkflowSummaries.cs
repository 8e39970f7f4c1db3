using Wakeline.Core.Database;
using Wakeline.Core.Input;

namespace Wakeline.Core.Workflows;

/// <summary>A workflow without what its versions hold.</summary>
internal sealed record WorkflowSummary(
    string Id, string Name, Guid VersionId, Guid? ActiveVersionId, Tag[] Tags, DateTime CreatedAt, DateTime UpdatedAt)
{
    public bool Active => ActiveVersionId is not null;
}

internal enum WorkflowOrder
{
    Updated,
    Name,
}

/// <summary>A place in a list of workflows, in either order.</summary>
internal sealed record WorkflowPosition(DateTimeOffset UpdatedAt, string Name, string Id);

/// <summary>Lists workflows for people: in a useful order, and without reading a document.</summary>
internal sealed class WorkflowSummaries(Postgres postgres)
{
    private static readonly SqlText ByName = new("lower(w.name), w.id");
    private static readonly SqlText LatestFirst = new("w.updated_at DESC, w.id DESC");

    /// <summary>The filter's name is looked for in ids too.</summary>
    public async Task<Page<WorkflowSummary>> ListAsync(
        WorkflowFilter filter, WorkflowOrder order, PageRequest<WorkflowPosition> page)
    {
        var isByName = order == WorkflowOrder.Name;
        var after = page.After ?? new WorkflowPosition(DateTimeOffset.MaxValue, "", "");
        var rows = await postgres.QueryAsync(
            $"""
            SELECT w.*, {StoredWorkflow.TagsColumn} FROM (
                SELECT id, name, version_id, active_version_id, created_at, updated_at FROM wakeline_workflows w
                WHERE CASE WHEN {isByName} THEN (lower(w.name), w.id) > (lower({after.Name}), {after.Id})
                      ELSE (w.updated_at, w.id) < ({after.UpdatedAt.ToUniversalTime()}, {after.Id}) END
                  AND ({filter.Active is null} OR (active_version_id IS NOT NULL) = {filter.Active})
                  AND ({filter.Name is null} OR strpos(lower(w.name || E'\n' || w.id), lower({filter.Name})) > 0)
                  AND ({filter.IdsLike is null} OR w.id LIKE ANY({filter.IdsLike ?? []}))
                  AND ({filter.Tags.Length == 0} OR w.id IN (
                      SELECT workflow_id FROM wakeline_workflow_tags JOIN wakeline_tags t ON t.id = tag_id
                      WHERE t.name = ANY({filter.Tags})))
                ORDER BY {(isByName ? ByName : LatestFirst)}
                LIMIT {page.Probe}
            ) w
            ORDER BY {(isByName ? ByName : LatestFirst)}
            """,
            Read);
        return page.Cut(rows, last => new WorkflowPosition(last.UpdatedAt, isByName ? last.Name : "", last.Id));
    }

    private static WorkflowSummary Read(Row row) => new(
        row.Get<string>("id"),
        row.Get<string>("name"),
        row.Get<Guid>("version_id"),
        row.Get<Guid?>("active_version_id"),
        row.Json("tags")!.To<Tag[]>(),
        row.Time("created_at"),
        row.Time("updated_at"));
}
