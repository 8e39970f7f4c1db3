using Wakeline.Core.Channels;
using Wakeline.Core.Database;
using Wakeline.Core.Input;
using Wakeline.Core.Workflows;

namespace Wakeline.Core.Timers;

/// <summary>Decides whether a run may wake a workflow, and notes in the timer what the waking will need.</summary>
internal sealed class NodeTimerRules(Postgres postgres, TimerStore store, WorkflowVersions versions, Settings settings)
{
    private const int MaxSessionIdLength = 1000;

    public NodeTimers For(TimerCaller caller, CancellationToken stop) => new(postgres, store, this, caller, stop);

    /// <exception cref="RefusalException">It may not.</exception>
    public async Task<Timer> AdmitAsync(
        Session transaction, TimerCaller caller, Timer timer, string? trigger, DateTime now)
    {
        if (timer.Target is not WorkflowTarget target)
        {
            return timer;
        }

        var (version, _) = await versions.ForNewRunAsync(transaction, target.WorkflowId, orDraft: true);
        if (version.WorkflowId != caller.WorkflowId)
        {
            version.RefuseUnlessCallableBy(caller.WorkflowId);
        }

        var runs = await TraceAsync(transaction, caller.ExecutionId);
        var waking = new Waking(
            caller.SessionId is { } id ? Field.OfText("sessionId", id).Name(MaxSessionIdLength) : null,
            trigger,
            runs.Find(run => run.WorkflowId == target.WorkflowId)?.StartNode,
            timer.NextAt - now < Waking.Short ? (runs.FirstOrDefault()?.WokenBy?.Chain ?? 0) + 1 : 0);
        if (caller.Memory is { } memory && target.WorkflowId == caller.WorkflowId)
        {
            _ = Field.OfText("sessionId", memory.SessionId).Name(MaxSessionIdLength);
            waking = waking with
            {
                Memory = memory,
                Setters = [.. runs.Where(run => run.WorkflowId == target.WorkflowId).Select(run => run.Id)],
            };
        }

        // Better an error now than a firing that cannot be delivered.
        _ = version.WakingStart(waking);
        return waking.Chain <= settings.MaxTimerChain
            ? timer with { Target = target with { Waking = waking } }
            : throw new RefusalException(
                Refusal.NotAllowed,
                "timer_loop",
                $"{settings.MaxTimerChain} timers of less than {Waking.Short.TotalSeconds} s have each led to the "
                + "next, which is the limit. Stop, wait longer, or set one timer that recurs.");
    }

    /// <summary>An execution and those that called it, the outermost first.</summary>
    private static Task<List<Run>> TraceAsync(Session transaction, long executionId) => transaction.QueryAsync(
        $"""
        WITH RECURSIVE runs AS (
            SELECT id, parent_id, workflow_id, start_node, request_id FROM wakeline_executions WHERE id = {executionId}
            UNION ALL
            SELECT e.id, e.parent_id, e.workflow_id, e.start_node, e.request_id
            FROM wakeline_executions e JOIN runs ON e.id = runs.parent_id
        )
        SELECT runs.id, workflow_id, start_node, t.target -> 'waking' AS waking
        FROM runs LEFT JOIN wakeline_timers t ON t.id = request_id
        ORDER BY runs.id
        """,
        row => new Run(
            row.Get<long>("id"),
            row.Get<string>("workflow_id"),
            row.Get<string>("start_node"),
            row.Json("waking")?.To<Waking>()));

    private sealed record Run(long Id, string WorkflowId, string StartNode, Waking? WokenBy);
}
