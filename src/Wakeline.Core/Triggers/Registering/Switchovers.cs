using Microsoft.Extensions.Hosting;
using Wakeline.Core.Database;
using Wakeline.Core.Workflows;

namespace Wakeline.Core.Triggers.Registering;

/// <summary>A change of a workflow's active version that has been committed. Null stands for none.</summary>
internal sealed record Switchover(string WorkflowId, Guid? From, Guid? To);

/// <summary>
/// Completes activations by calling their triggers' hooks. That comes after the commit, so a service that calls its
/// new address at once, to verify it or with an event, is answered.
/// </summary>
internal sealed class Switchovers(
    Postgres postgres, Activation activation, Registrar registrar, IHostApplicationLifetime lifetime)
{
    /// <summary>False if there was no hook to call.</summary>
    /// <exception cref="RefusalException">A webhook was not registered, and all have been changed back.</exception>
    public async Task<bool> CompleteAsync(params Switchover[] changes)
    {
        try
        {
            return await SettleOrUndoAsync(changes);
        }
        catch (OperationCanceledException) when (lifetime.ApplicationStopping.IsCancellationRequested)
        {
            const string Message = "The server is stopping. The change is stored, and its webhooks will be registered "
                + "or unregistered by the next instance. Repeat the request to learn how that went.";
            throw new RefusalException(Refusal.Unavailable, "stopping", Message);
        }
    }

    private async Task<bool> SettleOrUndoAsync(Switchover[] changes)
    {
        var ids = await registrar.FindUnsettledAsync([.. changes.Select(change => change.WorkflowId)]);
        await DeleteFirstAsync(ids);
        foreach (var id in ids)
        {
            if (await registrar.SettleAsync(id) is { } problem)
            {
                await UndoAsync([.. changes.Where(change => change.From != change.To)]);
                throw WorkflowFaults.Refuse(id, "activated", [problem]);
            }
        }

        return ids.Count > 0;
    }

    /// <summary>An address may move from one workflow to another, so all let go before any takes.</summary>
    private async Task DeleteFirstAsync(List<string> ids)
    {
        foreach (var id in ids.Count > 1 ? ids : [])
        {
            await registrar.SettleAsync(id, onlyDeletes: true);
        }
    }

    private async Task UndoAsync(Switchover[] changes)
    {
        try
        {
            await RevertAsync(changes);
        }
        catch (RefusalException)
        {
            // What was active cannot be so again: its path has been taken meanwhile, say.
            await RevertAsync([.. changes.Select(change => change with { From = null })]);
        }

        var ids = await registrar.FindUnsettledAsync([.. changes.Select(change => change.WorkflowId)]);
        await DeleteFirstAsync(ids);
        foreach (var id in ids)
        {
            await registrar.SettleAsync(id);
        }
    }

    private Task RevertAsync(Switchover[] changes) => postgres.InTransactionAsync(async transaction =>
    {
        var standing = new List<(StoredWorkflow Workflow, Guid? From)>();
        foreach (var (id, from, to) in changes)
        {
            // A later change is not ours to undo.
            if (await WorkflowStore.TryLockAsync(transaction, id) is { } workflow && workflow.ActiveVersionId == to)
            {
                standing.Add((workflow, from));
            }
        }

        await WebhookRoutes.RemoveAsync(transaction, [.. standing.Select(one => one.Workflow.Id)]);
        foreach (var (workflow, from) in standing)
        {
            await activation.SetAsync(transaction, workflow, from);
        }
    });
}
