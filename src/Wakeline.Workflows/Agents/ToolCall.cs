using System.Text.Json.Nodes;
using Wakeline.Workflows.Running;

namespace Wakeline.Workflows.Agents;

/// <summary>One call of a tool: its tries, and its suspensions.</summary>
internal sealed class ToolCall(NodeScope scope, Steps steps, CancellationToken cancellation)
{
    public async Task<IReadOnlyList<Item>> RunAsync()
    {
        // All tries are one call to the service, so they share the first one's key.
        scope.CallKey = steps.PeekKey(scope.Attachment!.Track);
        for (var tried = 0; ; tried++)
        {
            try
            {
                return await steps.TakeAsync(scope, () => TryAsync(isRetry: tried > 0));
            }
            catch (NodeException) when (tried + 1 < scope.Node.Definition.Tries)
            {
                cancellation.ThrowIfCancellationRequested();
            }
        }
    }

    private static Item Record(Item item) => item with
    {
        Json = item.Error is { } why ? new JsonObject { ["error"] = why } : item.Json,
        Links = [],
    };

    private async Task<IReadOnlyList<Item>> TryAsync(bool isRetry)
    {
        var (node, state) = (scope.Node.Implementation!, scope.State);
        var (isResuming, report) = (state.SuspendedStep == scope.StepKey, state.ErrandReport);
        if (isResuming)
        {
            (state.SuspendedStep, state.IsResuming, state.ErrandReport) = (null, false, null);
            state.HasTouchedOutside = true;
        }
        else if (isRetry && !steps.HasNext(scope.StepKey!))
        {
            await Task.Delay(scope.Node.Definition.PauseBetweenTries, scope.Time, cancellation);
        }

        var output = await NodeRunner.EnterAsync(node, new NodeContext(scope, cancellation), isResuming, report, null);
        if (output.Suspension is { TakesCallback: true })
        {
            throw new NodeException("A tool cannot wait for a callback. Put the wait in a workflow that it calls.");
        }

        if (output.Suspension is not null)
        {
            state.SuspendedStep = scope.StepKey;
            await steps.YieldAsync(output);
        }

        return [.. output.Outputs.SelectMany(items => items).Select(Record)];
    }
}
