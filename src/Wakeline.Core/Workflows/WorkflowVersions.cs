using System.Collections.Concurrent;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json.Nodes;
using Wakeline.Core.Database;
using Wakeline.Core.Input;
using Wakeline.Workflows;
using Wakeline.Workflows.Compiling;
using Wakeline.Workflows.Format;

namespace Wakeline.Core.Workflows;

/// <summary>One save of a workflow, as the API lists it.</summary>
internal sealed record VersionSummary(
    Guid VersionId, bool Active, DateTime CreatedAt, string? Name, string? Description);

/// <summary>Finds the versions of workflows, and compiles each once per instance.</summary>
internal sealed class WorkflowVersions(Postgres postgres, NodeCatalog catalog, Settings settings) : IDisposable
{
    // Each may keep a few idle V8 contexts.
    private const int MostCached = 200;

    private readonly ConcurrentDictionary<Guid, Cached> _cache = new();

    /// <summary>Null if the version has been deleted with its workflow.</summary>
    public async Task<WorkflowVersion?> FindAsync(Guid id, Session? transaction = null)
    {
        if (!_cache.TryGetValue(id, out var cached))
        {
            Sql query = $"SELECT workflow_id, document FROM wakeline_workflow_versions WHERE id = {id}";
            var version = transaction is null
                ? await postgres.FindAsync(query, row => Compile(id, row))
                : await transaction.FindAsync(query, row => Compile(id, row));
            if (version is null)
            {
                return null;
            }

            MakeRoom();
            cached = _cache.GetOrAdd(id, new Cached(version));
        }

        cached.UsedAt = Environment.TickCount64;
        return cached.Version;
    }

    /// <summary>The version that new runs get: the active one or, if drafts will do, the latest.</summary>
    /// <exception cref="RefusalException">There is no such workflow, or it is not active.</exception>
    public async Task<(WorkflowVersion Version, bool IsActive)> ForNewRunAsync(
        Session transaction, string workflowId, bool orDraft)
    {
        var (active, latest) = await transaction.FindAsync(
            Sql.Prepared($"SELECT active_version_id, version_id FROM wakeline_workflows WHERE id = {workflowId}"),
            row => (row.Get<Guid?>("active_version_id"), row.Get<Guid?>("version_id")));
        if (latest is not null && active is null && !orDraft)
        {
            var message = $"The workflow \"{workflowId}\" is not active. Activate it.";
            throw new RefusalException(Refusal.Conflict, "workflow_inactive", message);
        }

        return (active ?? latest) is { } id && await FindAsync(id, transaction) is { } version
            ? (version, active is not null)
            : throw TimerWorkflow.NotStored(workflowId);
    }

    /// <exception cref="RefusalException">There is no such workflow.</exception>
    public async Task<WorkflowVersion> LatestAsync(Session transaction, string workflowId)
    {
        // The lock keeps the workflow from being deleted under what is then stored for it.
        var latest = await transaction.FindAsync(
            $"SELECT version_id FROM wakeline_workflows WHERE id = {workflowId} FOR KEY SHARE",
            row => row.Get<Guid?>("version_id"));
        return (latest is { } id ? await FindAsync(id, transaction) : null)
            ?? throw TimerWorkflow.NotStored(workflowId);
    }

    /// <summary>Stores what a node or a test spelled out, once, as an unlisted version of its workflow.</summary>
    public async Task<WorkflowVersion> SaveInlineAsync(Session transaction, string workflowId, JsonObject definition)
    {
        var json = JsonBody.Parse(Encoding.UTF8.GetBytes(Js.Stringify(definition)));
        var draft = WorkflowDraft.Read(new Field("workflow", json));
        var document = draft.ToDocument(workflowId, draft.Name ?? "Sub-workflow");
        var id = new Guid(SHA256.HashData(Encoding.UTF8.GetBytes(document)).AsSpan(0, 16));
        await transaction.ExecuteAsync(
            $"""
            INSERT INTO wakeline_workflow_versions (id, workflow_id, is_inline, document)
            VALUES ({id}, {workflowId}, true, {document}) ON CONFLICT DO NOTHING
            """);
        return (await FindAsync(id, transaction))!;
    }

    /// <summary>Newest first.</summary>
    public async Task<Page<VersionSummary>> ListAsync(string workflowId, PageRequest<Position> page)
    {
        var before = page.After ?? Position.Last;
        var rows = await postgres.QueryAsync(
            $"""
            SELECT v.id, v.created_at, v.name, v.description, coalesce(v.id = w.active_version_id, false) AS active
            FROM wakeline_workflow_versions v JOIN wakeline_workflows w ON w.id = v.workflow_id
            WHERE v.workflow_id = {workflowId} AND NOT is_inline
              AND (v.created_at, v.id) < ({before.CreatedAt.ToUniversalTime()}, {before.Id})
            ORDER BY v.created_at DESC, v.id DESC
            LIMIT {page.Probe}
            """,
            row => new VersionSummary(
                row.Get<Guid>("id"),
                row.Get<bool>("active"),
                row.Time("created_at"),
                row.Get<string?>("name"),
                row.Get<string?>("description")));
        return page.Cut(rows, version => new Position(version.CreatedAt, version.VersionId));
    }

    public void Dispose()
    {
        foreach (var cached in _cache.Values)
        {
            cached.Version.Compiled.Dispose();
        }
    }

    private WorkflowVersion Compile(Guid id, Row row)
    {
        var document = Js.Parse(row.Get<string>("document"))!.AsObject();
        var compiled = new CompiledWorkflow(new Workflow(document), catalog, settings.Nodes.ScriptLimits);
        return new WorkflowVersion(id, row.Get<string>("workflow_id"), compiled, ServerOptions.Read(document));
    }

    // A run that still uses what is dropped goes on. It only loses the reuse of its V8 contexts.
    private void MakeRoom()
    {
        var entries = _cache.ToArray();
        if (entries.Length >= MostCached && _cache.TryRemove(entries.MinBy(one => one.Value.UsedAt).Key, out var idle))
        {
            idle.Version.Compiled.Dispose();
        }
    }

    private sealed record Cached(WorkflowVersion Version)
    {
        public long UsedAt { get; set; } = Environment.TickCount64;
    }
}
