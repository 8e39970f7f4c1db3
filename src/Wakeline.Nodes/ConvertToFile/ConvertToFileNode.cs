using Wakeline.Nodes.Calendars;
using Wakeline.Nodes.FileContent;
using Wakeline.Nodes.Spreadsheets;
using static Wakeline.Workflows.Parameter;

namespace Wakeline.Nodes.ConvertToFile;

internal sealed class ConvertToFileNode : Node
{
    private static readonly string[] Tables = ["csv", "html", "rtf", "ods", "xls", "xlsx"];

    private static readonly Parameter[] TextOptions =
        [Boolean("addBOM").When("encoding", "utf8", "ucs2"), Charsets.Option, Text("fileName")];

    public override NodeDescription Description { get; } = new("n8n-nodes-base.convertToFile", "Convert to File")
    {
        Summary = "Makes a file from the items, or one from each.",
        Group = NodeGroup.Files,
        Versions = [1, 1.1],
        Parameters =
        [
            Options("operation", "csv", [.. Tables, "iCal", "toJson", "toText", "toBinary"]),
            Text("binaryPropertyName", "data").Required(),
            Text("sourceProperty").Required().When("operation", "toBinary", "toText"),
            Options("mode", "once", ["once", "each"]).When("operation", "toJson"),
            SpreadsheetWriter.Options.When("operation", [.. Tables]),
            Collection("options", TextOptions).When("operation", "toText"),
            Collection("options", [.. TextOptions, Boolean("format")]).When("operation", "toJson"),
            Collection("options", [.. TextOptions, Boolean("dataIsBase64", true).Before(1.1), Text("mimeType")])
                .When("operation", "toBinary"),
            .. EventFile.Parameters.Select(parameter => parameter.When("operation", "iCal")),
        ],
        Differences =
        [
            .. SpreadsheetWriter.Differences,
            "Base64 text may be a data URL, of which n8n makes a damaged file.",
            EventFile.Difference,
        ],
    };

    public override ValueTask<NodeOutput> ExecuteAsync(NodeContext context)
    {
        var (operation, options) = (context.Parameters.Text("operation"), context.Parameters.Section("options"));
        return operation switch
        {
            "toText" => FromEachItem(context, ToText),
            "toBinary" => FromEachItem(context, ToBinary),
            "iCal" => FromEachItem(context, EventFile.Write),
            "toJson" when context.Parameters.Text("mode") == "each" =>
                FromEachItem(context, item => ToJson(item.Input.Json, item.Parameters.Section("options"))),
            "toJson" => NewFile.FromAllItems(
                context, () => ToJson(new JsonArray([.. context.Items.Select(item => item.CloneJson())]), options)),
            _ => NewFile.FromAllItems(
                context, () => SpreadsheetWriter.Write(context.Items, operation, options, "File")),
        };
    }

    private static ValueTask<NodeOutput> FromEachItem(NodeContext context, Func<ItemContext, BinaryData> make) =>
        context.ForEachItemAsync(item => item.Emit(make(item).ToItem(item.Parameters.Text("binaryPropertyName"))));

    private static BinaryData ToJson(JsonNode value, Parameters options)
    {
        var text = Js.Stringify(value, indent: options.Boolean("format") ? 2 : 0);
        return NewFile.Of(FileText.Encode(text, options), options.Text("fileName"), "application/json").Named();
    }

    private static BinaryData ToText(ItemContext item)
    {
        var (value, options) = (ReadSource(item), item.Parameters.Section("options"));
        return NewFile.Of(
            FileText.Encode(Js.ToTextOrJson(value), options),
            options.Text("fileName") is { Length: > 0 } name ? name : "file.txt",
            value is JsonValue ? "text/plain" : "application/json");
    }

    private static BinaryData ToBinary(ItemContext item)
    {
        var (value, options) = (ReadSource(item), item.Parameters.Section("options"));
        var content = !options.Boolean("dataIsBase64", fallback: true)
            ? FileText.Encode(Js.ToTextOrJson(value), options)
            : Js.AsString(value) is { } text ? FileText.FromBase64(text)
            : throw new NodeException(
                $"The field \"{item.Parameters.Text("sourceProperty")}\" must be Base64 text, but is of type "
                + $"{Js.TypeName(value)}. Convert it to a text or JSON file instead.");
        var mimeType = options.Text("mimeType", value is JsonValue ? "" : "application/json");
        return NewFile.Of(content, options.Text("fileName"), mimeType).Named();
    }

    private static JsonNode? ReadSource(ItemContext item)
    {
        var path = item.Parameters.Text("sourceProperty");
        return FieldPath.TryGet(item.Input.Json, path, out var value)
            ? value
            : throw new NodeException(
                $"The item has no field \"{path[..Math.Min(path.Length, 80)]}\". Give \"sourceProperty\" a name, "
                + "not a value.");
    }
}
