using Wakeline.Workflows.Format;
using Wakeline.Workflows.Scripting;

namespace Wakeline.Workflows.Compiling;

/// <summary>
/// A workflow made ready once, to be run any number of times at once. Compiling never throws for its faults.
/// </summary>
internal sealed class CompiledWorkflow : IDisposable
{
    private readonly Dictionary<string, CompiledNode> _byName = [];
    private readonly List<CompiledNode> _nodes = [];
    private readonly List<Problem> _problems = [];
    private readonly bool _hasObstacles;

    public CompiledWorkflow(Workflow definition, NodeCatalog catalog, ScriptLimits? scriptLimits = null)
    {
        Definition = definition;
        Scripts = new ScriptPool(scriptLimits);
        foreach (var node in definition.Nodes)
        {
            Add(NodeCompiler.Compile(node, catalog));
        }

        foreach (var connection in UsesLegacyOrder ? definition.Connections : FromBottomToTop(definition.Connections))
        {
            Connect(connection);
        }

        _nodes.ForEach(SubNodeRules.Attach);
        _nodes.FindAll(node => node.AttachesAs is null).ForEach(SubNodeRules.CheckNesting);
        TimeZone = FindZone(definition.TimeZone);
        _hasObstacles = Problems.Any(problem => problem.IsObstacle);
    }

    public Workflow Definition { get; }

    public IReadOnlyList<CompiledNode> Nodes => _nodes;

    public ScriptPool Scripts { get; }

    /// <summary>Null to use the host's.</summary>
    public TimeZoneInfo? TimeZone { get; }

    public bool UsesLegacyOrder => Definition.UsesLegacyOrder;

    /// <summary>The problems of the graph and the settings, and then those of each enabled node.</summary>
    public IEnumerable<Problem> Problems => _problems.Concat(_nodes.SelectMany(node => node.Problems));

    public CompiledNode this[string name] => _byName[name];

    public CompiledNode? Find(string name) => _byName.GetValueOrDefault(name);

    /// <summary>
    /// Where a manual run starts: at a trigger made for that, or else at a first node with pinned data. A chat
    /// goes first if the input is a message for it, and otherwise last.
    /// </summary>
    public CompiledNode? FindManualStart(IReadOnlyList<Item>? input = null) => _nodes
        .Where(node => !node.Definition.IsDisabled)
        .Where(node => StartsManualRuns(node) || (node.Incoming.Count == 0 && IsPinned(node)))
        .OrderBy(node => node.Outgoing.Count == 0)
        .ThenBy(node => (node.Implementation is WebhookTrigger && StartsManualRuns(node)) != IsChat(input))
        .ThenBy(node => (node.Implementation is ScheduledTrigger, !StartsManualRuns(node)))
        .FirstOrDefault();

    /// <summary>What keeps a run from starting at a node. Nodes that it can never run are no obstacle.</summary>
    public IReadOnlyList<Problem> FindObstacles(CompiledNode start, bool usesPinData)
    {
        if (!_hasObstacles)
        {
            return [];
        }

        var reached = new HashSet<CompiledNode>();
        var next = new Stack<CompiledNode>([start]);
        while (next.TryPop(out var node))
        {
            if (reached.Add(node))
            {
                var pulled = UsesLegacyOrder && node.ConnectedInputs > 1 ? node.Ancestors.Keys : [];
                var attached = node.Definition.IsDisabled ? [] : node.SubNodes.Select(sub => sub.Node);
                node.Outgoing.Select(edge => edge.To).Concat(pulled).Concat(attached).ToList().ForEach(next.Push);
            }
        }

        var running = _nodes.Where(node => reached.Contains(node) && !(usesPinData && IsPinned(node)));
        return [.. _problems.Concat(running.SelectMany(node => node.Problems)).Where(each => each.IsObstacle)];
    }

    public void Dispose() => Scripts.Dispose();

    private static bool StartsManualRuns(CompiledNode node) =>
        node.Implementation is TriggerNode { StartsManualRuns: true };

    private static bool IsChat(IReadOnlyList<Item>? input) =>
        input is [var first, ..] && first.Json.ContainsKey("chatInput");

    private IEnumerable<Connection> FromBottomToTop(IEnumerable<Connection> connections) =>
        connections.OrderByDescending(line => Find(line.To)?.Definition.Position is var (x, y) ? (y, x) : default);

    private bool IsPinned(CompiledNode node) => Definition.PinData.ContainsKey(node.Name);

    private void Add(CompiledNode node)
    {
        _nodes.Add(node);
        if (!_byName.TryAdd(node.Name, node))
        {
            const string Message = "Another node has the same name, and connections go by name. Rename one of them.";
            _problems.Add(Problem.Refusal(ProblemCode.DuplicateName, Message, node.Name));
        }
    }

    private void Connect(Connection connection)
    {
        var (from, to) = (Find(connection.From), Find(connection.To));
        if (from is null || to is null)
        {
            _problems.Add(Problem.Refusal(
                ProblemCode.DanglingConnection,
                $"A connection leads from \"{connection.From}\" to \"{connection.To}\", but no node is named "
                + $"\"{(from is null ? connection.From : connection.To)}\". Remove it, or correct the name.",
                (from ?? to)?.Name));
        }
        else if (connection.Type != Port.Main)
        {
            to.SubNodes.Add(new SubNode(connection.Type, connection.Input, from));
        }
        else
        {
            var edge = new Edge(from, connection.Output, to, connection.Input);
            from.Outgoing.Add(edge);
            to.Incoming.Add(edge);
            to.ConnectedInputs = Math.Max(to.ConnectedInputs, edge.Input + 1);
            WarnIfUnused(edge);
        }
    }

    private void WarnIfUnused(Edge edge)
    {
        var outputs =
            edge.From.OutputCount + (edge.From.Definition.OnError == ErrorHandling.ContinueOnErrorOutput ? 1 : 0);
        if (edge.From.Implementation is not null && edge.Output >= outputs)
        {
            var message = $"The node has no output {edge.Output}, so nothing reaches \"{edge.To.Name}\" from there.";
            _problems.Add(new Problem(Severity.Warning, ProblemCode.UnusedConnection, message, edge.From.Name));
        }
    }

    private TimeZoneInfo? FindZone(string? name)
    {
        TimeZoneInfo? zone = null;
        if (name is not null && !TimeZoneInfo.TryFindSystemTimeZoneById(name, out zone))
        {
            var message = $"The time zone \"{name}\" is not known. Use an IANA name such as Europe/Berlin.";
            _problems.Add(Problem.Refusal(ProblemCode.InvalidSetting, message, parameter: "settings.timezone"));
        }

        return zone;
    }
}
