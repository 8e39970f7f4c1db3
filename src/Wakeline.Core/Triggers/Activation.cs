using System.Text.Json;
using Wakeline.Core.Channels;
using Wakeline.Core.Database;
using Wakeline.Core.Input;
using Wakeline.Core.Signals;
using Wakeline.Core.Timers;
using Wakeline.Core.Triggers.Registering;
using Wakeline.Core.Workflows;
using Wakeline.Workflows;
using Wakeline.Workflows.Compiling;
using Timer = Wakeline.Core.Timers.Timer;

namespace Wakeline.Core.Triggers;

/// <summary>Makes one version of a workflow the active one, with its routes, timers and listeners.</summary>
internal sealed class Activation(
    WorkflowVersions versions,
    WorkflowHosts hosts,
    TimerStore timers,
    Switchboard switchboard,
    Installation installation,
    Settings settings)
{
    /// <summary>Activates a version, or none. The transaction holds the workflow's lock.</summary>
    /// <remarks>After the commit, <see cref="Switchovers"/> must complete it.</remarks>
    /// <exception cref="RefusalException">The version cannot run, or one of its paths is taken.</exception>
    public async Task<StoredWorkflow> SetAsync(Session transaction, StoredWorkflow workflow, Guid? versionId)
    {
        if (workflow.ActiveVersionId == versionId)
        {
            return workflow;
        }

        await transaction.AllowLongSilenceAsync();
        await WebhookRoutes.RemoveAsync(transaction, [workflow.Id]);
        await transaction.ExecuteAsync($"DELETE FROM wakeline_listeners WHERE workflow_id = {workflow.Id}");
        await Registration.RetireAllAsync(transaction, workflow.Id);
        var now = await transaction.NowAsync();
        var wanted = new List<Timer>();
        if (versionId is { } id)
        {
            var version = await FindRunnableAsync(transaction, workflow, id);
            foreach (var trigger in version.Triggers)
            {
                wanted.AddRange(await SetUpAsync(transaction, version, trigger, now));
            }
        }

        await timers.ReplaceAllAsync(transaction, OwnerOf(workflow.Id), wanted, now);
        await transaction.ExecuteAsync(
            $"UPDATE wakeline_workflows SET active_version_id = {versionId} WHERE id = {workflow.Id}");
        switchboard.Announce(transaction, [Topic.Listeners]);
        return workflow with { ActiveVersionId = versionId };
    }

    private async Task<WorkflowVersion> FindRunnableAsync(Session transaction, StoredWorkflow workflow, Guid id)
    {
        var version = await versions.FindAsync(id, transaction);
        if (version?.WorkflowId != workflow.Id)
        {
            throw RefusalException.NotFound("version", id);
        }

        return version.FindObstacles() is [_, ..] obstacles
            ? throw WorkflowFaults.Refuse(workflow.Id, "activated", obstacles)
            : version;
    }

    /// <summary>Adds a trigger's routes or its listener, or returns its timers.</summary>
    private async Task<Timer[]> SetUpAsync(
        Session transaction, WorkflowVersion version, CompiledNode node, DateTime now)
    {
        try
        {
            var context = await hosts.DetachedAsync(transaction, version, node.Name);
            switch (node.Implementation)
            {
                case ScheduledTrigger scheduled:
                    return [.. scheduled.GetSchedules(context).Select((one, index) => ToTimer(
                        one, new TriggerTarget(version.WorkflowId, node.Name, index), context.TimeZone, now))];
                case WebhookTrigger webhook:
                    var routes = webhook.GetRoutes(context);
                    await WebhookRoutes.AddAsync(transaction, version, node.Name, routes);
                    if (webhook.RegistersItself)
                    {
                        await Registration.AddAsync(transaction, version, node.Name, routes, installation.PublicUrl);
                    }

                    break;
                case ListeningTrigger listening:
                    _ = ChannelStarts.ReadSubscription(listening, context);
                    await transaction.ExecuteAsync(
                        $"""
                        INSERT INTO wakeline_listeners (id, workflow_id, version_id, node)
                        VALUES ({Ids.Next()}, {version.WorkflowId}, {version.Id}, {node.Name})
                        """);
                    break;
            }

            return [];
        }
        catch (Exception problem) when (IsFaultOfNode(problem))
        {
            var fault = Problem.Refusal(ProblemCode.InvalidParameter, problem.Message, node.Name);
            throw WorkflowFaults.Refuse(version.WorkflowId, "activated", [fault]);
        }
    }

    private static bool IsFaultOfNode(Exception problem) =>
        problem is NodeException or ScriptException or RefusalException { Kind: Refusal.Invalid };

    // Read like a caller's request, so that the same rules hold.
    private Timer ToTimer(TriggerSchedule schedule, TriggerTarget target, TimeZoneInfo zone, DateTime now)
    {
        var request = JsonSerializer.SerializeToElement(new
        {
            owner = OwnerOf(target.WorkflowId),
            name = $"{string.Concat(target.Node.Take(200))} #{target.Schedule + 1}",
            prompt = "",
            target = new { type = "workflow", workflowId = target.WorkflowId },
            cron = schedule.Cron,
            every = schedule.Period?.TotalSeconds,
            timeZone = zone.Id,
        });
        return NewTimer.Read(Ids.Next(), Field.Body(request), now, settings.MinRecurrence) with { Target = target };
    }

    private static string OwnerOf(string workflowId) => $"{ChannelName.InternalPrefix}workflow:{workflowId}";
}
