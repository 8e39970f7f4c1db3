using System.Reflection;
using System.Text.RegularExpressions;
using Wakeline.Workflows.Descriptions;

namespace Wakeline.Workflows.Packages;

/// <summary>A package whose nodes have been made.</summary>
internal sealed partial class NodePackage
{
    private NodePackage(PackageManifest manifest, PackageFiles files, NodeCatalog catalog) =>
        (Manifest, Files, Catalog) = (manifest, files, catalog);

    public PackageManifest Manifest { get; }

    public PackageFiles Files { get; }

    /// <summary>Its own nodes only.</summary>
    public NodeCatalog Catalog { get; }

    public IEnumerable<NodeDescription> Descriptions => Catalog.Nodes.Select(node => node.Description);

    public NodeAssets Assets => field ??= new(Files, Manifest.Translations, Manifest.Icon);

    /// <summary>Runs the constructors of the nodes in its assembly, if it has one.</summary>
    /// <exception cref="PackageException">It is broken, or is for another SDK.</exception>
    public static NodePackage Load(PackageManifest manifest, PackageFiles files)
    {
        if (!manifest.FitsThisSdk)
        {
            throw new PackageException(
                PackageCode.IncompatibleSdk,
                PackageManifest.FileName,
                $"It needs SDK {manifest.Sdk}, and this Wakeline has {NodeSdk.Version}. Use versions that match.");
        }

        try
        {
            List<Node> nodes = [.. ReadDeclarative(manifest, files), .. Discover(manifest, files)];
            nodes.ForEach(node => RequireOwnType(manifest, node));
            return nodes.Count > 0 ? new(manifest, files, new NodeCatalog(nodes)) : throw new PackageException(
                PackageCode.InvalidManifest,
                PackageManifest.FileName,
                "It has no nodes. List their files under \"nodes\", or name an \"assembly\" that has some.");
        }
        catch (Exception problem) when (problem is not PackageException)
        {
            // A description is the package's own code, which can throw anything.
            throw new PackageException(PackageCode.InvalidNode, null, problem.Message);
        }
    }

    public static bool IsNodeName(string name) => NodeName().IsMatch(name);

    /// <summary>A package's code works out its ports. If that throws, it must not break the list of all.</summary>
    /// <exception cref="PackageException">A node cannot be described.</exception>
    public void RequireDescribable()
    {
        foreach (var node in Descriptions)
        {
            try
            {
                DescriptionJson.Write(node);
            }
            catch (Exception problem)
            {
                var cause = node.Versions is [] ? "It has no versions. Give it one." : problem.Message;
                throw new PackageException(PackageCode.InvalidNode, null, $"{node.Type} cannot be described. {cause}");
            }
        }
    }

    private static IReadOnlyList<Node> ReadDeclarative(PackageManifest manifest, PackageFiles files) =>
        Declarative.DeclarativeFiles.Read(manifest.Name, manifest.Nodes, manifest.Credentials, files.ReadJson);

    private static List<Node> Discover(PackageManifest manifest, PackageFiles files)
    {
        if (manifest.Assembly is not { } path)
        {
            return [];
        }

        try
        {
            return [.. NodeCatalog.Discover(new PackageLoadContext(manifest.Name, files, path).LoadMain())];
        }
        catch (Exception problem) when (problem is not PackageException)
        {
            throw new PackageException(PackageCode.InvalidAssembly, path, Explain(problem));
        }
    }

    private static string Explain(Exception problem) => problem switch
    {
        BadImageFormatException => "It is not a .NET assembly that runs here. Build it again.",
        ReflectionTypeLoadException { LoaderExceptions: [{ } first, ..] } => Explain(first),
        TargetInvocationException or TypeInitializationException when problem.InnerException is { } cause =>
            Explain(cause),
        FileNotFoundException { FileName: { } library } => $"It needs {library}, which the package lacks. Add it.",
        _ => $"Its nodes could not be made: {problem.Message}",
    };

    private static void RequireOwnType(PackageManifest manifest, Node node)
    {
        var (type, prefix) = (node.Description.Type, $"{manifest.Name}.");
        if (!type.StartsWith(prefix, StringComparison.Ordinal) || !IsNodeName(type[prefix.Length..]))
        {
            throw new PackageException(
                PackageCode.InvalidNode,
                null,
                $"The type \"{type}\" must be \"{prefix}\" and then a name of letters, digits, dashes and underscores. "
                + "Rename it, and list the old type among its aliases.");
        }
    }

    [GeneratedRegex(@"^[A-Za-z0-9][A-Za-z0-9_-]*\z")]
    private static partial Regex NodeName();
}
