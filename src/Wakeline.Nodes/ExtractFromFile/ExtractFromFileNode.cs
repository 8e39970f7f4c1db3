using Wakeline.Nodes.Calendars;
using Wakeline.Nodes.FileContent;
using Wakeline.Nodes.Pdf;
using Wakeline.Nodes.Spreadsheets;
using static Wakeline.Workflows.Parameter;

namespace Wakeline.Nodes.ExtractFromFile;

internal sealed class ExtractFromFileNode : ItemNode
{
    /// <summary>The misspelling is part of the file format.</summary>
    private const string ToBase64 = "binaryToPropery";

    private static readonly string[] Tables = ["csv", "html", "rtf", "ods", "xls", "xlsx"];
    private static readonly string[] Values = [ToBase64, "fromJson", "text", "fromIcs", "xml"];
    private static readonly Parameter KeepSource = Options("keepSource", "json", ["json", "binary", "both"]);

    public override NodeDescription Description { get; } = new("n8n-nodes-base.extractFromFile", "Extract from File")
    {
        Summary = "Turns each item's file into fields, or its table into items.",
        Group = NodeGroup.Files,
        Versions = [1, 1.1],
        Parameters =
        [
            Options("operation", "csv", [.. Tables, .. Values, "pdf"])
                .NotImplemented(SpreadsheetReader.RtfRemedy, "rtf"),
            Text("binaryPropertyName", "data").Required(),
            Text("destinationKey", "data").Required().When("operation", [.. Values]),
            SpreadsheetReader.Options.When("operation", [.. Tables]),
            Collection("options", Charsets.Option, Boolean("stripBOM", true), KeepSource)
                .When("operation", [.. Values]),
            Collection("options", Boolean("joinPages", true), KeepSource, Number("maxPages"), Text("password").Secret())
                .When("operation", "pdf"),
        ],
        Differences =
        [
            .. SpreadsheetReader.Differences,
            "Text that is neither UTF-8 nor UTF-16 needs `encoding`, where n8n guesses.",
            PdfText.Difference,
            CalendarJson.Difference,
        ],
    };

    protected override ValueTask ExecuteAsync(ItemContext item)
    {
        var (operation, options) = (item.Parameters.Text("operation"), item.Parameters.Section("options"));
        var property = item.Parameters.Text("binaryPropertyName");
        var file = item.Input.GetFile(property);
        if (Tables.Contains(operation))
        {
            SpreadsheetReader.Read(file, operation, options).ForEach(record => item.Emit(record));
            return default;
        }

        var kept = options.Text("keepSource");
        var json = kept is "json" or "both" ? item.Input.CloneJson() : [];
        if (operation == "pdf")
        {
            var joinsPages = options.Boolean("joinPages", fallback: true);
            var pdf = new PdfText(options.Text("password"), options.WholeNumber("maxPages"), joinsPages);
            pdf.ReadInto(json, file, item.Node.Cancellation);
        }
        else
        {
            FieldPath.Set(json, item.Parameters.Text("destinationKey"), ReadValue(file, operation, options));
        }

        var source = kept is "binary" or "both" ? item.Input : item.Input.WithoutFile(property);
        return item.Emit(source with { Json = json });
    }

    private static JsonNode? ReadValue(BinaryData file, string operation, Parameters options) => operation switch
    {
        ToBase64 => Convert.ToBase64String(file.Content.Span),
        "text" or "xml" => FileText.Decode(file, options),
        "fromJson" => FileText.Decode(file, options) is { Length: > 0 } text
            ? FileText.ParseJson(text)
            : new JsonObject(),
        "fromIcs" => Unreadable.Explain(file, "a calendar", () => CalendarJson.Read(FileText.Decode(file, options))),
        _ => throw new NodeException($"The operation \"{operation}\" is not known. Use one such as csv or text."),
    };
}
