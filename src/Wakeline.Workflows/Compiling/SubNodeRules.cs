namespace Wakeline.Workflows.Compiling;

/// <summary>Attaches sub-nodes to their ports, and finds what is wrong with how they are connected.</summary>
internal static class SubNodeRules
{
    private const int MaxDepth = 20;

    /// <summary>Leaves a node with only the sub-nodes that it uses, in the order of its ports.</summary>
    public static void Attach(CompiledNode node)
    {
        var offered = node.SubNodes.Where(sub => !sub.Node.Definition.IsDisabled).Distinct().ToList();
        if (node.Implementation is null || node.Definition.IsDisabled)
        {
            return;
        }

        var report = new NodeReport(node.Name);
        node.SubNodes.Clear();
        foreach (var sub in offered.OrderBy(sub => sub.Input).Where(sub => Fits(node, sub, report)))
        {
            node.SubNodes.Add(sub);
        }

        foreach (var kind in node.SubNodePorts.GroupBy(port => port.Type))
        {
            foreach (var (input, port) in kind.Index())
            {
                CheckCount(port, node.SubNodes.Count(sub => sub.Type == port.Type && sub.Input == input), report);
            }
        }

        if (node.AttachesAs is not null && node.Incoming.Count + node.Outgoing.Count > 0)
        {
            const string Message = "This is a sub-node, so items cannot flow through it. Attach it to an agent.";
            report.Refuse(ProblemCode.InvalidSubNode, Message);
        }

        CheckTools(node, report);
        node.Problems.AddRange(report.Problems);
    }

    /// <summary>Looks below a node that takes items, once all are attached.</summary>
    public static void CheckNesting(CompiledNode root)
    {
        var level = root.SubNodes.Select(sub => sub.Node).ToList();
        for (var depth = 0; level.Count > 0 && depth < MaxDepth; depth++)
        {
            root.UsesStaticData |= level.Any(node => node.UsesStaticData);
            level = [.. level.SelectMany(node => node.SubNodes).Select(sub => sub.Node).Distinct()];
        }

        if (level.Count > 0)
        {
            var message = $"Its sub-nodes are attached in a circle, or over {MaxDepth} deep. Remove a connection.";
            root.Problems.Add(Problem.Refusal(ProblemCode.InvalidSubNode, message, root.Name));
        }
    }

    private static bool Fits(CompiledNode node, SubNode sub, NodeReport report)
    {
        // It stays attached, so that its own problem keeps a run from starting.
        if (sub.Node.Implementation is null)
        {
            return true;
        }

        if (sub.Node.AttachesAs != sub.Type)
        {
            var remedy = sub.Node.AttachesAs is { } own ? $"Connect it as {own}." : "It is not a sub-node.";
            report.Refuse(
                ProblemCode.InvalidSubNode, $"\"{sub.Node.Name}\" cannot be attached as {sub.Type}. {remedy}");
            return false;
        }

        var hasPort = sub.Input < node.SubNodePorts.Count(port => port.Type == sub.Type);
        if (!hasPort)
        {
            report.Warn(
                ProblemCode.UnusedConnection,
                $"As it is set up, the node has no {sub.Type} input {sub.Input}, so \"{sub.Node.Name}\" is not used.");
        }

        return hasPort;
    }

    private static void CheckCount(Port port, int count, NodeReport report)
    {
        if (count == 0 && port.IsRequired)
        {
            report.Refuse(ProblemCode.MissingSubNode, $"Its input \"{port.Name}\" has no enabled node. Attach one.");
        }
        else if (count > 1 && port.Type != Port.Tool.Type)
        {
            report.Refuse(ProblemCode.InvalidSubNode, $"Its input \"{port.Name}\" has {count} nodes. Keep one.");
        }
    }

    private static void CheckTools(CompiledNode node, NodeReport report)
    {
        var names = node.SubNodes.Where(sub => sub.Node.ToolName is not null).GroupBy(sub => sub.Node.ToolName);
        foreach (var same in names.Where(same => same.Count() > 1))
        {
            var nodes = string.Join(" and ", same.Select(sub => $"\"{sub.Node.Name}\"").Order(StringComparer.Ordinal));
            report.Refuse(ProblemCode.DuplicateToolName, $"The model knows {nodes} as \"{same.Key}\". Rename one.");
        }
    }
}
