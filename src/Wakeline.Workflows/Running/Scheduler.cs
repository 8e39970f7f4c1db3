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
        foreach (var edge in node.Outgoing)
        {
            if (edge.Output >= outputs.Count)
            {
                continue;
            }

            var (source, hasItems) = (new OutputRef(place, edge.Output), outputs[edge.Output].Count > 0);
            if (!workflow.UsesLegacyOrder)
            {
                if (hasItems && Fill(edge, source) is { } complete)
                {
                    state.Queue.AddFirst(complete);
                }
            }
            else if (hasItems || edge.Input > 0)
            {
                DeliverInLegacyOrder(edge, source);
            }
        }
    }

    /// <summary>
    /// Once nothing else can run, lets the first node that still lacks inputs go on with what it has.
    /// </summary>
    public void ReleaseIncomplete()
    {
        while (state.Queue.Count == 0 && state.Incomplete.Keys.FirstOrDefault(CanGoOn) is { } node)
        {
            var run = TakeInputs(node);
            if (run.Sources.Any(source => state.ItemsAt(source).Count > 0))
            {
                state.Queue.AddLast(run);
            }
        }
    }

    private bool CanGoOn(string name)
    {
        var node = workflow[name];
        return (workflow.UsesLegacyOrder || node.RequiredInputs.All(state.Incomplete[name].Has))
            && !state.Incomplete.Keys.Any(other => other != name && node.Ancestors.ContainsKey(workflow[other]));
    }

    /// <summary>Gives a node one input, and answers with its run if that was the last one that it lacked.</summary>
    private PendingRun? Fill(Edge edge, OutputRef source)
    {
        if (edge.To.ConnectedInputs == 1)
        {
            return new PendingRun(edge.To.Name, [source]);
        }

        if (!state.Incomplete.TryGetValue(edge.To.Name, out var waiting))
        {
            state.Incomplete[edge.To.Name] = waiting = new WaitingInputs(edge.To.ConnectedInputs);
        }

        waiting.Inputs[edge.Input].Enqueue(source);
        return waiting.IsComplete ? TakeInputs(edge.To.Name) : null;
    }

    private PendingRun TakeInputs(string node)
    {
        var run = new PendingRun(node, state.Incomplete[node].Take());
        if (state.Incomplete[node].IsEmpty)
        {
            state.Incomplete.Remove(node);
        }

        return run;
    }

    private void DeliverInLegacyOrder(Edge edge, OutputRef source)
    {
        var wasWaiting = state.Incomplete.ContainsKey(edge.To.Name);
        if (Fill(edge, source) is { } complete)
        {
            state.Queue.AddLast(complete);
        }
        else if (!wasWaiting)
        {
            var others = edge.To.Incoming.Where(other => other.From != edge.From);
            foreach (var other in others.OrderBy(other => other.Input))
            {
                StartBranchTo(other.From, edge);
            }
        }
    }

    /// <summary>
    /// The legacy order does not wait for an input that nothing is on its way to: it starts that branch at its
    /// earliest node that has not run, with one empty item. That is why a Merge after an If runs both branches.
    /// </summary>
    private void StartBranchTo(CompiledNode last, Edge delivered)
    {
        var coming = delivered.From.Outgoing
            .Where(edge => edge.Output == delivered.Output && edge.To != delivered.From)
            .Select(edge => edge.To.Name)
            .Concat(state.Queue.Select(pending => pending.Node))
            .ToHashSet();
        var branch = last.Ancestors.Keys.Prepend(last).Select(node => node.Name).ToList();
        if (!branch.Any(coming.Contains) && branch.FindLast(node => state.PlacesOf(node).Count == 0) is { } first)
        {
            state.Queue.AddLast(new PendingRun(first, [OutputRef.Blank]));
        }
    }
}
