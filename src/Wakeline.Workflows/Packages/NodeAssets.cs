using System.Reflection;
using Wakeline.Workflows.Translating;

namespace Wakeline.Workflows.Packages;

/// <summary>Finds what a package has for people: icons, help, editors and translations. Null means none.</summary>
internal sealed class NodeAssets(PackageFiles files, string translations = "translations", string? icon = null)
{
    /// <summary>The folder that has one for each node, by its name.</summary>
    public const string Folder = "nodes";

    public const string EditorPage = "index.htm";

    public PackageFiles Files => files;

    public Phrasebook Phrasebook => field ??= new(files, translations);

    /// <summary>The files that an assembly of built-in nodes has embedded.</summary>
    public static NodeAssets In(Assembly assembly) => new(new ResourceFiles(assembly, "package/"));

    public static string FolderOf(NodeDescription node) => $"{Folder}/{node.Type.Split('.')[^1]}";

    /// <summary>The file that a declarative node names as <c>"icon": "file:…"</c>.</summary>
    public static string? NamedIcon(NodeDescription node) =>
        Js.AsString(node.Looks?["icon"])?.Split(':', 2) is ["file", var name] ? name : null;

    /// <summary>The node's own icon, or else the package's.</summary>
    public string? IconOf(NodeDescription node) => OwnIconOf(node) ?? Existing(icon);

    public string? OwnIconOf(NodeDescription node) => NamedIcon(node) is { } name
        ? Existing($"{FolderOf(node)}/{name}", $"{Folder}/{name}", name)
        : Existing($"{FolderOf(node)}/icon.svg", $"{FolderOf(node)}/icon.png");

    /// <summary>The files of a node's help, by locale.</summary>
    public ILookup<string, string> HelpOf(NodeDescription node) => (
        from path in files.Under(FolderOf(node))
        let locale = path[(FolderOf(node).Length + 1)..].Split('.') switch
        {
            ["help", "md"] => Languages.English,
            ["help", var name, "md"] => Languages.ToLocale(name),
            _ => null,
        }
        where locale is not null
        select (locale, path)).ToLookup(help => help.locale, help => help.path);

    /// <summary>A file in the node's editor folder. Only a listed file is found, so no path leads out.</summary>
    public string? EditorFileOf(NodeDescription node, string path = EditorPage) =>
        PackagePath.Normalize(path) is { } inside ? Existing($"{FolderOf(node)}/editor/{inside}") : null;

    private string? Existing(params string?[] paths) =>
        paths.OfType<string>().Select(PackagePath.Normalize).OfType<string>().FirstOrDefault(files.Has);
}
