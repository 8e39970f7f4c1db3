using Wakeline.Core.Database;
using Wakeline.Core.Executions;
using Wakeline.Core.Input;
using Wakeline.Core.Timers;
using Wakeline.Core.Triggers;
using Wakeline.Core.Triggers.Registering;
using Wakeline.Workflows;

namespace Wakeline.Core.Workflows;

internal sealed record WorkflowFilter(bool? Active, string? Name, string[] Tags, string[]? IdsLike = null);

/// <summary>Saves, lists, activates and deletes workflows. Every save that changes one is a new version.</summary>
internal sealed class WorkflowStore(
    Postgres postgres, Activation activation, Switchovers switchovers, ExecutionStore executions)
{
    public static async Task<StoredWorkflow?> TryLockAsync(Session transaction, string id)
    {
        // Locked first and then read, for a join that had to wait would not see the winner's version.
        await transaction.ExecuteAsync($"SELECT FROM wakeline_workflows WHERE id = {id} FOR NO KEY UPDATE");
        return await transaction.FindAsync($"{StoredWorkflow.Select} WHERE w.id = {id}", StoredWorkflow.Read);
    }

    public static async Task<StoredWorkflow> LockAsync(Session transaction, string id) =>
        await TryLockAsync(transaction, id) ?? throw TimerWorkflow.NotStored(id);

    /// <summary>Creates the workflow, or gives it a new version unless it would be the same as the latest.</summary>
    public static async Task<StoredWorkflow> SaveAsync(
        Session transaction, string id, StoredWorkflow? old, WorkflowDraft draft, Guid versionId,
        bool forceVersion = false)
    {
        if (old is null && id == TimerWorkflow.Id)
        {
            throw TimerWorkflow.Refuse();
        }

        var name = draft.Name ?? old?.Name ?? $"Workflow {id}";
        var document = draft.ToDocument(id, name);
        if (old is null || forceVersion || !Js.DeepEquals(Js.Parse(old.Document), Js.Parse(document)))
        {
            var saved = await transaction.ExecuteAsync(
                $"""
                WITH workflow AS (
                    INSERT INTO wakeline_workflows (id, name, version_id) VALUES ({id}, {name}, {versionId})
                    ON CONFLICT (id) DO UPDATE SET name = {name}, version_id = {versionId}, updated_at = now()
                    WHERE {old is not null}
                    RETURNING id
                )
                INSERT INTO wakeline_workflow_versions (id, workflow_id, document)
                SELECT {versionId}, id, {document} FROM workflow
                """);
            if (saved == 0)
            {
                var message = $"There is a workflow \"{id}\" already. Update it with PUT, or leave the id out.";
                throw new RefusalException(Refusal.Conflict, "already_exists", message, "id");
            }
        }

        if (draft.StaticData is { } data)
        {
            await StaticData.ReplaceAsync(transaction, id, data);
        }

        if (draft.Tags is { } tags)
        {
            await TagStore.SetByNameAsync(transaction, id, tags);
        }

        return await LockAsync(transaction, id);
    }

    public Task<StoredWorkflow> CreateAsync(WorkflowDraft draft, IdempotencyKey? key) =>
        postgres.InTransactionAsync(async transaction =>
        {
            var versionId = Ids.Next();
            if (await transaction.FindOrReserveAsync(key, [versionId]) is not [var first])
            {
                return await SaveAsync(transaction, draft.Id ?? Ids.NextText(), old: null, draft, versionId);
            }

            var id = await transaction.FindAsync(
                $"SELECT workflow_id FROM wakeline_workflow_versions WHERE id = {first}",
                row => row.Get<string>("workflow_id"));
            return await LockAsync(transaction, id ?? "");
        });

    /// <summary>An active workflow goes over to the new version, unless that cannot run.</summary>
    public async Task<StoredWorkflow> UpdateAsync(string id, WorkflowDraft draft, Guid? expectedVersion)
    {
        var saved = await postgres.InTransactionAsync(async transaction =>
        {
            var old = await LockAsync(transaction, id);
            old.RefuseUnlessAt(expectedVersion);
            return await SaveAsync(transaction, id, old, draft, Ids.Next());
        });
        return await FollowLatestAsync(saved);
    }

    /// <summary>After a save, activates the latest version of an active workflow, or says why it cannot.</summary>
    public async Task<StoredWorkflow> FollowLatestAsync(StoredWorkflow saved)
    {
        try
        {
            return await ChangeActiveAsync(saved.Id, now => now.ActiveVersionId is null ? null : now.VersionId);
        }
        catch (RefusalException refusal)
        {
            return saved with { ActivationError = refusal.Message };
        }
    }

    /// <summary>Makes a version the active one: by default the latest.</summary>
    public async Task<StoredWorkflow> ActivateAsync(string id, ActivationRequest request)
    {
        var active = await ChangeActiveAsync(id, workflow => request.VersionId ?? workflow.VersionId);
        await postgres.ExecuteAsync(
            $"""
            UPDATE wakeline_workflow_versions
            SET name = coalesce({request.Name}, name), description = coalesce({request.Description}, description)
            WHERE id = {active.ActiveVersionId} AND {(request.Name ?? request.Description) is not null}
            """);
        return active;
    }

    /// <summary>No new runs start. Those that have started go on.</summary>
    public Task<StoredWorkflow> DeactivateAsync(string id) => ChangeActiveAsync(id, _ => null);

    public async Task<StoredWorkflow> GetAsync(string id) =>
        await postgres.FindAsync($"{StoredWorkflow.Select} WHERE w.id = {id}", StoredWorkflow.Read)
        ?? (id == TimerWorkflow.Id ? TimerWorkflow.Stored : throw RefusalException.NotFound("workflow", id));

    /// <summary>The workflow with an earlier version in place of its latest.</summary>
    public async Task<StoredWorkflow> GetAsync(string id, Guid versionId, bool evenIfInline)
    {
        var document = await postgres.FindAsync(
            $"""
            SELECT document FROM wakeline_workflow_versions
            WHERE id = {versionId} AND workflow_id = {id} AND (NOT is_inline OR {evenIfInline})
            """,
            row => row.Get<string>("document"));
        return await GetAsync(id) with
        {
            VersionId = versionId,
            Document = document ?? throw RefusalException.NotFound("version", versionId),
        };
    }

    public async Task<Page<StoredWorkflow>> ListAsync(WorkflowFilter filter, PageRequest<string> page)
    {
        var rows = await postgres.QueryAsync(
            $"""
            {StoredWorkflow.Select}
            WHERE w.id > {page.After ?? ""}
              AND ({filter.Active is null} OR (active_version_id IS NOT NULL) = {filter.Active})
              AND ({filter.Name is null} OR strpos(lower(w.name), lower({filter.Name})) > 0)
              AND ({filter.IdsLike is null} OR w.id LIKE ANY({filter.IdsLike ?? []}))
              AND ({filter.Tags.Length == 0} OR w.id IN (
                  SELECT workflow_id FROM wakeline_workflow_tags JOIN wakeline_tags t ON t.id = tag_id
                  WHERE t.name = ANY({filter.Tags})))
            ORDER BY w.id
            LIMIT {page.Probe}
            """,
            StoredWorkflow.Read);
        return page.Cut(rows, workflow => workflow.Id);
    }

    /// <summary>Its executions are stopped and go with it, and the timers that it has set are cancelled.</summary>
    public async Task<StoredWorkflow> DeleteAsync(string id)
    {
        // Its triggers need their version and static data to unregister, so that comes first.
        var workflow = await GetAsync(id);
        await DeactivateAsync(id);
        await postgres.InTransactionAsync(async transaction =>
        {
            await activation.SetAsync(transaction, await LockAsync(transaction, id), versionId: null);
            await executions.DiscardAllAsync(transaction, id);
            await TimerStore.CancelAllOfAsync(transaction, id);
            await transaction.ExecuteAsync($"DELETE FROM wakeline_workflows WHERE id = {id}");
        });
        return workflow;
    }

    private async Task<StoredWorkflow> ChangeActiveAsync(string id, Func<StoredWorkflow, Guid?> choose)
    {
        var (before, after) = await postgres.InTransactionAsync(async transaction =>
        {
            var workflow = await LockAsync(transaction, id);
            return (workflow, await activation.SetAsync(transaction, workflow, choose(workflow)));
        });

        // Hooks change static data, and a client may well save back what it is answered.
        var change = new Switchover(id, before.ActiveVersionId, after.ActiveVersionId);
        return await switchovers.CompleteAsync(change) ? await GetAsync(id) : after;
    }
}
