using static Wakeline.Workflows.Parameter;

namespace Wakeline.Nodes.Pdf;

internal sealed class ReadPdfNode : ItemNode
{
    public override NodeDescription Description { get; } = new("n8n-nodes-base.readPDF", "Read PDF")
    {
        Summary = "Takes the text out of each item's PDF document.",
        Group = NodeGroup.Files,
        Parameters =
        [
            Text("binaryPropertyName", "data").Required(),
            Boolean("encrypted"),
            Text("password").Secret().When("encrypted", true),
        ],
        Differences = [PdfText.Difference],
    };

    protected override ValueTask ExecuteAsync(ItemContext item)
    {
        var file = item.Input.GetFile(item.Parameters.Text("binaryPropertyName"));
        var json = new PdfText(item.Parameters.Text("password")).ReadInto([], file, item.Node.Cancellation);
        return item.Emit(item.Input with { Json = json });
    }
}
