using Wakeline.Nodes.FileContent;
using static Wakeline.Workflows.Parameter;

namespace Wakeline.Nodes.Compression;

internal sealed class CompressionNode : Node
{
    private static readonly Choice[] Formats = ["gzip", "tar", "targz", "zip"];

    public override NodeDescription Description { get; } = new("n8n-nodes-base.compression", "Compression")
    {
        IsUsableAsTool = true,
        Summary = "Packs each item's files as zip, gzip or tar, or unpacks them.",
        Group = NodeGroup.Files,
        Versions = [1, 1.1],
        Parameters =
        [
            Options("operation", "decompress", ["compress", "decompress"]),
            Text("binaryPropertyName", "data").Required().Described("The files' properties, with commas between."),
            Options("outputFormat", "", Formats).Required().When("operation", "compress").Before(1.1),
            Options("outputFormat", "zip", Formats).When("operation", "compress").Since(1.1),
            Text("fileName").Required().When("operation", "compress").When("outputFormat", "zip", "tar", "targz"),
            Text("fileName").When("operation", "compress").When("outputFormat", "gzip").Since(1.1),
            Text("binaryPropertyOutput", "data").When("operation", "compress"),
            Text("outputPrefix", "data").Required().When("operation", "compress").Before(1.1),
            Text("outputPrefix", "file_").Required().When("operation", "decompress"),
        ],
        Differences =
        [
            $"One run may unpack {FileLimits.Files} files of {FileLimits.Megabytes} MB in all.",
            "An archive is known by its content, not its extension. Compressed bytes and sizes differ from n8n's.",
        ],
    };

    public override ValueTask<NodeOutput> ExecuteAsync(NodeContext context)
    {
        var unpacker = new Unpacker(context.Cancellation);
        return context.ForEachItemAsync(item =>
        {
            var parameters = item.Parameters;
            var files = parameters.TextList("binaryPropertyName").Select(item.Input.GetFile).ToList();
            var results = parameters.Text("operation") == "decompress"
                ? files.SelectMany(unpacker.Unpack).Select((file, i) => ($"{parameters.Text("outputPrefix")}{i}", file))
                : Pack(files, parameters);
            item.Emit(item.Input with { Binary = results.ToDictionary() });
        });
    }

    private static IEnumerable<(string, BinaryData)> Pack(List<BinaryData> files, Parameters parameters)
    {
        var (format, name) = (parameters.Text("outputFormat"), parameters.Text("fileName"));
        var property = parameters.Text("binaryPropertyOutput");
        if (format != "gzip")
        {
            return [(property, Packer.Archive(files, format, name))];
        }

        return files.Select((file, i) => parameters.Version < 1.1
            ? ($"{parameters.Text("outputPrefix")}{i}", Packer.Gzip(file, $"{Stem(file)}.gzip"))
            : (i == 0 ? property : $"{property}{i}", Packer.Gzip(file, GzipName(file, name))));
    }

    private static string GzipName(BinaryData file, string chosen)
    {
        var stem = chosen == "" ? Stem(file)
            : Path.GetExtension(chosen) is ".gz" or ".gzip" ? Path.ChangeExtension(chosen, null)
            : chosen;
        return file.FileExtension is { } extension ? $"{stem}.{extension.ToLowerInvariant()}.gz" : $"{stem}.gz";
    }

    private static string Stem(BinaryData file) => (file.FileName ?? "file").Split('.')[0];
}
