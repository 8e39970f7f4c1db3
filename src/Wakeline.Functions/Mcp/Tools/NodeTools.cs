using Wakeline.Core;
using Wakeline.Core.Input;
using Wakeline.Functions.Http;
using Wakeline.Workflows;
using static Wakeline.Functions.Mcp.Argument;

namespace Wakeline.Functions.Mcp.Tools;

internal sealed class NodeTools(NodeCatalog catalog)
{
    public McpTool Describe => new(
        "describe_node", nameof(NodeFunctions.GetNode), Effect.Reads, call => Task.FromResult(Answer(call)))
    {
        Description = "Learn a type of node before you add or change one: its versions, inputs, outputs, credentials "
            + "and parameters. Without a type, it lists the types that this server has.",
        Arguments =
        [
            Text("type", "Such as n8n-nodes-base.httpRequest, or just httpRequest.") with { Alias = "nodeType" },
            Number("version", "The node's typeVersion. Default: the one for new nodes.") with { Alias = "typeVersion" },
            Object(
                "parameters",
                "Values that you have chosen, such as {\"operation\": \"insert\"}. Parameters that do not apply with "
                    + "them are left out."),
            Text("search", "Without a type: list only the types that have one of these words."),
        ],
    };

    private IEnumerable<NodeDescription> Types =>
        catalog.Nodes.Select(node => node.Description).DistinctBy(node => node.Type).OrderBy(node => node.Type);

    private object Answer(ToolCall call)
    {
        if (call["type"] is not { } asked)
        {
            return Search(call["search"]?.Name());
        }

        var type = Resolve(asked);
        var versions = catalog.VersionsOf(type);
        var version = call["version"]?.Number(0, int.MaxValue) ?? catalog.DefaultVersionOf(type)!.Value;
        var node = catalog.Find(type, version)
            ?? throw call.Required("version").Expected($"one of {string.Join(", ", versions.Select(Js.Format))}");
        var chosen = call["parameters"]?.Properties().Select(one => (one.Name, Js.Parse(one.Field.Value.GetRawText())));
        return NodeDigest.Of(type, node.Description, version, versions, chosen ?? []);
    }

    private object Search(string? text)
    {
        var words = text?.Split([' ', ','], StringSplitOptions.RemoveEmptyEntries) ?? [];
        int Hits(string about) => words.Count(word => about.Contains(word, StringComparison.OrdinalIgnoreCase));

        var found = Types
            .Select(node => (node, Score: (2 * Hits(ShortName(node.Type) + node.DisplayName)) + Hits(node.Summary)))
            .Where(one => words is [] || one.Score > 0)
            .OrderByDescending(one => one.Score)
            .Select(one => new { one.node.Type, one.node.Summary })
            .ToArray();
        var next = found is [] ? $"No type has those words. {Suggest(text!)}" : "Call again with a type.";
        return new { data = found, next };
    }

    private string Resolve(Field asked)
    {
        var name = asked.Name().Trim();
        if (catalog.VersionsOf(name) is not [])
        {
            return name;
        }

        var plain = Plain(name);
        var alike = Types.Where(node => Plain(ShortName(node.Type)) == plain || Plain(node.DisplayName) == plain);
        return alike.ToArray() is [var only]
            ? only.Type
            : throw new RefusalException(
                Refusal.NotFound,
                "not_found",
                $"There is no type of node \"{name}\". {catalog.ExplainAbsence?.Invoke(name) ?? Suggest(name)}",
                asked.Path);
    }

    private string Suggest(string name)
    {
        var pairs = PairsOf(name);
        double Likeness((char, char)[] other) => 2.0 * other.Intersect(pairs).Count() / (other.Length + pairs.Length);

        var near = Types
            .Select(node => (node.Type, Likeness: Likeness(PairsOf(node.Type))))
            .Where(one => one.Likeness >= 0.4)
            .OrderByDescending(one => one.Likeness)
            .Take(5)
            .Select(one => one.Type)
            .ToArray();
        var nearest = near is [] ? "" : $"The nearest are: {string.Join(", ", near)}. ";
        return $"{nearest}Call describe_node without arguments for the whole list.";
    }

    /// <summary>Names that share most of their neighbouring letters are alike, wherever the slip is.</summary>
    private static (char, char)[] PairsOf(string type)
    {
        var text = $" {Plain(ShortName(type))} ";
        return [.. text.Zip(text.Skip(1)).Distinct()];
    }

    private static string ShortName(string type) => type[(type.LastIndexOf('.') + 1)..];

    private static string Plain(string name) => string.Concat(name.Where(char.IsLetterOrDigit)).ToLowerInvariant();
}
