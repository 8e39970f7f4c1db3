using Wakeline.Core.Database;
using Wakeline.Core.Input;
using Wakeline.Core.Triggers;
using Wakeline.Core.Triggers.Registering;
using Wakeline.Workflows;

namespace Wakeline.Core.Workflows;

/// <summary>A workflow to deploy. Without <paramref name="Activate"/>, what is active stays as it was.</summary>
internal sealed record Deployment(string Id, WorkflowDraft Draft, bool Activate)
{
    private const int MaxWorkflows = 1000;

    public static Deployment[] ReadMany(Field source)
    {
        var list = source.Object("workflows").Required("workflows");
        var deployments = list.List(MaxWorkflows, Read);
        return deployments.CountBy(one => one.Id).FirstOrDefault(id => id.Value > 1).Key is { } repeated
            ? throw list.Invalid($"has the id \"{repeated}\" twice.")
            : deployments;
    }

    private static Deployment Read(Field entry)
    {
        var fields = entry.Object("workflow", "activate");
        var workflow = fields.Required("workflow");
        var draft = WorkflowDraft.Read(workflow);
        var id = draft.Id ?? throw workflow.Invalid("needs an id, by which a later deployment finds it again.");
        return new Deployment(id, draft, fields["activate"]?.Boolean() ?? false);
    }
}

internal sealed record Deployed(string Id, string Name, Guid VersionId, bool Active, bool Changed);

/// <summary>Saves and activates several workflows, all or none.</summary>
internal sealed class Deployments(
    Postgres postgres, Activation activation, Switchovers switchovers, NodeCatalog catalog)
{
    /// <summary>What would keep a workflow from being activated with this installation's nodes.</summary>
    public object[] FindObstacles(WorkflowDraft draft) =>
        WorkflowFaults.List(WorkflowVersion.FindObstacles(draft.Content, catalog));

    public async Task<List<Deployed>> ApplyAsync(Deployment[] deployments)
    {
        var (deployed, changes) = await postgres.InTransactionAsync(transaction => SaveAsync(transaction, deployments));
        await switchovers.CompleteAsync([.. changes.Where(change => change.From != change.To)]);
        return deployed;
    }

    private async Task<(List<Deployed>, List<Switchover>)> SaveAsync(Session transaction, Deployment[] deployments)
    {
        // Two deployments of one bundle would otherwise both try to create its workflows.
        await transaction.ExecuteAsync($"SELECT pg_advisory_xact_lock(hashtext('wakeline_deployments'))");
        var saves = new List<(StoredWorkflow? Old, StoredWorkflow New, bool Activate)>();
        foreach (var (id, draft, activate) in deployments)
        {
            // The static data in a file is where a new workflow starts. One that has run knows better.
            var old = await WorkflowStore.TryLockAsync(transaction, id);
            var fresh = old is null ? draft : draft with { StaticData = null };
            var saved = await WorkflowStore.SaveAsync(transaction, id, old, fresh, Ids.Next());
            saves.Add((old, saved, activate));
        }

        // A path may move from one workflow of the bundle to another, so all let go before any takes.
        var moving = saves.Where(save => save.Activate && save.New.ActiveVersionId != save.New.VersionId);
        await WebhookRoutes.RemoveAsync(transaction, [.. moving.Select(save => save.New.Id)]);

        var (deployed, changes) = (new List<Deployed>(), new List<Switchover>());
        foreach (var (old, saved, activate) in saves)
        {
            var now = activate ? await activation.SetAsync(transaction, saved, saved.VersionId) : saved;
            var changed = old is null
                || (old.VersionId, old.ActiveVersionId) != (now.VersionId, now.ActiveVersionId)
                || !old.Tags.SequenceEqual(now.Tags);
            deployed.Add(new Deployed(now.Id, now.Name, now.VersionId, now.ActiveVersionId is not null, changed));
            changes.Add(new Switchover(now.Id, saved.ActiveVersionId, now.ActiveVersionId));
        }

        return (deployed, changes);
    }
}
