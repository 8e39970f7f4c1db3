using Wakeline.Workflows.Agents;
using Wakeline.Workflows.Compiling;
using Wakeline.Workflows.Format;

namespace Wakeline.Workflows.Running;

/// <summary>
/// One execution, as a state machine that runs one node a step. Between steps, <see cref="State"/> is all there is:
/// save it, and another process can go on from there.
/// </summary>
internal sealed class WorkflowRun(CompiledWorkflow workflow, WorkflowHost host, RunState state)
{
    /// <summary>n8n sleeps through shorter waits, so they count towards a workflow's timeout.</summary>
    public static readonly TimeSpan ShortWait = TimeSpan.FromSeconds(65);

    private readonly Scheduler _scheduler = new(workflow, state);
    private Steps? _steps;

    public RunState State => state;

    /// <summary>The node that the next step runs or resumes, or null if the execution is over.</summary>
    public CompiledNode? Next =>
        state.Status is RunStatus.Running or RunStatus.Waiting ? workflow[state.Queue.First!.Value.Node] : null;

    /// <inheritdoc cref="RunResult.Of"/>
    public IReadOnlyList<Item> Result => RunResult.Of(workflow, host, state);

    private TimeSpan? TimeLeft => workflow.Definition.Timeout - state.Elapsed;

    /// <summary>An execution that has run nothing yet. If the workflow cannot run, it has failed already.</summary>
    public static WorkflowRun Start(CompiledWorkflow workflow, WorkflowHost host, RunRequest request)
    {
        var state = new RunState
        {
            Id = request.Id,
            Key = request.Key,
            Mode = request.Mode,
            UsesPinData = request.Mode == RunRequest.ManualMode,
            StartItems = request.Input,
            StaticData = request.StaticData,
        };
        var run = new WorkflowRun(workflow, host, state);
        var start = request.StartNode is { } name ? workflow[name] : workflow.FindManualStart(request.Input);
        var obstacles = start is null
            ? [Problem.Refusal(ProblemCode.NoTrigger, "The workflow has no enabled Manual Trigger. Add one."),
                .. workflow.Problems.Where(problem => problem.PreventsRunning)]
            : workflow.FindObstacles(start, state.UsesPinData);
        if (obstacles.Count > 0)
        {
            run.End(RunStatus.Error, new RunError(string.Join('\n', obstacles)));
        }
        else
        {
            state.Queue.AddFirst(new PendingRun(start!.Name, [OutputRef.Start]));
        }

        return run;
    }

    /// <summary>Steps until the execution ends or is suspended.</summary>
    public async ValueTask RunAsync(CancellationToken cancellation = default)
    {
        while (state.Status == RunStatus.Running)
        {
            await StepAsync(cancellation);
        }
    }

    /// <summary>
    /// Steps to the end, sleeping through waits for a time. It stops early only to wait for a callback.
    /// </summary>
    public async Task RunThroughWaitsAsync(CancellationToken cancellation = default)
    {
        await RunAsync(cancellation);
        while (state is { Status: RunStatus.Waiting, Suspension.Until: { } until })
        {
            if (until - host.Time.GetUtcNow() >= ShortWait)
            {
                host.Log?.Invoke(Next!.Name, $"Waiting until {DateText.Format(until)}.");
            }

            // One delay cannot be longer than some weeks.
            while (until - host.Time.GetUtcNow() is { Ticks: > 0 } left)
            {
                var pause = TimeSpan.FromMilliseconds(Math.Min(Math.Ceiling(left.TotalMilliseconds), int.MaxValue));
                await Task.Delay(pause, host.Time, cancellation);
            }

            Resume();
            await RunAsync(cancellation);
        }
    }

    /// <summary>Ends a suspension, because its time has come or with what a callback brought.</summary>
    public void Resume(IReadOnlyList<Item>? callback = null)
    {
        if (state.Status != RunStatus.Waiting || (callback is not null && !state.Suspension!.TakesCallback))
        {
            throw new InvalidOperationException($"Execution {state.Id} is not waiting for that.");
        }

        (state.Status, state.Suspension, state.IsResuming, state.Callback) = (RunStatus.Running, null, true, callback);
    }

    /// <summary>Ends a suspension with what came of its errand.</summary>
    public void Resume(ErrandReport report)
    {
        Resume();
        state.ErrandReport = report;
    }

    /// <summary>The context in which a node takes or answers a request. It waits, or has run.</summary>
    public NodeContext ContextOf(string node, CancellationToken cancellation = default)
    {
        var lastSources = state.PlacesOf(node) is [.., var last] ? state.Runs[last].Sources : [OutputRef.Blank];
        var pending = Next?.Name == node ? state.Queue.First!.Value : new PendingRun(node, lastSources);
        return new NodeContext(new NodeScope(workflow, host, state, pending), cancellation);
    }

    /// <summary>Ends the execution from outside, at the node that was to run next.</summary>
    public void Stop(RunStatus status, string reason) => End(status, new RunError(reason, Next?.Name));

    /// <summary>Runs the next node, or one with sub-nodes as far as its next step that should be saved.</summary>
    /// <exception cref="OperationCanceledException">
    /// The caller cancelled. The node is still the next to run.
    /// </exception>
    public async ValueTask StepAsync(CancellationToken cancellation = default)
    {
        if (state.Status != RunStatus.Running)
        {
            throw new InvalidOperationException($"Execution {state.Id} is not running.");
        }

        cancellation.ThrowIfCancellationRequested();
        var pending = state.Queue.First!.Value;
        var (startedAt, started) = (host.Time.GetUtcNow(), host.Time.GetTimestamp());
        var scope = _steps is { IsOver: false } ? _steps.Scope : new NodeScope(workflow, host, state, pending);
        _steps = scope.Node.SubNodes.Count == 0 ? null : scope.Steps ?? Steps.Begin(scope);
        var outcome = TimeLeft is { } left
            ? await RunWithinAsync(left, scope, cancellation)
            : await RunNodeAsync(scope, cancellation);
        var duration = host.Time.GetElapsedTime(started);
        state.Elapsed += duration;
        if (outcome?.Output == NodeOutput.Unfinished)
        {
            EndIfDue(scope.Node);
            return;
        }

        (state.IsResuming, state.Callback) = (false, null);
        (state.ErrandReport, state.FailedTries) = (null, outcome?.Output?.Suspension is null ? 0 : state.FailedTries);
        if (outcome is not { } result)
        {
            var seconds = Js.Format(workflow.Definition.Timeout!.Value.TotalSeconds);
            var message = $"The run passed its timeout of {seconds} s. Raise it in the workflow's settings.";
            End(RunStatus.Canceled, new RunError(message, pending.Node));
        }
        else if (result.Output?.Suspension is { } suspension)
        {
            Suspend(suspension);
        }
        else if (result.Output == NodeOutput.Unrecorded)
        {
            // As in n8n, nodes that still lack inputs are not released if this was the last in the queue.
            state.Queue.RemoveFirst();
            EndIfDue(scope.Node);
        }
        else
        {
            state.Queue.RemoveFirst();
            state.SuspendedStep = null;
            state.Append(new NodeRun(pending.Node, pending.Sources, result.Output?.Outputs ?? [])
            {
                StartedAt = _steps?.StartedAt ?? startedAt,
                Duration = _steps is null ? duration : startedAt + duration - _steps.StartedAt,
                Error = result.Failure?.Message,
            });
            GoOnFrom(scope.Node, result);
        }
    }

    private static ValueTask<NodeOutcome> RunNodeAsync(NodeScope scope, CancellationToken cancellation) =>
        scope.Steps?.AdvanceAsync(cancellation) ?? NodeRunner.RunAsync(scope, cancellation);

    /// <summary>Answers null if the time ran out.</summary>
    private async ValueTask<NodeOutcome?> RunWithinAsync(TimeSpan time, NodeScope scope, CancellationToken cancellation)
    {
        if (time <= TimeSpan.Zero)
        {
            return null;
        }

        using var timeout = new CancellationTokenSource(time, host.Time);
        using var either = CancellationTokenSource.CreateLinkedTokenSource(cancellation, timeout.Token);
        try
        {
            return await RunNodeAsync(scope, either.Token);
        }
        catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
        {
            return null;
        }
    }

    private void Suspend(Suspension suspension)
    {
        var now = host.Time.GetUtcNow();
        if (suspension is { TakesCallback: false, Until: { } until } && until > now && until - now < ShortWait)
        {
            var length = TimeLeft < until - now ? TimeLeft.Value : until - now;
            state.Elapsed += length;
            suspension = suspension with { Until = now + length };
        }

        (state.Status, state.Suspension) = (RunStatus.Waiting, suspension);
    }

    private void GoOnFrom(CompiledNode node, NodeOutcome outcome)
    {
        if (outcome is { Output: null, Failure: { } failure })
        {
            var item = (failure as NodeException)?.ItemIndex ?? (failure as ScriptException)?.ItemIndex;
            End(RunStatus.Error, new RunError(failure.Message, node.Name, item, (failure as NodeException)?.Details));
            return;
        }

        _scheduler.Deliver(node);
        _scheduler.ReleaseIncomplete();
        EndIfDue(node);
    }

    private void EndIfDue(CompiledNode node)
    {
        if (state.Queue.Count == 0)
        {
            End(RunStatus.Success);
        }
        else if (state.Runs.Count >= Limits.NodeRuns || state.ItemCount > Limits.Items)
        {
            var limit = state.ItemCount > Limits.Items ? $"{Limits.Items} items" : $"{Limits.NodeRuns} node runs";
            var message = $"The run passed the limit of {limit}. Look for a loop that never ends, or split the work.";
            End(RunStatus.Error, new RunError(message, node.Name));
        }
    }

    private void End(RunStatus status, RunError? error = null) => (state.Status, state.Error) = (status, error);
}
