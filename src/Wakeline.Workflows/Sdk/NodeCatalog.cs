using System.Reflection;

namespace Wakeline.Workflows;

/// <summary>The types of node that workflows can use, by name and version.</summary>
public sealed class NodeCatalog
{
    private readonly Dictionary<string, SortedList<double, Node>> _types = [];

    /// <summary>A catalog of the given nodes.</summary>
    /// <exception cref="ArgumentException">Two of them claim one version of one type.</exception>
    public NodeCatalog(IEnumerable<Node> nodes)
    {
        Nodes = [.. nodes];
        foreach (var node in Nodes)
        {
            foreach (var type in node.Description.Aliases.Prepend(node.Description.Type))
            {
                Add(type, node);
                if (node.Description.IsUsableAsTool)
                {
                    Add(type + Agents.NodeAsTool.Suffix, new Agents.NodeAsTool(node));
                }
            }
        }
    }

    /// <summary>Every node class, once.</summary>
    public IReadOnlyList<Node> Nodes { get; }

    /// <summary>Says why a type is not here, if its package was skipped, and else gives null.</summary>
    internal Func<string, string?>? ExplainAbsence { get; init; }

    /// <summary>Every name that some node answers to.</summary>
    internal IEnumerable<string> Types => _types.Keys;

    /// <summary>One of each class in an assembly that derives from <see cref="Node"/> and is not abstract.</summary>
    /// <exception cref="MissingMethodException">One of them has no constructor without parameters.</exception>
    public static IEnumerable<Node> Discover(Assembly assembly) => assembly.GetTypes()
        .Where(type => type is { IsAbstract: false, ContainsGenericParameters: false })
        .Where(type => type.IsSubclassOf(typeof(Node)))
        .Select(type => (Node)Activator.CreateInstance(type, nonPublic: true)!);

    /// <summary>The class that runs exactly this version of a type, or null.</summary>
    public Node? Find(string type, double version) => _types.GetValueOrDefault(type)?.GetValueOrDefault(version);

    /// <summary>A type's versions in rising order; none if the type is not known.</summary>
    public IReadOnlyList<double> VersionsOf(string type) => [.. _types.GetValueOrDefault(type)?.Keys ?? []];

    /// <summary>The version that new nodes of a type get, or null if the type is not known.</summary>
    public double? DefaultVersionOf(string type) => _types.TryGetValue(type, out var versions)
        ? versions.Values.Max(node => node.Description.DefaultVersion) ?? versions.Keys[^1]
        : null;

    private void Add(string type, Node node)
    {
        if (!_types.TryGetValue(type, out var versions))
        {
            _types[type] = versions = [];
        }

        foreach (var version in node.Description.Versions)
        {
            if (!versions.TryAdd(version, node))
            {
                throw new ArgumentException(
                    $"{node.GetType()} and {versions[version].GetType()} both claim version {Js.Format(version)} of "
                    + $"{type}. Remove it from one of them.");
            }
        }
    }
}
