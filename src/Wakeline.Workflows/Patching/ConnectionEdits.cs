using System.Text.Json.Nodes;
using Wakeline.Workflows.Format;

namespace Wakeline.Workflows.Patching;

/// <summary>Edits <c>connections</c>, which lists targets by source name, then type, then output.</summary>
internal static class ConnectionEdits
{
    public static void Connect(Graph graph, Fields operation)
    {
        var line = Read(graph, operation);
        var outputs = Graph.ArrayAt(Graph.ObjectAt(graph.Connections, line.From), line.Type);
        while (outputs.Count <= line.Output)
        {
            outputs.Add(new JsonArray());
        }

        var targets = (outputs[line.Output] ??= new JsonArray()).AsArray();
        if (!targets.Any(target => Ends(target, line)))
        {
            targets.Add(new JsonObject { ["node"] = line.To, ["type"] = line.Type, ["index"] = line.Input });
        }
    }

    public static void Disconnect(Graph graph, Fields operation)
    {
        var line = Read(graph, operation);
        var outputs = Graph.ArrayAt(Graph.ObjectAt(graph.Connections, line.From), line.Type);
        var targets = outputs.ElementAtOrDefault(line.Output) as JsonArray ?? [];
        if (targets.RemoveAll(target => Ends(target, line)) == 0)
        {
            throw new WorkflowFormatException(
                $"No {line.Type} connection leads from output {line.Output} of \"{line.From}\" to input {line.Input} "
                + $"of \"{line.To}\". Check the direction and the indexes.");
        }

        Prune(graph, line.From);
    }

    /// <summary>Removes every connection from and to a node.</summary>
    public static void Drop(Graph graph, string name)
    {
        graph.Connections.Remove(name);
        foreach (var (source, targets) in TargetLists(graph))
        {
            if (targets.RemoveAll(target => NodeOf(target) == name) > 0)
            {
                Prune(graph, source);
            }
        }
    }

    /// <summary>Removes the connections for items that a test of their source's and target's names picks.</summary>
    public static void DropMain(Graph graph, Func<string, string, bool> picks)
    {
        foreach (var source in KeysOf(graph.Connections))
        {
            foreach (var targets in Graph.ArrayAt(Graph.ObjectAt(graph.Connections, source), Port.Main))
            {
                (targets as JsonArray)?.RemoveAll(target => picks(source, NodeOf(target)));
            }

            Prune(graph, source);
        }
    }

    public static void Rename(Graph graph, string from, string to)
    {
        Graph.RenameKey(graph.Connections, from, to);
        var targets = TargetLists(graph).SelectMany(list => list.Targets);
        foreach (var target in targets.Where(each => NodeOf(each) == from))
        {
            target!["node"] = to;
        }
    }

    private static Connection Read(Graph graph, Fields operation)
    {
        var from = operation.RequiredObject("from").Only("nodeId", "outputIndex", "outputType");
        var to = operation.RequiredObject("to").Only("nodeId", "inputIndex", "inputType");
        var type = from.Text("outputType") ?? to.Text("inputType") ?? Port.Main;
        if (type != Port.Main && !type.StartsWith("ai_", StringComparison.Ordinal))
        {
            throw new WorkflowFormatException(
                $"\"{type}\" is not a type of connection. Use main, or a sub-node's type such as ai_tool.");
        }

        if (to.Text("inputType") is { } other && other != type)
        {
            throw new WorkflowFormatException($"The output is {type}, but the input is {other}. Give both one type.");
        }

        return new(NameAt(graph, from), from.PortIndex("outputIndex"), NameAt(graph, to), to.PortIndex("inputIndex"),
            type);
    }

    private static string NameAt(Graph graph, Fields end)
    {
        var node = graph.Find(end);
        return graph.OwnsName(node)
            ? Graph.NameOf(node)
            : throw new WorkflowFormatException(
                $"Another node is named \"{Graph.NameOf(node)}\" too, and connections go by name. Rename one first.");
    }

    private static string NodeOf(JsonNode? target) => Js.ToText(target!["node"]);

    private static bool Ends(JsonNode? target, Connection line) =>
        NodeOf(target) == line.To && (int)(Fields.Of(target, "").Number("index") ?? 0) == line.Input;

    private static List<(string Source, JsonArray Targets)> TargetLists(Graph graph) =>
    [
        .. from source in KeysOf(graph.Connections)
           let types = Graph.ObjectAt(graph.Connections, source)
           from type in KeysOf(types)
           from targets in Graph.ArrayAt(types, type).OfType<JsonArray>()
           select (source, targets),
    ];

    /// <summary>Removes what lists no target any more. An empty output stays if a later one is connected.</summary>
    private static void Prune(Graph graph, string source)
    {
        var types = Graph.ObjectAt(graph.Connections, source);
        foreach (var type in KeysOf(types))
        {
            var outputs = Graph.ArrayAt(types, type);
            while (outputs is [.., null or JsonArray { Count: 0 }])
            {
                outputs.RemoveAt(outputs.Count - 1);
            }

            if (outputs.Count == 0)
            {
                types.Remove(type);
            }
        }

        if (types.Count == 0)
        {
            graph.Connections.Remove(source);
        }
    }

    private static string[] KeysOf(JsonObject entries) => [.. entries.Select(entry => entry.Key)];
}
