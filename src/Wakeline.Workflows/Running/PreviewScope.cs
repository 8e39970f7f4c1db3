using Wakeline.Workflows.Compiling;
using Wakeline.Workflows.Scripting;

namespace Wakeline.Workflows.Running;

/// <summary>What a node of a draft would see, going by an earlier execution and the draft's pinned data.</summary>
internal sealed class PreviewScope
{
    private readonly CompiledWorkflow _workflow;
    private readonly WorkflowHost _host;
    private readonly RunState _state;
    private readonly Stack<SubNode> _wayDown = [];
    private readonly NodeScope _root;

    /// <param name="workflow">The draft.</param>
    /// <param name="host">Its surroundings.</param>
    /// <param name="node">One of its nodes.</param>
    /// <param name="earlier">An execution, perhaps of another version, or null. Expressions may change it.</param>
    /// <param name="run">Which of the node's runs in that. The last stands for any that it did not have.</param>
    public PreviewScope(CompiledWorkflow workflow, WorkflowHost host, CompiledNode node, RunState? earlier, int run)
    {
        (_workflow, _host) = (workflow, host);
        _state = new RunState
        {
            Id = earlier?.Id ?? "",
            Mode = RunRequest.ManualMode,
            StartItems = earlier?.StartItems,
            NodeStates = earlier?.NodeStates ?? [],
            CustomData = earlier?.CustomData ?? [],
        };
        var root = Climb(node);
        var place = earlier is null ? null : FindRun(earlier, root, run);
        foreach (var before in earlier?.Runs.Take(place ?? int.MaxValue) ?? [])
        {
            _state.Append(WithPinnedItems(before));
        }

        NodesBefore(root).ForEach(RunPinned);
        var sources = place is { } at ? earlier!.Runs[at].Sources : LatestSources(root);
        _root = new NodeScope(workflow, host, _state, new(root.Name, sources)).WithWholeInput();
    }

    /// <summary>How many items are on the first input.</summary>
    public int ItemCount => _root.Inputs[0].Count;

    /// <exception cref="ScriptException">It went past a limit.</exception>
    public ScriptValue Evaluate(Template template, int item, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();

        // A sub-node sees only the item that it serves.
        var scope = _wayDown.Aggregate(_root, (above, sub) => above.Below(sub, item));
        var position = scope == _root ? item : 0;
        return new ScriptSession(_workflow.Scripts, scope, cancellation).Evaluate([template], position, 1)[0, 0];
    }

    /// <summary>The nodes that lead to one, the earliest first. A chain may be too long for recursion.</summary>
    private static List<CompiledNode> NodesBefore(CompiledNode last)
    {
        var (found, seen) = (new List<CompiledNode>(), new HashSet<CompiledNode> { last });
        var open = new Stack<(CompiledNode Node, int Edge)>([(last, 0)]);
        while (open.TryPop(out var at))
        {
            if (at.Edge < at.Node.Incoming.Count)
            {
                open.Push((at.Node, at.Edge + 1));
                var from = at.Node.Incoming[at.Edge].From;
                if (seen.Add(from))
                {
                    open.Push((from, 0));
                }
            }
            else if (at.Node != last)
            {
                found.Add(at.Node);
            }
        }

        return found;
    }

    /// <summary>A run counts only while the draft still has the connections that it was fed by.</summary>
    private static int? FindRun(RunState earlier, CompiledNode node, int runIndex)
    {
        if (earlier.PlacesOf(node.Name) is not [_, ..] places)
        {
            return null;
        }

        var place = places[Math.Min(runIndex, places.Count - 1)];
        var isAsItWas = earlier.Runs[place].Sources.Index().All(source => source.Item switch
        {
            null => true,
            { IsFromNode: true } from => node.Incoming.Any(edge =>
                (edge.Input, edge.Output, edge.From.Name) == (source.Index, from.Output, earlier.Runs[from.Run].Node)),
            _ => node.Incoming.Count == 0,
        });
        return isAsItWas ? place : null;
    }

    /// <summary>The node that takes items, which is the node itself unless it is attached to another.</summary>
    private CompiledNode Climb(CompiledNode node)
    {
        var seen = new HashSet<CompiledNode> { node };
        while (_workflow.Nodes.FirstOrDefault(each => each.SubNodes.Any(sub => sub.Node == node)) is { } parent
            && seen.Add(parent))
        {
            _wayDown.Push(parent.SubNodes.First(sub => sub.Node == node));
            node = parent;
        }

        return node;
    }

    private IReadOnlyList<Item>? PinnedItems(string node) =>
        _workflow.Find(node) is { Definition.IsDisabled: false }
            ? _workflow.Definition.PinData.GetValueOrDefault(node)
            : null;

    /// <summary>Each pinned item takes over the links of the item in whose place it stands.</summary>
    private NodeRun WithPinnedItems(NodeRun run)
    {
        if (PinnedItems(run.Node) is not { } pinned)
        {
            return run;
        }

        var real = run.Outputs is [var first, ..] ? first : [];
        var items = pinned.Select((item, index) =>
            item with { Links = (real.ElementAtOrDefault(index) ?? real.ElementAtOrDefault(0))?.Links ?? [] });
        return run with { Outputs = [[.. items]], Error = null };
    }

    /// <summary>Gives a pinned node a run if it has none.</summary>
    private void RunPinned(CompiledNode node)
    {
        if (_state.PlacesOf(node.Name).Count == 0 && PinnedItems(node.Name) is { } pinned)
        {
            var sources = LatestSources(node);
            var scope = new NodeScope(_workflow, _host, _state, new(node.Name, sources));
            _state.Append(new NodeRun(node.Name, sources, OutputRules.Apply(scope, [pinned]).Outputs));
        }
    }

    private OutputRef?[] LatestSources(CompiledNode node) =>
    [
        .. Enumerable.Range(0, node.ConnectedInputs).Select(input => (
            from edge in node.Incoming
            where edge.Input == input
            from place in _state.PlacesOf(edge.From.Name)
            let source = new OutputRef(place, edge.Output)
            where _state.ItemsAt(source).Count > 0
            orderby place
            select (OutputRef?)source).LastOrDefault()),
    ];
}
