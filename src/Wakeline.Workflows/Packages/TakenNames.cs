namespace Wakeline.Workflows.Packages;

/// <summary>Who has each package name, node type and credential type. The first to come keeps it.</summary>
internal sealed class TakenNames
{
    private readonly Dictionary<string, string> _packages = [];
    private readonly Dictionary<string, string> _types = [];
    private readonly Dictionary<string, (string Owner, CredentialUse Use)> _credentials = [];

    public TakenNames(NodeCatalog builtIn) => Record(builtIn, "Wakeline itself");

    /// <exception cref="PackageException">A package of that name is loaded.</exception>
    public void RequireFree(PackageManifest manifest)
    {
        if (_packages.TryGetValue(manifest.Name, out var other))
        {
            throw new PackageException(
                PackageCode.DuplicatePackage, null, $"{other} is loaded in its place. Keep only one of them.");
        }
    }

    /// <exception cref="PackageException">One of its types is taken. None is recorded then.</exception>
    public void Take(NodePackage package, string location)
    {
        if (package.Catalog.Types.FirstOrDefault(_types.ContainsKey) is { } type)
        {
            throw Clash($"The node type {type} belongs to {_types[type]}.");
        }

        // Packages for one service may share a credential, if they agree on what is in it.
        foreach (var use in CredentialsOf(package.Catalog))
        {
            if (_credentials.TryGetValue(use.Type, out var first) && !FieldsOf(use).SetEquals(FieldsOf(first.Use)))
            {
                throw Clash($"The credential type {use.Type} belongs to {first.Owner}, with other fields.");
            }
        }

        _packages[package.Manifest.Name] = $"Version {package.Manifest.Version} in {location}";
        Record(package.Catalog, $"the package {package.Manifest.Name}");
    }

    private static PackageException Clash(string cause) =>
        new(PackageCode.TypeClash, null, $"{cause} Give this one another name.");

    private static IEnumerable<CredentialUse> CredentialsOf(NodeCatalog catalog) => catalog.Nodes
        .SelectMany(node => node.Description.Credentials)
        .Where(use => use is { IsNamedByParameter: false, Fields.Count: > 0 });

    private static HashSet<string> FieldsOf(CredentialUse use) => [.. use.Fields.Select(field => field.Name)];

    private void Record(NodeCatalog catalog, string owner)
    {
        foreach (var type in catalog.Types)
        {
            _types[type] = owner;
        }

        foreach (var use in CredentialsOf(catalog))
        {
            _credentials.TryAdd(use.Type, (owner, use));
        }
    }
}
