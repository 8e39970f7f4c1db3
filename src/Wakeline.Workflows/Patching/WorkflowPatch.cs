using System.Text.Json.Nodes;
using Wakeline.Workflows.Format;

namespace Wakeline.Workflows.Patching;

/// <summary>Applies a batch of operations to a copy of a workflow's JSON.</summary>
internal static class WorkflowPatch
{
    public const int MaxOperations = 1000;

    // With the longest path, a value still nests less deeply than a request or a file may.
    private const int MaxNesting = 64;

    private static readonly Dictionary<string, Kind> Kinds = new()
    {
        ["addNode"] = new(NodeEdits.Add, "node"),
        ["deleteNode"] = new(NodeEdits.Delete, "nodeId"),
        ["updateNode"] = new(NodeEdits.Update, "nodeId", "updates"),
        ["setParam"] = new(NodeEdits.SetParameter, "nodeId", "paramPath", "value"),
        ["unsetParam"] = new(NodeEdits.UnsetParameter, "nodeId", "paramPath"),
        ["connect"] = new(ConnectionEdits.Connect, "from", "to"),
        ["disconnect"] = new(ConnectionEdits.Disconnect, "from", "to"),
        ["setWorkflowProperty"] = new(PropertyEdits.Set, "property", "value"),
        ["addTag"] = new(PropertyEdits.AddTag, "tag"),
        ["removeTag"] = new(PropertyEdits.RemoveTag, "tag"),
    };

    /// <summary>Neither argument is changed, and the result shares nothing with them.</summary>
    /// <exception cref="PatchException">An operation is malformed or cannot be applied.</exception>
    /// <exception cref="WorkflowFormatException">The batch or its result is past a limit.</exception>
    public static Workflow Apply(Workflow workflow, JsonArray operations)
    {
        if (operations.Count > MaxOperations)
        {
            throw new WorkflowFormatException(
                $"The patch has {operations.Count} operations, and the limit is {MaxOperations}. Split it.");
        }

        var graph = new Graph(workflow.ToJson());
        foreach (var (index, operation) in operations.Index())
        {
            try
            {
                Apply(graph, operation);
            }
            catch (WorkflowFormatException fault)
            {
                var fields = operation as JsonObject ?? [];
                throw new PatchException(index, Js.AsString(fields["type"]), TargetOf(fields), fault.Message);
            }
        }

        return new Workflow(graph.Document);
    }

    private static void Apply(Graph graph, JsonNode? json)
    {
        var operation = Fields.Of(json, "operation") with { Path = "" };
        if (!Kinds.TryGetValue(operation.RequiredText("type"), out var kind))
        {
            throw new WorkflowFormatException($"The type is not known. Use one of {string.Join(", ", Kinds.Keys)}.");
        }

        if (NestsDeeper(json, MaxNesting))
        {
            throw new WorkflowFormatException($"It nests deeper than the limit of {MaxNesting} levels.");
        }

        kind.Apply(graph, operation.Only(["type", .. kind.FieldNames]));
    }

    private static bool NestsDeeper(JsonNode? value, int levels) => value switch
    {
        JsonObject fields => levels == 0 || fields.Any(field => NestsDeeper(field.Value, levels - 1)),
        JsonArray elements => levels == 0 || elements.Any(element => NestsDeeper(element, levels - 1)),
        _ => false,
    };

    private static string? TargetOf(JsonObject operation)
    {
        static string? Text(JsonNode? parent, string name) =>
            (parent as JsonObject)?[name] is JsonValue value ? Js.ToText(value) : null;

        return Text(operation["from"], "nodeId") is { } from
            ? $"{from} -> {Text(operation["to"], "nodeId")}"
            : Text(operation, "nodeId") ?? Text(operation["node"], "name") ?? Text(operation["node"], "id")
                ?? Text(operation, "property") ?? Text(operation, "tag");
    }

    private sealed record Kind(Action<Graph, Fields> Apply, params string[] FieldNames);
}
