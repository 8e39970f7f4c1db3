using static Wakeline.Workflows.Parameter;

namespace Wakeline.Nodes.Disk;

internal sealed class WriteBinaryFileNode : ItemNode
{
    public static IReadOnlyList<Parameter> WriteParameters { get; } =
    [
        Text("fileName").Required(),
        Text("dataPropertyName", "data").Required(),
        Collection("options", Boolean("append")),
    ];

    public override NodeDescription Description { get; } = new("n8n-nodes-base.writeBinaryFile", "Write Binary File")
    {
        Summary = "Writes each item's file to disk.",
        Group = NodeGroup.Files,
        TouchesOutside = true,
        Parameters = WriteParameters,
        Differences = [FilesFolder.Difference],
    };

    public static async ValueTask WriteAsync(ItemContext item)
    {
        var path = item.Parameters.Text("fileName");
        var file = item.Input.GetFile(item.Parameters.Text("dataPropertyName"));
        var appends = item.Parameters.Boolean("options.append");
        await new FilesFolder(item.Node.Host).WriteAsync(path, file.Content, appends, item.Node.Cancellation);

        var json = item.Input.CloneJson();
        json["fileName"] = path;
        item.Emit(item.Input with { Json = json });
    }

    protected override ValueTask ExecuteAsync(ItemContext item) => WriteAsync(item);
}
