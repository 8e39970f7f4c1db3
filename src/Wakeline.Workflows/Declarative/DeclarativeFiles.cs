using System.Text.Json.Nodes;
using Wakeline.Workflows.Descriptions;
using Wakeline.Workflows.Format;
using Wakeline.Workflows.Packages;

namespace Wakeline.Workflows.Declarative;

/// <summary>Reads the node and credential files of a package.</summary>
internal static class DeclarativeFiles
{
    /// <param name="package">The package's name, with which its nodes' types begin.</param>
    /// <param name="nodes">The paths of the nodes' files.</param>
    /// <param name="credentials">The paths of the credentials' files.</param>
    /// <param name="open">Gives the JSON at a path.</param>
    /// <exception cref="PackageException">A file is wrong. The problem names it, and the place in it.</exception>
    public static IReadOnlyList<Node> Read(
        string package,
        IEnumerable<string> nodes,
        IEnumerable<string> credentials,
        Func<string, JsonNode?> open)
    {
        var types = new Dictionary<string, DeclaredCredential>();
        foreach (var path in credentials)
        {
            Read(path, open, json => new DeclaredCredential(json) is var type && types.TryAdd(type.Use.Type, type)
                ? type
                : throw json.Wrong("name", "is that of another credential of the package. Rename one of them."));
        }

        return [.. nodes.Select(path => Read(path, open, json => new DeclarativeNode(json, package, types)))];
    }

    private static T Read<T>(string path, Func<string, JsonNode?> open, Func<Section, T> read)
    {
        try
        {
            return Section.Read(open(path), read);
        }
        catch (WorkflowFormatException problem)
        {
            throw new PackageException(PackageCode.InvalidNode, path, problem.Message);
        }
    }
}
