using static Wakeline.Workflows.Parameter;

namespace Wakeline.Nodes.Disk;

internal sealed class ReadWriteFileNode : ItemNode
{
    public override NodeDescription Description { get; } = new(
        "n8n-nodes-base.readWriteFile",
        "Read/Write Files from Disk")
    {
        Summary = "Reads the files that match a pattern, or writes each item's file.",
        Group = NodeGroup.Files,
        Versions = [1, 1.1],
        TouchesOutside = true,
        Parameters =
        [
            Options("operation", "read", ["read", "write"]),
            Text("fileSelector").Required().When("operation", "read"),
            Collection(
                "options",
                Text("fileExtension"),
                Text("fileName"),
                Text("mimeType"),
                Text("dataPropertyName", "data"),
                Boolean("literalBrackets", true)).When("operation", "read"),
            .. WriteBinaryFileNode.WriteParameters.Select(parameter => parameter.When("operation", "write")),
        ],
        Differences = [FilesFolder.Difference, "Wildcards do not match symbolic links. Writing makes missing folders."],
    };

    protected override async ValueTask ExecuteAsync(ItemContext item)
    {
        if (item.Parameters.Text("operation") == "write")
        {
            await WriteBinaryFileNode.WriteAsync(item);
            return;
        }

        var (folder, options) = (new FilesFolder(item.Node.Host), item.Parameters.Section("options"));
        var selector = item.Parameters.Text("fileSelector");
        var paths = folder.Find(new FilePattern(selector, options.Boolean("literalBrackets", fallback: true)));
        if (paths.Count == 0 && item.Node.Version >= 1.1)
        {
            throw new NodeException($"No file matches \"{selector}\". Check the pattern.");
        }

        foreach (var path in paths)
        {
            var file = Relabel(await folder.ReadAsync(path, item.Node.Cancellation), options);
            item.Emit(new Item(Describe(file)).WithFile(options.Text("dataPropertyName", "data"), file));
        }
    }

    private static BinaryData Relabel(BinaryData file, Parameters options) => file with
    {
        FileName = options.Text("fileName") is { Length: > 0 } name ? name : file.FileName,
        FileExtension = options.Text("fileExtension") is { Length: > 0 } extension ? extension : file.FileExtension,
        MimeType = options.Text("mimeType") is { Length: > 0 } type ? type : file.MimeType,
    };

    private static JsonObject Describe(BinaryData file) => new()
    {
        ["mimeType"] = file.MimeType,
        ["fileType"] = file.FileType,
        ["fileName"] = file.FileName,
        ["directory"] = file.Directory,
        ["fileExtension"] = file.FileExtension,
        ["fileSize"] = file.FileSize,
    };
}
