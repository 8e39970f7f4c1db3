using Wakeline.Core.Database;
using Wakeline.Core.Signals;
using Wakeline.Core.Telemetry;
using Wakeline.Core.Workflows;
using Wakeline.Workflows;
using Wakeline.Workflows.Running;

namespace Wakeline.Core.Executions.Running;

/// <summary>Ends a run's suspension if what it waits for is there, and otherwise lets the run go.</summary>
internal sealed class RunWaits(
    RunServices services,
    HeldExecution execution,
    WorkflowVersion version,
    WorkflowRun run,
    RunLine line,
    RunSaver saver,
    CancellationToken stop)
{
    private OpenErrand? _errand = execution.Errand;
    private bool _isTimeUp = execution.IsTimeUp;

    private Suspension Suspension => run.State.Suspension!;

    private Postgres Postgres => services.Postgres;

    /// <summary>False if the run has to go on waiting.</summary>
    public async Task<bool> TryResumeAsync()
    {
        var (node, suspension) = (run.Next!.Name, Suspension);
        if (suspension.AwaitsErrand)
        {
            return await TryFinishErrandAsync();
        }

        // A callback that came in time wins over the deadline.
        var isResumed = suspension.TakesCallback && await TryTakeCallbackAsync(node);
        if (!isResumed && _isTimeUp)
        {
            run.Resume();
            isResumed = true;
        }

        if (isResumed && suspension.TakesCallback)
        {
            line.PassedWaits.Add(node);
        }

        _isTimeUp = false;
        return isResumed;
    }

    /// <summary>
    /// Saves the run as waiting, starts its errand, and gives up the lease. False if the run should go on instead,
    /// because what it waits for has come meanwhile.
    /// </summary>
    public async Task<bool> TryParkAsync()
    {
        var isLong = Suspension.TakesCallback || Suspension.Until - DateTimeOffset.UtcNow >= WorkflowRun.ShortWait;
        if (isLong)
        {
            AnswerOpenRequests();
        }

        try
        {
            var (errand, isParked) = (_errand, false);
            await saver.SaveAsync(
                run.State,
                line,
                async transaction =>
                {
                    errand = _errand ?? await StartErrandAsync(transaction);
                    isParked = await ParkAsync(transaction, errand, isLong);
                },
                stop);
            _errand = errand;
            return isParked;
        }
        catch (RefusalException refusal)
        {
            run.Resume(new ErrandReport([], refusal.Message));
            return false;
        }
    }

    /// <summary>Lets the nodes that took requests answer them, now that the run has ended or rests for long.</summary>
    public void AnswerOpenRequests()
    {
        foreach (var request in line.Open.ToArray())
        {
            if (RestReplies.Ask(version, run, request.Node, DescribeWait, stop) is { } reply)
            {
                line.Answer(request, reply);
            }
        }
    }

    private WaitingNode? DescribeWait() => run is { State.Suspension.TakesCallback: true, Next: { } node }
        ? new(node.Definition.Type, run.ContextOf(node.Name, stop).Parameters, line.MakeUrl(WebhookKind.Form))
        : null;

    private async Task<bool> TryFinishErrandAsync()
    {
        if (_errand is not { } errand
            || await Postgres.ReadAsync(session => errand.GatherAsync(session, execution.Id)) is not { } results)
        {
            return false;
        }

        (_errand, _isTimeUp) = (null, false);
        run.Resume(new ErrandReport(results));
        return true;
    }

    private async Task<bool> TryTakeCallbackAsync(string node)
    {
        // Until it is saved as taken, the last callback would be found again.
        if (line.HasUnsaved)
        {
            return false;
        }

        while (await Postgres.ReadAsync(session => Inbox.FindNextAsync(session, execution.Id, TurnAt(node)))
            is var (id, request))
        {
            var (items, reply) = await ReceiveAsync(node, request);
            if (items.Count > 0)
            {
                line.Take(id, node, reply);
                run.Resume(items);
                return true;
            }

            await RefuseAsync(id, node, reply ?? StockReplies.Empty);
        }

        return false;
    }

    private Turn TurnAt(string node) => line.TurnAt(node).In(version.Compiled);

    private Task RefuseAsync(long requestId, string node, WebhookReply reply) =>
        Postgres.InTransactionAsync(async transaction =>
        {
            if (!await execution.Lease.IsHeldAsync(transaction))
            {
                throw new FencedOutException();
            }

            await Inbox.RefuseAsync(transaction, requestId, node, reply);
            services.Switchboard.Announce(transaction, [Topic.Execution(execution.Id)]);
        });

    private async Task<WebhookResult> ReceiveAsync(string node, WebhookRequest request)
    {
        try
        {
            var receiver = (IWebhookReceiver)version.Compiled[node].Implementation!;
            return await receiver.ReceiveAsync(run.ContextOf(node, stop), request);
        }
        catch (Exception problem) when (!stop.IsCancellationRequested)
        {
            // One request that the node cannot take is no reason to end the wait.
            run.ContextOf(node, stop).Log($"A callback could not be taken: {problem.Message}");
            return new WebhookResult([], StockReplies.Failed);
        }
    }

    private async Task<OpenErrand?> StartErrandAsync(Session transaction)
    {
        if (Suspension.Errand is not { } errand)
        {
            return null;
        }

        using var span = RunTelemetry.StartErrand(errand, run.State);
        return await services.ErrandStarts.StartAsync(transaction, errand, execution, version);
    }

    // The row is locked by now. Whatever would wake it has either committed, and is seen here, or comes after.
    private async Task<bool> ParkAsync(Session transaction, OpenErrand? errand, bool isLong)
    {
        var awaited = errand?.Kind ?? (Suspension.TakesCallback ? Awaited.Callback : Awaited.Time);
        var until = Suspension.Until?.ToUniversalTime();
        await transaction.ExecuteAsync(
            $"""
            UPDATE wakeline_executions
            SET awaits = {Json.Name(awaited)}, wait_till = {until}, errand_ids = {errand?.Ids}
            WHERE id = {execution.Id}
            """);
        if (awaited == Awaited.Callback
            && await Inbox.FindNextAsync(transaction, execution.Id, TurnAt(run.Next!.Name)) is not null)
        {
            return false;
        }

        var isParked = 1 == await transaction.ExecuteAsync(
            $"""
            UPDATE wakeline_executions e SET status = 'waiting', lease_token = NULL, due_at = wait_till
            WHERE id = {execution.Id} AND NOT {Errands.IsOver}
            """);
        if (isLong && execution.Lineage is { IsAwaited: true, ParentId: { } parent })
        {
            await services.Ender.PassTurnAsync(transaction, execution.Id, parent);
        }

        return isParked;
    }
}
