using static Wakeline.Workflows.Packages.PackageProblem;

namespace Wakeline.Workflows.Packages.Linting;

/// <summary>What can be wrong with icons, help and editors.</summary>
internal static class AssetLint
{
    public static IEnumerable<PackageProblem> Check(NodePackage package)
    {
        var (assets, nodes) = (package.Assets, package.Descriptions.DistinctBy(node => node.Type).ToList());
        return nodes.SelectMany(node => CheckNode(package, node).Select(problem => problem with { Type = node.Type }))
            .Concat(FindStrays(package.Files, nodes))
            .Concat(nodes.Select(assets.OwnIconOf).Append(package.Manifest.Icon).OfType<string>()
                .SelectMany(icon => CheckIcon(package.Files, icon)));
    }

    private static IEnumerable<PackageProblem> CheckNode(NodePackage package, NodeDescription node)
    {
        var (assets, folder) = (package.Assets, NodeAssets.FolderOf(node));
        if (NodeAssets.NamedIcon(node) is { } named && assets.OwnIconOf(node) is null)
        {
            yield return Error(PackageCode.MissingFile, null, $"Its icon {named} is missing. Put it in {folder}.");
        }
        else if (assets.IconOf(node) is null)
        {
            var message = $"It has no icon. Name one in the manifest, or add {folder}/icon.svg.";
            yield return Warning(PackageCode.Undocumented, null, message);
        }

        var help = assets.HelpOf(node);
        if (!help.Contains(Translating.Languages.English))
        {
            yield return Warning(PackageCode.Undocumented, null, $"It has no help. Write {folder}/help.md.");
        }

        foreach (var problem in help.SelectMany(files => files).SelectMany(file => CheckHelp(assets.Files, file)))
        {
            yield return problem;
        }

        if (assets.Files.Under($"{folder}/editor").Any() && assets.EditorFileOf(node) is null)
        {
            var message = $"The editor has no {NodeAssets.EditorPage}, which is where it starts. Add or rename it.";
            yield return Error(PackageCode.InvalidEditor, $"{folder}/editor", message);
        }

        foreach (var problem in EditorLint.Check(package, node))
        {
            yield return problem;
        }
    }

    private static IEnumerable<PackageProblem> CheckHelp(PackageFiles files, string file)
    {
        var help = NodeHelp.Parse(files.ReadText(file));
        if (help.Sections[NodeHelp.Description] == "")
        {
            yield return Warning(PackageCode.InvalidHelp, file, "It has no description. Start with a paragraph.");
        }

        foreach (var heading in help.OtherHeadings)
        {
            var message = $"\"{heading}\" is no section, so it is shown under the details. In every language the "
                + $"sections are: {string.Join(", ", NodeHelp.SectionNames)}.";
            yield return Warning(PackageCode.InvalidHelp, file, message);
        }
    }

    private static IEnumerable<PackageProblem> CheckIcon(PackageFiles files, string icon)
    {
        var isPicture = Path.GetExtension(icon).ToLowerInvariant() switch
        {
            ".svg" => files.ReadText(icon).Contains("<svg", StringComparison.Ordinal),
            ".png" => MediaTypes.FromContent(files.Read(icon, PackageFiles.MaxDocumentBytes)) == "image/png",
            _ => false,
        };
        return isPicture ? [] : [Error(PackageCode.InvalidIcon, icon, "It is no SVG or PNG picture. Save it as one.")];
    }

    private static IEnumerable<PackageProblem> FindStrays(PackageFiles files, List<NodeDescription> nodes) =>
        from path in files.Under(NodeAssets.Folder)
        let parts = path.Split('/')
        where parts is [_, _, "help.md" or "icon.svg" or "icon.png"] or [_, _, "editor", ..]
        let folder = $"{parts[0]}/{parts[1]}"
        where !nodes.Any(node => NodeAssets.FolderOf(node) == folder)
        select Warning(PackageCode.UnusedFile, folder, $"No node is named \"{parts[1]}\". Rename the folder.");
}
