using System.Text.Json.Nodes;
using Wakeline.Workflows.Items;

namespace Wakeline.Workflows.Format;

/// <summary>A workflow in n8n's format: a view of the document, so fields that are not known stay in it.</summary>
internal sealed class Workflow
{
    private readonly JsonObject _document;

    /// <exception cref="WorkflowFormatException">
    /// A field that is known has a wrong type, or a limit is passed.
    /// </exception>
    public Workflow(JsonObject document)
    {
        _document = document;
        var root = new Fields(document, "");
        var settings = root.Section("settings");
        Id = root.Text("id");
        Name = root.Text("name");
        IsActive = root.Flag("active");
        Nodes = Within(Limits.Nodes, "nodes", ReadNodes(root));
        Connections = Within(Limits.Connections, "connections", ReadConnections(root.Section("connections")));
        PinData =
            root.Section("pinData").Json.Where(pin => pin.Value is not null).ToDictionary(pin => pin.Key, ReadPin);
        StaticData = root.Section("staticData").Json;
        UsesLegacyOrder = settings.Text("executionOrder") != "v1";
        TimeZone = settings.Text("timezone") is { } zone and not ("" or "DEFAULT") ? zone : null;
        Timeout = Js.AsString(settings.Json["executionTimeout"]) != "DEFAULT"
            && settings.Number("executionTimeout") is > 0 and var seconds
            ? TimeSpan.FromSeconds(Math.Min(seconds, TimeSpan.FromDays(30).TotalSeconds))
            : null;
    }

    public string? Id { get; }

    public string? Name { get; }

    public bool IsActive { get; }

    public IReadOnlyList<WorkflowNode> Nodes { get; }

    public IReadOnlyList<Connection> Connections { get; }

    /// <summary>The items that stand in for a node's output in manual runs, by its name.</summary>
    public IReadOnlyDictionary<string, IReadOnlyList<Item>> PinData { get; }

    /// <summary>What nodes keep between executions, under <c>global</c> and <c>node:NAME</c>.</summary>
    public JsonObject StaticData { get; }

    public bool UsesLegacyOrder { get; }

    /// <summary>An IANA name, or null to use the host's zone.</summary>
    public string? TimeZone { get; }

    public TimeSpan? Timeout { get; }

    /// <summary>
    /// The workflows in a file: one, an array of them, nodes copied from the canvas, or a reply of n8n's API or
    /// template gallery.
    /// </summary>
    public static IReadOnlyList<Workflow> ReadAll(JsonNode? file) => file switch
    {
        JsonObject one when one["nodes"] is not null && one["workflow"] is not JsonObject => [new Workflow(one)],
        JsonObject reply when (reply["workflow"] ?? reply["data"]) is { } inner and not JsonValue => ReadAll(inner),
        JsonArray { Count: > 0 } several => [.. several.SelectMany(ReadAll)],
        _ => throw new WorkflowFormatException(
            "This is not a workflow, which is a JSON object with \"nodes\" and \"connections\". "
            + "Download one from the editor, or copy its nodes from the canvas."),
    };

    /// <summary>A workflow for a node that is used by itself. It takes the JSON that it is given.</summary>
    public static Workflow OfOneNode(
        string name, string type, double? version, JsonNode? parameters, JsonObject credentials)
    {
        var node = new JsonObject
        {
            ["name"] = name,
            ["type"] = type,
            ["typeVersion"] = version,
            ["parameters"] = parameters,
            ["credentials"] = credentials,
        };
        return new Workflow(new JsonObject { ["nodes"] = new JsonArray(node) });
    }

    /// <summary>A copy of the document as it was read.</summary>
    public JsonObject ToJson() => (JsonObject)_document.DeepClone();

    private static List<T> Within<T>(int limit, string things, IEnumerable<T> all) =>
        all.Take(limit + 1).ToList() is var list && list.Count <= limit
            ? list
            : throw new WorkflowFormatException(
                $"The workflow has more than the limit of {limit} {things}. Split it into several.");

    private static IEnumerable<WorkflowNode> ReadNodes(Fields root) =>
        root.Array("nodes").Select((node, index) => new WorkflowNode(Fields.Of(node, $"nodes[{index}]")));

    private static IEnumerable<Connection> ReadConnections(Fields connections) =>
        from source in connections.Json
        let types = connections.Section(source.Key)
        from type in types.Json
        from output in types.Array(type.Key).Index()
        let path = $"{types.PathOf(type.Key)}[{output.Index}]"
        from entry in Fields.ArrayOf(output.Item, path).Index()
        let target = Fields.Of(entry.Item, $"{path}[{entry.Index}]")
        select new Connection(source.Key, output.Index, target.RequiredText("node"), ReadInput(target), type.Key);

    private static int ReadInput(Fields target) => (target.Number("index") ?? 0) is >= 0 and < Ports.Limit and var index
        ? (int)index
        : throw new WorkflowFormatException($"\"{target.PathOf("index")}\" must be from 0 to {Ports.Limit - 1}.");

    private static IReadOnlyList<Item> ReadPin(KeyValuePair<string, JsonNode?> pin)
    {
        try
        {
            return [.. ItemJson.ReadLoosely(pin.Value).Select(item => item with { Links = [] })];
        }
        catch (FormatException error)
        {
            throw new WorkflowFormatException($"In the pinned data of \"{pin.Key}\", {error.Message}.", error);
        }
    }
}
