using Wakeline.Workflows.Running;
using Wakeline.Workflows.Telemetry;

namespace Wakeline.Workflows.Agents;

/// <summary>
/// One run of a node that has sub-nodes. It hands control back to the runner after each step, so that the execution
/// can be saved, and goes on from where it stood. Only after a crash or a suspension is the node run from its start,
/// with the steps that are in the journal skipped.
/// </summary>
internal sealed class Steps
{
    private readonly CancellationTokenSource _stop;
    private readonly Dictionary<string, NodeRun> _taken;
    private readonly Dictionary<string, int> _counts = [];
    private Task<NodeOutcome>? _running;
    private TaskCompletionSource<NodeOutput> _yielded = new();
    private TaskCompletionSource _goOn = new();

    private Steps(NodeScope scope, CancellationTokenSource stop)
    {
        (Scope, _stop, scope.Steps) = (scope, stop, this);
        var earlier = scope.State.OpenSteps.ToList();
        _taken = earlier.ToDictionary(run => run.Step!.Key);
        Place = scope.State.Runs.Count - earlier.Count;
        StartedAt = earlier is [.., var first] ? first.StartedAt : scope.Time.GetUtcNow();
    }

    public NodeScope Scope { get; }

    /// <summary>How many runs the execution had when the node began.</summary>
    public int Place { get; }

    public DateTimeOffset StartedAt { get; }

    /// <summary>Whether the node has ended, suspended or been cancelled, so that this cannot go on.</summary>
    public bool IsOver => _stop.IsCancellationRequested;

    public static Steps Begin(NodeScope scope) => new(scope, new CancellationTokenSource());

    /// <summary>Lets the node run until it has taken a step that should be saved, has suspended or has ended.</summary>
    public async ValueTask<NodeOutcome> AdvanceAsync(CancellationToken cancellation)
    {
        await using var link = cancellation.Register(_stop.Cancel);
        var yielded = (_yielded = new(TaskCreationOptions.RunContinuationsAsynchronously)).Task;
        _goOn.SetResult();
        _running ??= NodeRunner.RunAsync(Scope, _stop.Token).AsTask();
        await Task.WhenAny(_running, yielded);
        if (yielded.IsCompleted && await yielded == NodeOutput.Unfinished && !IsOver)
        {
            return new(NodeOutput.Unfinished);
        }

        // That unwinds a node that has yielded, and breaks off what one that has ended left in flight.
        await _stop.CancelAsync();
        await ((Task)_running).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        return yielded.IsCompleted ? new(await yielded) : await _running;
    }

    public string PeekKey(string track) => $"{track}.{_counts.GetValueOrDefault(track)}";

    public bool HasNext(string track) => _taken.ContainsKey(PeekKey(track));

    /// <exception cref="NodeException">The work failed, now or before.</exception>
    public async Task<IReadOnlyList<Item>> TakeAsync(NodeScope subNode, Func<Task<IReadOnlyList<Item>>> work)
    {
        _stop.Token.ThrowIfCancellationRequested();
        var track = subNode.Attachment!.Track;
        var key = PeekKey(track);
        _counts[track] = _counts.GetValueOrDefault(track) + 1;
        if (!_taken.TryGetValue(key, out var run))
        {
            Scope.State.Append(run = await RunAsync(subNode, key, work));
            if (Scope.State.HasTouchedOutside |= subNode.Node.TouchesOutside)
            {
                await YieldAsync(NodeOutput.Unfinished);
            }
        }

        return run switch
        {
            _ when run.Node != subNode.NodeName => throw new NodeException(
                $"The node used \"{run.Node}\" before it was interrupted, and now \"{subNode.NodeName}\". Keep "
                + "expressions that change with time out of the settings that choose its steps."),
            { Error: { } error } => throw new NodeException(error),
            _ => run.Outputs[0],
        };
    }

    /// <summary>Hands control to the runner. It never comes back from a suspension, but is cancelled.</summary>
    public Task YieldAsync(NodeOutput output)
    {
        var goOn = _goOn = new(TaskCreationOptions.RunContinuationsAsynchronously);
        _yielded.SetResult(output);
        return goOn.Task.WaitAsync(_stop.Token);
    }

    private async Task<NodeRun> RunAsync(NodeScope subNode, string key, Func<Task<IReadOnlyList<Item>>> work)
    {
        var (startedAt, attachment) = (Scope.Time.GetUtcNow(), subNode.Attachment!);
        var telemetry = NodeTelemetry.Begin(subNode);
        NodeRun run;
        try
        {
            subNode.StepKey = key;
            run = new NodeRun(subNode.NodeName, [], [await work()]);
            telemetry?.End(failure: null);
        }
        catch (Exception) when (_stop.IsCancellationRequested)
        {
            telemetry?.Interrupt();
            throw new OperationCanceledException(_stop.Token);
        }
        catch (Exception error)
        {
            telemetry?.End(error);
            run = new NodeRun(subNode.NodeName, [], []) { Error = error.Message };
        }
        finally
        {
            subNode.StepKey = null;
        }

        return run with
        {
            StartedAt = startedAt,
            Duration = Scope.Time.GetUtcNow() - startedAt,
            Step = new Step(key, attachment.Connection, attachment.Parent.NodeName, attachment.Arguments),
        };
    }
}
