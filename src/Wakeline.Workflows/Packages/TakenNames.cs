using Wakeline.Workflows.Credentials;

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

        foreach (var use in CredentialsOf(package.Catalog))
        {
            if (_credentials.TryGetValue(use.Type, out var first) && FindMisfit(use, first.Use) is { } misfit)
            {
                throw Clash($"The credential type {use.Type} belongs to {first.Owner}, where it {misfit}.");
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

    /// <summary>Nodes for one service share a type, as long as one credential can be filled in for both.</summary>
    private static string? FindMisfit(CredentialUse later, CredentialUse first)
    {
        var names = later.Fields.Select(field => field.Name).ToHashSet();
        return new CredentialKind(first.Fields).Needed.FirstOrDefault(name => !names.Contains(name)) is { } lacking
            ? $"needs the field \"{lacking}\""
            : first.Fields.Any(field => names.Contains(field.Name)) ? null : "has none of these fields";
    }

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
