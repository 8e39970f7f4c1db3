using Wakeline.Workflows;
using Wakeline.Workflows.Packages;
using Wakeline.Workflows.Translating;

namespace Wakeline.Core.NodeTypes;

/// <summary>A file from a package, to be sent as it is.</summary>
internal sealed record PackageDocument(string Path, byte[] Content);

/// <summary>Reads a node's icon, help and editor. What it does not have is a <see cref="RefusalException"/>.</summary>
internal sealed class NodeDocuments(NodeDirectory directory)
{
    public PackageDocument Icon(NodeDescription node) =>
        Read(node, directory.AssetsOf(node).IconOf(node), "icon", Bytes);

    public PackageDocument EditorFile(NodeDescription node, string path) =>
        Read(node, directory.AssetsOf(node).EditorFileOf(node, path), $"editor file \"{path}\"", Bytes);

    /// <summary>A section that a translation leaves out falls back, as other texts do.</summary>
    public Dictionary<string, string> Help(NodeDescription node, Languages languages)
    {
        var files = directory.AssetsOf(node).HelpOf(node);
        var locales = languages.Choose(files.Contains).Where(files.Contains).ToList();
        if (locales.Count == 0)
        {
            throw Lacks(node, "help in that language or in English");
        }

        var versions = locales.ConvertAll(locale =>
            Read(node, files[locale].First(), "help", (package, path) => NodeHelp.Parse(package.ReadText(path))));
        var help = NodeHelp.SectionNames.ToDictionary(
            section => section,
            section => versions.Select(each => each.Sections[section]).FirstOrDefault(text => text != "") ?? "");
        help["locale"] = locales[0];
        return help;
    }

    private static PackageDocument Bytes(PackageFiles files, string path) =>
        new(path, files.Read(path, PackageFiles.MaxDocumentBytes));

    private static RefusalException Lacks(NodeDescription node, string thing) =>
        new(Refusal.NotFound, "not_found", $"{node.Type} has no {thing}.");

    private T Read<T>(NodeDescription node, string? path, string thing, Func<PackageFiles, string, T> read)
    {
        try
        {
            return read(directory.AssetsOf(node).Files, path ?? throw Lacks(node, thing));
        }
        catch (PackageException failure)
        {
            throw new RefusalException(Refusal.Conflict, "unreadable_data", failure.Problem.ToString());
        }
    }
}
