using static Wakeline.Workflows.Parameter;

namespace Wakeline.Nodes.Disk;

internal sealed class ReadBinaryFileNode : ItemNode
{
    public override NodeDescription Description { get; } = new("n8n-nodes-base.readBinaryFile", "Read Binary File")
    {
        Summary = "Adds a file from disk to each item.",
        Group = NodeGroup.Files,
        TouchesOutside = true,
        Parameters = [Text("filePath").Required(), Text("dataPropertyName", "data").Required()],
        Differences = [FilesFolder.Difference],
    };

    protected override async ValueTask ExecuteAsync(ItemContext item)
    {
        var folder = new FilesFolder(item.Node.Host);
        var file = await folder.ReadAsync(item.Parameters.Text("filePath"), item.Node.Cancellation);
        item.Emit(item.Input.WithFile(item.Parameters.Text("dataPropertyName"), file));
    }
}
