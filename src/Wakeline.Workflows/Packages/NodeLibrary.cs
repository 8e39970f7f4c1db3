namespace Wakeline.Workflows.Packages;

/// <summary>All the nodes of an installation: the built-in ones, and those of the packages that could load.</summary>
internal sealed class NodeLibrary
{
    /// <param name="builtIn">The nodes that no package can replace.</param>
    /// <param name="found">The packages. Of two that want one name, the earlier gets it.</param>
    public NodeLibrary(NodeCatalog builtIn, IEnumerable<FoundPackage> found)
    {
        var taken = new TakenNames(builtIn);
        Packages = [.. found.Select(package => package.Load(taken))];
        Catalog = new([.. builtIn.Nodes, .. Packages.SelectMany(package => package.Loaded?.Catalog.Nodes ?? [])])
        {
            ExplainAbsence = ExplainAbsence,
        };
    }

    /// <summary>Where the build puts the packages that come with Wakeline.</summary>
    public static string BundledFolder => Path.Combine(AppContext.BaseDirectory, "node-packages");

    public NodeCatalog Catalog { get; }

    public IReadOnlyList<FoundPackage> Packages { get; }

    public IEnumerable<FoundPackage> Skipped => Packages.Where(package => package.Problem is not null);

    /// <summary>Loads the operator's packages, if any, and then the bundled ones that those do not replace.</summary>
    public static NodeLibrary Load(NodeCatalog builtIn, string? folder) => new(
        builtIn,
        [
            .. folder is null ? [] : FoundPackage.In(folder, isBundled: false),
            .. Directory.Exists(BundledFolder) ? FoundPackage.In(BundledFolder, isBundled: true) : [],
        ]);

    /// <summary>The package that a node came from, or null if it is built in.</summary>
    public NodePackage? PackageOf(NodeDescription node) => Packages
        .Select(package => package.Loaded)
        .FirstOrDefault(package => package?.Catalog.VersionsOf(node.Type).Count > 0);

    private string? ExplainAbsence(string type)
    {
        var name = type[..Math.Max(type.LastIndexOf('.'), 0)];
        return Skipped.FirstOrDefault(package => package.Name == name) is { } skipped
            ? $"The type {type} is not available, since its package was skipped. {skipped.Problem}"
            : null;
    }
}
