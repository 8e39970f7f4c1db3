using Wakeline.Nodes.FileContent;
using static Wakeline.Workflows.Parameter;

namespace Wakeline.Nodes.MoveBinaryData;

internal sealed class MoveBinaryDataNode : Node
{
    private const string ToJson = "binaryToJson";
    private const string ToFile = "jsonToBinary";

    public override NodeDescription Description { get; } = new("n8n-nodes-base.moveBinaryData", "Move Binary Data")
    {
        Summary = "Moves data between an item's fields and its files. Items that lack the source are dropped.",
        Group = NodeGroup.Files,
        Versions = [1, 1.1],
        Parameters =
        [
            Options("mode", ToJson, [ToJson, ToFile]),
            Boolean("setAllData", true).When("mode", ToJson),
            Boolean("convertAllData", true).When("mode", ToFile),
            Text("sourceKey", "data").Required(),
            Text("destinationKey", "data").Required(),
            Collection(
                "options",
                Boolean("addBOM").When("/mode", ToFile).When("encoding", "utf8", "ucs2"),
                Boolean("dataIsBase64").When("/mode", ToFile).When("/convertAllData", false),
                Charsets.Option,
                Boolean("stripBOM", true).When("/mode", ToJson),
                Text("fileName").When("/mode", ToFile),
                Boolean("jsonParse").When("/mode", ToJson),
                Boolean("keepSource"),
                Boolean("keepAsBase64").When("/mode", ToJson),
                Text("mimeType", "application/json").When("/mode", ToFile),
                Boolean("useRawData").When("/mode", ToFile)
                    .Described("Whether text is written without JSON's quotes.")),
        ],
        Differences = ["A JSON array gives an object keyed by position, and a lone value gives `{data}`."],
    };

    public override ValueTask<NodeOutput> ExecuteAsync(NodeContext context)
    {
        Func<Item, Parameters, Item?> move = context.Parameters.Text("mode") == ToJson ? MoveToJson : MoveToFile;
        var moved = context.Items.Select((item, index) => move(item, context.ParametersFor(index)));
        return NodeOutput.Of([.. moved.OfType<Item>()]);
    }

    private static Item? MoveToJson(Item item, Parameters parameters)
    {
        var (source, options) = (parameters.Text("sourceKey"), parameters.Section("options"));
        if (item.Binary?.GetValueOrDefault(source) is not { } file)
        {
            return null;
        }

        var result = options.Boolean("keepSource") ? item : item.WithoutFile(source);
        if (parameters.Boolean("setAllData"))
        {
            return result with { Json = ItemFields.From(FileText.ParseJson(FileText.Decode(file, options))) };
        }

        var json = item.CloneJson();
        var value = options.Boolean("keepAsBase64") ? Convert.ToBase64String(file.Content.Span)
            : options.Boolean("jsonParse") ? FileText.ParseJson(FileText.Decode(file, options))
            : FileText.Decode(file, options);
        FieldPath.Set(json, parameters.Text("destinationKey"), value);
        return result with { Json = json };
    }

    private static Item? MoveToFile(Item item, Parameters parameters)
    {
        var (source, options) = (parameters.Text("sourceKey"), parameters.Section("options"));
        var movesAll = parameters.Boolean("convertAllData");
        JsonNode? value = item.Json;
        if (!movesAll && !FieldPath.TryGet(item.Json, source, out value))
        {
            return null;
        }

        var json = options.Boolean("keepSource") ? item.Json : movesAll ? [] : item.CloneJson();
        if (json != item.Json)
        {
            FieldPath.Unset(json, source);
        }

        var file = MakeFile(value, options, parameters.Version);
        return (item with { Json = json })
            .WithFile(parameters.Text("destinationKey"), parameters.Version > 1 ? file.Named() : file);
    }

    private static BinaryData MakeFile(JsonNode? value, Parameters options, double version)
    {
        var isBase64 = options.Boolean("dataIsBase64");
        var isJson = !isBase64 && !(options.Boolean("useRawData") && value is JsonValue);
        var text = isJson ? Js.Stringify(value) : Js.ToText(value);
        return NewFile.Of(
            isBase64 ? FileText.FromBase64(text) : FileText.Encode(text, options),
            options.Text("fileName"),
            options.Text("mimeType", isJson || version < 1.1 ? "application/json" : ""));
    }
}
