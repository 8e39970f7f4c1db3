using System.Text.Json.Nodes;
using Wakeline.Workflows.Format;

namespace Wakeline.Workflows.Patching;

/// <summary>The operations on the workflow as a whole.</summary>
internal static class PropertyEdits
{
    private static readonly string[] Settable = ["name", "description", "settings", "meta", "pinData"];

    public static void Set(Graph graph, Fields operation)
    {
        var path = new PatchPath(operation.RequiredText("property"));
        if (!Settable.Contains(path.Root))
        {
            throw new WorkflowFormatException(
                $"This property cannot be set. Use one of {string.Join(", ", Settable)}, or a path such as "
                + "settings.timezone. Nodes, connections and tags have operations of their own.");
        }

        if (path is { IsNested: true, Root: "settings" or "meta" or "pinData" })
        {
            Graph.ObjectAt(graph.Document, path.Root);
        }

        if (operation.RequiredValue("value") is { } value)
        {
            path.Set(graph.Document, value);
        }
        else
        {
            path.Remove(graph.Document);
        }

        Validate(graph, path.Root);
    }

    public static void AddTag(Graph graph, Fields operation)
    {
        var name = operation.RequiredName("tag");
        if (!TagsOf(graph.Document).Contains(name))
        {
            Graph.ArrayAt(graph.Document, "tags").Add(new JsonObject { ["name"] = name });
        }
    }

    public static void RemoveTag(Graph graph, Fields operation)
    {
        var name = operation.RequiredText("tag");
        if (Graph.ArrayAt(graph.Document, "tags").RemoveAll(tag => NameOf(tag) == name) == 0)
        {
            throw new WorkflowFormatException($"The workflow has no tag \"{name}\". Check the spelling.");
        }
    }

    public static IEnumerable<string> TagsOf(JsonObject workflow) =>
        (workflow["tags"] as JsonArray ?? []).Select(NameOf).OfType<string>();

    private static string? NameOf(JsonNode? tag) => Js.AsString(tag is JsonObject ? tag["name"] : tag);

    private static void Validate(Graph graph, string property)
    {
        var alone = new Fields(new JsonObject { [property] = graph.Document[property]?.DeepClone() }, "");
        if (property == "name")
        {
            graph.Document["name"] = alone.RequiredName("name");
        }

        _ = alone.Text("description");
        _ = alone.Section("meta");
        var pinned = new Workflow(alone.Json).PinData.Keys;
        if (pinned.Except(graph.Nodes.Select(Graph.NameOf)).FirstOrDefault() is { } stranger)
        {
            throw new WorkflowFormatException($"Data is pinned to \"{stranger}\", but no node has that name.");
        }
    }
}
