using System.Text.Json;
using Microsoft.Extensions.Logging;
using Wakeline.Core.Channels;
using Wakeline.Core.Channels.Settlement;
using Wakeline.Core.Database;
using Wakeline.Core.Executions;
using Wakeline.Core.Workflows;
using Wakeline.Workflows;

namespace Wakeline.Core.Triggers;

/// <summary>Asks a trigger when its timer fires. Its state, its run and the firing commit as one.</summary>
internal sealed partial class ScheduledStarts(
    Postgres postgres,
    WorkflowVersions versions,
    WorkflowHosts hosts,
    StaticData staticData,
    TargetStarts starts,
    ILogger<ScheduledStarts> log)
{
    /// <summary>Null if the firing has been dealt with; otherwise what to report.</summary>
    public async Task<Report?> FireAsync(TriggerTarget target, Claimed firing, CancellationToken cancel)
    {
        try
        {
            var id = target.WorkflowId;
            var (version, _) = await postgres.ReadAsync(
                session => versions.ForNewRunAsync(session, id, orDraft: false));
            await staticData.LendAsync(id, loan => FireAsync(version, target, firing, loan, cancel), cancel);
            return null;
        }
        catch (Exception problem) when (problem is LeaseLostException || Postgres.IsUnavailable(problem))
        {
            return new HandBack(firing.Lease);
        }
        catch (Exception problem) when (!cancel.IsCancellationRequested)
        {
            // The next slot is the next try.
            LogFailed(target.Node, target.WorkflowId, problem.Message);
            return new LeaseResult(firing.Lease, Outcome.TriggerFailure(problem.Message));
        }
    }

    private async Task FireAsync(
        WorkflowVersion version, TriggerTarget target, Claimed firing, StaticLoan loan, CancellationToken cancel)
    {
        var trigger = version.Compiled.Find(target.Node)?.Implementation as ScheduledTrigger
            ?? throw new NodeException("The active version no longer has this trigger.");
        var dueAt = JsonElement.Parse(firing.Command.Text).GetProperty("dueAt").GetDateTimeOffset();
        var context = await hosts.DetachedAsync(version, target.Node, loan, cancel);
        var items = await AskAsync(trigger, context, target.Schedule, dueAt);
        var execution = items.Count == 0 ? null : new NewExecution(version, Modes.Trigger, target.Node, items);
        await postgres.InTransactionAsync(async transaction =>
        {
            if (!await loan.TryReturnAsync(transaction))
            {
                throw new LeaseLostException();
            }

            await starts.StartForNoticeAsync(transaction, firing.Lease, execution);
        });
    }

    private static async Task<IReadOnlyList<Item>> AskAsync(
        ScheduledTrigger trigger, NodeContext context, int schedule, DateTimeOffset dueAt)
    {
        try
        {
            return await trigger.FireAsync(context, schedule, dueAt);
        }
        catch (Exception problem) when (Postgres.IsUnavailable(problem))
        {
            // It is the node's own connection that failed. Taken for ours, the firing would be repeated without end.
            throw new NodeException(problem.Message);
        }
    }

    [LoggerMessage(LogLevel.Warning, "The trigger {Node} of the workflow {Workflow} failed: {Reason}")]
    private partial void LogFailed(string node, string workflow, string reason);
}
