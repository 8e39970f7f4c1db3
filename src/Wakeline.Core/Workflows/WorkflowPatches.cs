using System.Text;
using System.Text.Json.Nodes;
using Wakeline.Core.Database;
using Wakeline.Core.Input;
using Wakeline.Workflows;
using Wakeline.Workflows.Format;
using Wakeline.Workflows.Patching;

namespace Wakeline.Core.Workflows;

/// <summary>A batch of operations. With a <paramref name="VersionId"/>, it applies only to that version.</summary>
internal sealed record PatchRequest(string WorkflowId, JsonArray Operations, Guid? VersionId, bool DryRun)
{
    public static PatchRequest Read(string workflowId, Field source)
    {
        var fields = source.Object("ops", "versionId", "dryRun", "workflowId");
        if (fields["workflowId"] is { } named && named.TextOrJson() != workflowId)
        {
            throw named.Expected($"\"{workflowId}\", the workflow that is being patched");
        }

        var ops = ReadOperations(fields.Required("ops"));
        return new(workflowId, ops, fields["versionId"]?.Id(), fields["dryRun"]?.Boolean() == true);
    }

    public static JsonArray ReadOperations(Field ops) =>
        new(ops.List(WorkflowPatch.MaxOperations, op => Js.Parse(op.Value.GetRawText())));
}

/// <summary>Patches the latest version of a stored workflow.</summary>
internal sealed class WorkflowPatches(Postgres postgres, WorkflowStore workflows, NodeCatalog catalog)
{
    /// <exception cref="RefusalException">An operation fails, or the result is past a limit.</exception>
    public static Workflow Apply(Workflow workflow, JsonArray operations)
    {
        try
        {
            return WorkflowPatch.Apply(workflow, operations);
        }
        catch (PatchException fault)
        {
            throw new RefusalException(Refusal.NotAllowed, "patch_failed", fault.Message, $"ops[{fault.OpIndex}]")
            {
                Details = new()
                {
                    ["opIndex"] = fault.OpIndex,
                    ["opType"] = fault.OpType,
                    ["target"] = fault.Target,
                    ["cause"] = fault.Cause,
                },
            };
        }
        catch (WorkflowFormatException limit)
        {
            throw TooLarge(limit.Message);
        }
    }

    /// <summary>Gives the saved workflow or, for a dry run, the preview.</summary>
    public async Task<JsonObject> ApplyAsync(PatchRequest request)
    {
        if (request.DryRun)
        {
            var (before, after, _) = Patch(await workflows.GetAsync(request.WorkflowId), request);
            return PatchPreview.Of(before, after, catalog);
        }

        var saved = await postgres.InTransactionAsync(async transaction =>
        {
            var old = await WorkflowStore.LockAsync(transaction, request.WorkflowId);
            var (_, _, draft) = Patch(old, request);

            // Tags are no part of a version, but without a new one a rival patch would not be stale.
            var retags = !old.Tags.Select(tag => tag.Name).ToHashSet().SetEquals(draft.Tags ?? []);
            return await WorkflowStore.SaveAsync(transaction, old.Id, old, draft, Ids.Next(), forceVersion: retags);
        });
        return (await workflows.FollowLatestAsync(saved)).ToJson();
    }

    private static (Workflow Before, Workflow After, WorkflowDraft Draft) Patch(
        StoredWorkflow stored, PatchRequest request)
    {
        stored.RefuseUnlessAt(request.VersionId);

        // Static data stays out, for saving it back would undo what runs have written meanwhile.
        var before = new Workflow((stored with { StaticData = null }).ToJson());
        var after = Apply(before, request.Operations);
        return (before, after, ToDraft(after));
    }

    private static RefusalException TooLarge(string message) =>
        new(Refusal.NotAllowed, "workflow_too_large", message, "ops");

    // Read like the body of a PUT, so that the same rules hold.
    private static WorkflowDraft ToDraft(Workflow patched)
    {
        var body = Encoding.UTF8.GetBytes(Js.Stringify(patched.ToJson()));
        return body.Length <= Limits.WorkflowFileBytes
            ? WorkflowDraft.Read(new Field("workflow", JsonBody.Parse(body)))
            : throw TooLarge(
                $"The workflow would be larger than the limit of {Limits.WorkflowFileBytes >> 20} MiB. Split it.");
    }
}
