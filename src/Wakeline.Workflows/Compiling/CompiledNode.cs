using Wakeline.Workflows.Format;

namespace Wakeline.Workflows.Compiling;

/// <summary>A connection that carries items, between nodes that exist.</summary>
internal sealed record Edge(CompiledNode From, int Output, CompiledNode To, int Input);

/// <summary>A node that an <c>ai_*</c> connection attaches to one of another's inputs of that type.</summary>
internal sealed record SubNode(string Type, int Input, CompiledNode Node);

/// <summary>A node of a workflow, ready to run.</summary>
internal sealed class CompiledNode
{
    public required WorkflowNode Definition { get; init; }

    /// <summary>The class that runs it, or null if its type or version is not known.</summary>
    public required Node? Implementation { get; init; }

    public required CompiledParameters Parameters { get; init; }

    public required List<Problem> Problems { get; init; }

    public required int InputCount { get; init; }

    /// <summary>Without the error output, which comes after these.</summary>
    public required int OutputCount { get; init; }

    public required IReadOnlyList<int> RequiredInputs { get; init; }

    public string Name => Definition.Name;

    public List<Edge> Incoming { get; } = [];

    /// <summary>In the order of delivery: the file's in the legacy order, and else the last to run first.</summary>
    public List<Edge> Outgoing { get; } = [];

    public List<SubNode> SubNodes { get; } = [];

    /// <summary>The inputs that take sub-nodes.</summary>
    public IReadOnlyList<Port> SubNodePorts { get; init; } = [];

    /// <summary>The type of connection by which it is attached, or null if it is not a sub-node.</summary>
    public string? AttachesAs { get; init; }

    /// <summary>The name that a model knows it by, or null if it is no tool or an expression gives that.</summary>
    public string? ToolName { get; init; }

    /// <summary>One more than the highest input that a connection leads to.</summary>
    public int ConnectedInputs { get; set; }

    /// <summary>Every node that leads here, the nearest first, with its output that does so.</summary>
    public IReadOnlyDictionary<CompiledNode, int> Ancestors => field ??= FindAncestors();

    public bool TouchesOutside => !Definition.IsDisabled && Implementation?.Description.TouchesOutside == true;

    /// <summary>Whether the node says so, or its code or expressions name the function that gives the data.</summary>
    /// <remarks>Its sub-nodes count too.</remarks>
    public required bool UsesStaticData { get; set; }

    /// <summary>The enabled nodes that some steps lead to from here, breadth first.</summary>
    public IEnumerable<LinkedNode> Walk(Func<CompiledNode, IEnumerable<CompiledNode>> step)
    {
        var (seen, next) = (new HashSet<CompiledNode> { this }, new Queue<CompiledNode>([this]));
        while (next.TryDequeue(out var from))
        {
            foreach (var node in step(from).Where(seen.Add))
            {
                next.Enqueue(node);
                if (!node.Definition.IsDisabled)
                {
                    yield return new(node.Definition.Type, node.Parameters.Unevaluated);
                }
            }
        }
    }

    private OrderedDictionary<CompiledNode, int> FindAncestors()
    {
        var found = new OrderedDictionary<CompiledNode, int>();
        var edges = new Queue<Edge>(Incoming.OrderBy(edge => (edge.Input, edge.Output)));
        while (edges.TryDequeue(out var edge))
        {
            if (found.TryAdd(edge.From, edge.Output))
            {
                edge.From.Incoming.ForEach(edges.Enqueue);
            }
        }

        return found;
    }
}
