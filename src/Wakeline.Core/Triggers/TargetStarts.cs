using System.Text.Json.Nodes;
using Wakeline.Core.Channels;
using Wakeline.Core.Channels.Settlement;
using Wakeline.Core.Database;
using Wakeline.Core.Executions;
using Wakeline.Core.Workflows;
using Wakeline.Workflows;
using Wakeline.Workflows.Agents;

namespace Wakeline.Core.Triggers;

/// <summary>Delivers commands to workflows. A run starts in the transaction that ends the command's lease.</summary>
internal sealed class TargetStarts(
    Postgres postgres, WorkflowVersions versions, ExecutionWriter writer, Settler settler)
{
    /// <summary>How often, a second apart, a firing gives way to the run that set its timer.</summary>
    private const int MostDeferrals = 120;

    private static readonly Outcome Deferred =
        Outcome.Failure("agent_busy", "The agent that set the timer is still at work, so the firing waits for it.") with
        {
            Retry = Retry.Free,
            RetryAfter = TimeSpan.FromSeconds(1),
        };

    /// <summary>Null if the execution was started; otherwise the failure to report.</summary>
    public async Task<Report?> StartAsync(WorkflowTarget target, Claimed claimed, CancellationToken cancel)
    {
        try
        {
            // An agent's memory has an exchange only once it has answered, which a crash can put off past the timer.
            if (target.Waking?.Setters is { } setters
                && claimed.Command.Attempt <= MostDeferrals
                && await Postgres.PatientlyAsync(() => IsAnyAtWorkAsync(setters), cancel))
            {
                return new LeaseResult(claimed.Lease, Deferred);
            }

            await Postgres.PatientlyAsync(
                () => postgres.InTransactionAsync(transaction => StartAsync(transaction, target, claimed)), cancel);
            return null;
        }
        catch (RefusalException refusal)
        {
            return new LeaseResult(claimed.Lease, Outcome.Failure(refusal.Code, refusal.Message));
        }
        catch (LeaseLostException)
        {
            return null;
        }
    }

    /// <summary>Starts an execution for a notice, which is delivered as soon as that is stored.</summary>
    /// <exception cref="LeaseLostException">The notice is no longer ours. The transaction must not commit.</exception>
    public async Task StartForNoticeAsync(Session transaction, Lease lease, NewExecution? execution)
    {
        var id = execution is null ? null : $"{(await writer.InsertAsync(transaction, execution))[0]}";
        var delivered = new Outcome(RawJson.Of(new { executionId = id }), Failed: false);
        await ReportAsync(transaction, new LeaseResult(lease, delivered));
    }

    private async Task<bool> StartAsync(Session transaction, WorkflowTarget target, Claimed claimed)
    {
        var lineage = await FindLineageAsync(transaction, claimed.Command.FanoutId);
        var (version, _) = await versions.ForNewRunAsync(transaction, target.WorkflowId, lineage.UsesDrafts);
        var mode = lineage.ParentId is null ? Modes.Trigger : Modes.SubWorkflow;
        var start = claimed.Command.TimerId is null ? version.CalledStart : version.WakingStart(target.Waking);
        var execution = new NewExecution(version, mode, start.Name, [ToItem(claimed, target)])
        {
            RequestId = claimed.Command.TimerId,
            Lineage = lineage,
        };

        // A firing or a notification is retried for a day. That is for getting it here, not for a workflow that fails.
        if (claimed is { OwnTarget: not null, Command.FanoutId: null })
        {
            await StartForNoticeAsync(transaction, claimed.Lease, execution);
            return true;
        }

        await ReportAsync(transaction, new HandOver(claimed.Lease));
        await writer.InsertAsync(transaction, execution with { Command = claimed.CallbackToken, IsHandler = true });
        return true;
    }

    /// <summary>A run that waits is at work only while a sub-workflow of its own is.</summary>
    private Task<bool> IsAnyAtWorkAsync(long[] executions) => postgres.FindAsync(
        $"""
        SELECT FROM wakeline_executions
        WHERE (id = ANY({executions}) OR parent_id = ANY({executions}) AND is_awaited) AND stopped_at IS NULL
          AND (status = 'running' OR due_at <= now())
        LIMIT 1
        """,
        _ => true);

    private async Task ReportAsync(Session transaction, Report report)
    {
        if (await settler.SettleAsync(transaction, report) is not [Receipt.Accepted])
        {
            throw new LeaseLostException();
        }
    }

    private static async Task<Lineage> FindLineageAsync(Session transaction, Guid? fanOutId) =>
        (fanOutId is null ? null : await transaction.FindAsync(
            $"""
            SELECT e.id, depth, uses_drafts FROM wakeline_fanouts f JOIN wakeline_executions e ON e.id = f.execution_id
            WHERE f.id = {fanOutId}
            """,
            row => new Lineage(row.Get<long>("id"), row.Get<int>("depth") + 1, row.Get<bool>("uses_drafts"))))
        ?? new Lineage();

    private static Item ToItem(Claimed claimed, WorkflowTarget target)
    {
        var payload = Json.ReadStored(claimed.Payload);
        var fields = payload as JsonObject ?? new JsonObject { ["value"] = payload };
        if (claimed.Command.TimerId is not null)
        {
            if (target.Waking is { } waking)
            {
                // Where an AI Agent and its memory look unless they are told otherwise.
                fields["chatInput"] = fields["text"]?.DeepClone();
                new ConversationMark(waking.SessionId, waking.Memory).WriteTo(fields);
            }

            // Where agents that were built on a timer webhook look for it.
            var body = (JsonObject)fields.DeepClone();
            body["timer name"] = fields["name"]?.DeepClone();
            body["workflow"] = target.WorkflowId;
            fields["body"] = body;
        }

        return new Item(fields);
    }
}
