using Wakeline.Workflows.Format;
using Wakeline.Workflows.Telemetry;

namespace Wakeline.Workflows.Running;

/// <summary>What came of trying to run a node. A failure comes with outputs if the node is set to continue.</summary>
internal readonly record struct NodeOutcome(NodeOutput? Output, Exception? Failure = null);

/// <summary>Runs one node under its settings.</summary>
internal static class NodeRunner
{
    public static ValueTask<NodeOutcome> RunAsync(NodeScope scope, CancellationToken cancellation) =>
        NodeTelemetry.IsOn ? RunWatchedAsync(scope, cancellation) : RunPlainlyAsync(scope, cancellation);

    /// <summary>Calls the one of a node's methods that is due.</summary>
    public static ValueTask<NodeOutput> EnterAsync(
        Node node, NodeContext context, bool isResuming, ErrandReport? report, IReadOnlyList<Item>? callback) =>
        (isResuming, report) switch
        {
            (false, _) => node.ExecuteAsync(context),
            (_, { Refusal: { } refusal }) => throw new NodeException(refusal),
            (_, not null) => node.FinishErrandAsync(context, report.Results),
            _ => node.ResumeAsync(context, callback),
        };

    private static async ValueTask<NodeOutcome> RunWatchedAsync(NodeScope scope, CancellationToken cancellation)
    {
        var telemetry = NodeTelemetry.Begin(scope);
        try
        {
            var outcome = await RunPlainlyAsync(scope, cancellation);
            telemetry?.End(outcome);
            return outcome;
        }
        catch (OperationCanceledException)
        {
            telemetry?.Interrupt();
            throw;
        }
    }

    private static async ValueTask<NodeOutcome> RunPlainlyAsync(NodeScope scope, CancellationToken cancellation)
    {
        var settings = scope.Node.Definition;
        if (settings.IsDisabled)
        {
            return new(OutputRules.Apply(scope, [scope.WithWholeInput().Inputs[0]]));
        }

        if (FindPinnedItems(scope) is { } pinned)
        {
            return new(OutputRules.Apply(scope, [pinned]));
        }

        if (scope.Workflow.UsesLegacyOrder && scope.Node.ConnectedInputs > 1 && scope.Inputs[0].Count == 0)
        {
            return new(NodeOutput.Unrecorded);
        }

        var state = scope.State;
        state.HasTouchedOutside |= scope.Node.TouchesOutside;
        var outcome = await TryAsync(scope, cancellation);
        while (state.FailedTries + 1 < settings.Tries && outcome.Output?.Suspension is null && HasFailed(outcome))
        {
            await Task.Delay(settings.PauseBetweenTries, scope.Time, cancellation);
            state.FailedTries++;

            // Another try at an errand means another errand.
            (state.IsResuming, state.ErrandReport) = (state.IsResuming && state.ErrandReport is null, null);
            outcome = await TryAsync(scope, cancellation);
        }

        return outcome.Output switch
        {
            { Suspension: not null } => outcome,
            { } output when output == NodeOutput.Unrecorded && !settings.AlwaysOutputsData => outcome,
            { } output => new(OutputRules.Apply(scope, output.Outputs)),
            _ when settings.OnError == ErrorHandling.Stop => outcome,

            // As in n8n, a node that fails as a whole passes its input to its first output, not its error output.
            _ => outcome with { Output = NodeOutput.Of(scope.WithWholeInput().Inputs[0]) },
        };
    }

    private static IReadOnlyList<Item>? FindPinnedItems(NodeScope scope)
    {
        if (!scope.State.UsesPinData || !scope.Workflow.Definition.PinData.TryGetValue(scope.NodeName, out var pinned))
        {
            return null;
        }

        // What the run was started with goes before the first node's pinned data.
        return scope.State is { Runs.Count: 0, StartItems: not null } ? scope.Inputs[0] : pinned;
    }

    /// <summary>A node that continues on errors reports them as items, and n8n looks only at the first.</summary>
    private static bool HasFailed(NodeOutcome outcome) => outcome.Output?.Outputs switch
    {
        null => true,
        [[var first, ..], ..] => first.Error is not null || first.Json.ContainsKey("error"),
        _ => false,
    };

    private static async ValueTask<NodeOutcome> TryAsync(NodeScope scope, CancellationToken cancellation)
    {
        try
        {
            var (node, context) = (scope.Node.Implementation!, new NodeContext(scope, cancellation));
            var state = scope.State;

            // If a tool has suspended, the node replays its steps as far as that one.
            var isResuming = state is { IsResuming: true, SuspendedStep: null };
            return new(await EnterAsync(node, context, isResuming, state.ErrandReport, state.Callback));
        }
        catch (Exception error)
        {
            // A node may have wrapped the cancellation in an error of its own.
            cancellation.ThrowIfCancellationRequested();
            return new(null, error);
        }
    }
}
