using System.Text.Json.Nodes;
using Wakeline.Workflows.Format;

namespace Wakeline.Workflows.Patching;

/// <summary>The copy of a workflow that a batch works on.</summary>
internal sealed class Graph(JsonObject document)
{
    private const int MostNamesListed = 30;

    public JsonObject Document => document;

    public JsonArray NodeList => ArrayAt(document, "nodes");

    public IEnumerable<JsonObject> Nodes => NodeList.Cast<JsonObject>();

    public JsonObject Connections => ObjectAt(document, "connections");

    /// <summary>Null if there is none, so that looking adds no field to the file.</summary>
    public JsonObject? PinData => document["pinData"] is null ? null : ObjectAt(document, "pinData");

    public static string NameOf(JsonObject node) => Js.ToText(node["name"]);

    public static string? IdOf(JsonObject node) => new Fields(node, "").Text("id") is { Length: > 0 } id ? id : null;

    /// <summary>An object that can be edited in place, though the file may lack it or have it as text.</summary>
    public static JsonObject ObjectAt(JsonObject parent, string name) =>
        parent[name] as JsonObject ?? (parent[name] = new Fields(parent, "").Section(name).Json).AsObject();

    public static JsonArray ArrayAt(JsonObject parent, string name) =>
        parent[name] as JsonArray ?? (parent[name] = new Fields(parent, "").Array(name)).AsArray();

    /// <summary>Keeps the entry's place, so that the file's diff is small.</summary>
    public static void RenameKey(JsonObject? entries, string from, string to)
    {
        entries?.Remove(to);
        if (entries?.IndexOf(from) is >= 0 and var index)
        {
            var value = entries[index];
            entries.RemoveAt(index);
            entries.Insert(index, to, value);
        }
    }

    /// <summary>The node that <c>nodeId</c> means: the one with that id, or else with that name.</summary>
    public JsonObject Find(Fields address)
    {
        var key = address.RequiredText("nodeId");
        var byId = Nodes.Where(node => IdOf(node) == key).ToList();
        return (byId.Count > 0 ? byId : [.. Nodes.Where(node => NameOf(node) == key)]) switch
        {
            [var only] => only,
            [] => throw new WorkflowFormatException($"No node has the id or name \"{key}\". {ListNames()}"),
            _ => throw new WorkflowFormatException(
                $"Several nodes answer to \"{key}\". Use the {(byId.Count > 0 ? "name" : "id")} of the one you mean."),
        };
    }

    /// <summary>Of nodes that share a name, connections and references mean the first.</summary>
    public bool OwnsName(JsonObject node) => Nodes.First(other => NameOf(other) == NameOf(node)) == node;

    private string ListNames()
    {
        var names = string.Join(", ", Nodes.Take(MostNamesListed).Select(node => $"\"{NameOf(node)}\""));
        return NodeList.Count == 0
            ? "The workflow has no nodes."
            : $"The nodes are {names}{(NodeList.Count > MostNamesListed ? " and more" : "")}.";
    }
}
