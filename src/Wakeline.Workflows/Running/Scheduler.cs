using Wakeline.Workflows.Compiling;

namespace Wakeline.Workflows.Running;

/// <summary>Decides what runs next.</summary>
/// <remarks>
/// Order v1 finishes one branch before it starts the next, from the top of the canvas down. The legacy order runs the
/// first node of each branch, then the second, and so on.
/// </remarks>
internal sealed class Scheduler(CompiledWorkflow workflow, RunState state)
{
    /// <summary>Hands the outputs of the latest node run to the nodes after it.</summary>
    public void Deliver(CompiledNode node)
    {
        var place = state.Runs.Count - 1;
        var outputs = state.Runs[place].Outputs;
        var ready = new List<(Edge Edge, PendingRun Run)>();
        foreach (var edge in node.Outgoing)
        {
            // The legacy order tells a second input that its branch is empty, so that the node need not wait.
            if (edge.Output >= outputs.Count
                || (outputs[edge.Output].Count == 0 && !(workflow.UsesLegacyOrder && edge.Input > 0)))
            {
                continue;
            }

            var source = new OutputRef(place, edge.Output);
            if (workflow.UsesLegacyOrder)
            {
                DeliverInLegacyOrder(edge, source);
            }
            else if (Fill(edge, source) is { } complete)
            {
                ready.Add((edge, complete));
            }
        }

        if (ready.Count > 1)
        {
            ready = [.. ready.OrderByDescending(each => (each.Edge.To.Definition.Position.Y, each.Edge.To.Definition.Position.X))];
        }

        foreach (var (_, run) in ready)
        {
            state.Queue.AddFirst(run);
        }
    }

    /// <summary>Once nothing else can run, lets the first node that still waits for inputs go on with what it has.</summary>
    public void ReleaseIncomplete()
    {
        while (state.Queue.Count == 0 && state.Incomplete.Find(CanGoOn) is { } pending)
        {
            state.Incomplete.Remove(pending);
            if (pending.Sources.Any(source => state.ItemsAt(source).Count > 0))
            {
                state.Queue.AddLast(pending);
            }
        }
    }

    private bool CanGoOn(PendingRun pending)
    {
        var node = workflow[pending.Node];
        return (workflow.UsesLegacyOrder
                || node.RequiredInputs.All(input => pending.Sources.ElementAtOrDefault(input) is not null))
            && !state.Incomplete.Any(other => other.Node != node.Name && node.Ancestors.ContainsKey(workflow[other.Node]));
    }

    /// <summary>Gives a node one input, and answers with its run if that was the last one that it lacked.</summary>
    private PendingRun? Fill(Edge edge, OutputRef source)
    {
        if (edge.To.ConnectedInputs == 1)
        {
            return new PendingRun(edge.To.Name, [source]);
        }

        var pending = state.Incomplete.Find(each => each.Node == edge.To.Name && each.Sources[edge.Input] is null);
        if (pending is null)
        {
            state.Incomplete.Add(pending = new PendingRun(edge.To.Name, new OutputRef?[edge.To.ConnectedInputs]));
        }

        pending.Sources[edge.Input] = source;
        return pending.Sources.All(each => each is not null) && state.Incomplete.Remove(pending) ? pending : null;
    }

    private void DeliverInLegacyOrder(Edge edge, OutputRef source)
    {
        if (Fill(edge, source) is { } complete)
        {
            state.Queue.AddLast(complete);
        }
    }
}
