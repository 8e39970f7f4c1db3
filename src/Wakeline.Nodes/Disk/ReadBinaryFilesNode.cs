using static Wakeline.Workflows.Parameter;

namespace Wakeline.Nodes.Disk;

internal sealed class ReadBinaryFilesNode : Node
{
    public override NodeDescription Description { get; } = new("n8n-nodes-base.readBinaryFiles", "Read Binary Files")
    {
        Summary = "Emits an item for each file that matches a pattern, once for all of its input.",
        Group = NodeGroup.Files,
        TouchesOutside = true,
        Parameters = [Text("fileSelector").Required(), Text("dataPropertyName", "data").Required()],
        Differences = [FilesFolder.Difference],
    };

    public override async ValueTask<NodeOutput> ExecuteAsync(NodeContext context)
    {
        var folder = new FilesFolder(context.Host);
        var blank = new Item([]) { Links = [.. context.Items.SelectMany(input => input.Links)] };
        var items = new List<Item>();
        var pattern = new FilePattern(context.Parameters.Text("fileSelector"), literalBrackets: false);
        foreach (var path in folder.Find(pattern))
        {
            var file = await folder.ReadAsync(path, context.Cancellation);
            items.Add(blank.WithFile(context.Parameters.Text("dataPropertyName"), file));
        }

        return NodeOutput.Of(items);
    }
}
