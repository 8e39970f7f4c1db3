using System.Text.Json.Nodes;
using Wakeline.Workflows.Format;

namespace Wakeline.Workflows.Patching;

/// <summary>The operations on nodes and their parameters.</summary>
internal static class NodeEdits
{
    public static void Add(Graph graph, Fields operation)
    {
        var node = operation.RequiredObject("node");
        node.Json["parameters"] ??= new JsonObject();
        node.Json["position"] ??= new JsonArray(0, 0);
        _ = new WorkflowNode(node);
        RequireFreeName(graph, node.RequiredName("name"));
        RequireFreeId(graph, Graph.IdOf(node.Json));
        graph.NodeList.Add(node.Json);
    }

    public static void Delete(Graph graph, Fields operation)
    {
        var node = graph.Find(operation);
        if (graph.OwnsName(node))
        {
            ConnectionEdits.Drop(graph, Graph.NameOf(node));
            graph.PinData?.Remove(Graph.NameOf(node));
        }

        graph.NodeList.Remove(node);
    }

    public static void Update(Graph graph, Fields operation)
    {
        var node = graph.Find(operation);
        var updates = operation.RequiredObject("updates");
        var (oldName, ownedName) = (Graph.NameOf(node), graph.OwnsName(node));
        var name = updates.Json.ContainsKey("name") ? updates.RequiredName("name") : oldName;
        if (name != oldName)
        {
            RequireFreeName(graph, name);
        }

        if (updates.Text("id") is { } id && id != Graph.IdOf(node))
        {
            RequireFreeId(graph, id);
        }

        foreach (var (key, value) in updates.Json)
        {
            if (value is null)
            {
                node.Remove(key);
            }
            else
            {
                node[key] = value.DeepClone();
            }
        }

        _ = new WorkflowNode(updates with { Json = node });
        if (name != oldName && ownedName)
        {
            ConnectionEdits.Rename(graph, oldName, name);
            Graph.RenameKey(graph.PinData, oldName, name);
            new NodeReferences(oldName, name).Rewrite(graph);
        }
    }

    public static void SetParameter(Graph graph, Fields operation) =>
        new PatchPath(operation.RequiredText("paramPath"))
            .Set(Graph.ObjectAt(graph.Find(operation), "parameters"), operation.RequiredValue("value"));

    public static void UnsetParameter(Graph graph, Fields operation)
    {
        var path = operation.RequiredText("paramPath");
        if (!new PatchPath(path).Remove(Graph.ObjectAt(graph.Find(operation), "parameters")))
        {
            throw new WorkflowFormatException($"The node has no parameter \"{path}\". Check the path.");
        }
    }

    private static void RequireFreeName(Graph graph, string name)
    {
        if (graph.Nodes.Any(node => Graph.NameOf(node) == name))
        {
            throw new WorkflowFormatException($"There is a node named \"{name}\" already. Choose another name.");
        }
    }

    private static void RequireFreeId(Graph graph, string? id)
    {
        if (id is not null && graph.Nodes.FirstOrDefault(node => Graph.IdOf(node) == id) is { } holder)
        {
            throw new WorkflowFormatException(
                $"The node \"{Graph.NameOf(holder)}\" has the id \"{id}\" already. Choose another id.");
        }
    }
}
