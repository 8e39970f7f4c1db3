using Wakeline.Nodes.FileContent;
using Wakeline.Nodes.Spreadsheets;
using static Wakeline.Workflows.Parameter;

namespace Wakeline.Nodes.SpreadsheetFile;

internal sealed class SpreadsheetFileNode : Node
{
    public override NodeDescription Description { get; } = new("n8n-nodes-base.spreadsheetFile", "Spreadsheet File")
    {
        Summary = "Reads items from a table in a file, or writes them to one.",
        Group = NodeGroup.Files,
        Versions = [1, 2],
        Parameters =
        [
            Options("operation", "fromFile", ["fromFile", "toFile"]),
            Text("binaryPropertyName", "data").Required(),
            Options("fileFormat", "autodetect", ["autodetect", "csv", "html", "ods", "rtf", "xls", "xlsx"])
                .NotImplemented(SpreadsheetReader.RtfRemedy, "rtf").When("operation", "fromFile").Since(2),
            Options("fileFormat", "xls", ["csv", "html", "ods", "rtf", "xls", "xlsx"]).When("operation", "toFile"),
            SpreadsheetReader.Options.When("operation", "fromFile"),
            SpreadsheetWriter.Options.When("operation", "toFile"),
        ],
        Differences = ["Its tables differ as those of Extract from File and Convert to File do."],
    };

    public override ValueTask<NodeOutput> ExecuteAsync(NodeContext context)
    {
        var parameters = context.Parameters;
        return parameters.Text("operation") == "toFile"
            ? NewFile.FromAllItems(context, () => SpreadsheetWriter.Write(
                context.Items, parameters.Text("fileFormat"), parameters.Section("options"), "spreadsheet"))
            : context.ForEachItemAsync(Read);
    }

    private static void Read(ItemContext item)
    {
        var file = item.Input.GetFile(item.Parameters.Text("binaryPropertyName"));
        var format = item.Parameters.Text("fileFormat", "autodetect");
        var isCsv = file is { MimeType: "text/csv" } or { MimeType: "text/plain", FileExtension: "csv" };
        format = format == "autodetect" && isCsv && item.Node.Version >= 2 ? "csv" : format;
        SpreadsheetReader.Read(file, format, item.Parameters.Section("options")).ForEach(record => item.Emit(record));
    }
}
