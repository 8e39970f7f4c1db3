using System.Text.Json;
using static Wakeline.Workflows.Parameter;

namespace Wakeline.Nodes.Merge;

internal sealed class MergeV1Node : Node
{
    public override NodeDescription Description { get; } = MergeDescription.Current with
    {
        Versions = [1],
        Inputs = 2,
        RequiredInputs = null,
        Parameters =
        [
            Options(
                "mode",
                "append",
                [
                    "append", "keepKeyMatches", "mergeByIndex", "mergeByKey", "multiplex", "passThrough",
                    "removeKeyMatches", "wait",
                ]),
            Options("join", "left", ["inner", "left", "outer"]).When("mode", "mergeByIndex"),
            Text("propertyName1").Required().When("mode", "keepKeyMatches", "mergeByKey", "removeKeyMatches"),
            Text("propertyName2").Required().When("mode", "keepKeyMatches", "mergeByKey", "removeKeyMatches"),
            Options("output", "input1", ["input1", "input2"]).When("mode", "passThrough"),
            Options("overwrite", "always", ["always", "blank", "undefined"]).When("mode", "mergeByKey"),
        ],
    };

    public override ValueTask<NodeOutput> ExecuteAsync(NodeContext context)
    {
        var (left, right) = (context.Inputs[0], context.Inputs[1]);
        var items = context.Parameters.Text("mode") switch
        {
            "append" => Pairings.Append(context),
            "keepKeyMatches" => FindPartners(context).Where(pair => pair.Right is not null).Select(pair => pair.Left),
            "removeKeyMatches" => FindPartners(context).Where(pair => pair.Right is null).Select(pair => pair.Left),
            "mergeByKey" => MergeByKey(context),
            "mergeByIndex" => MergeByIndex(left, right, context.Parameters.Text("join")),
            "multiplex" => Pairings.Cross(left, right, (a, b) => Blend.Shallow.Of(a, b) with { Binary = null }),
            "passThrough" => context.Parameters.Text("output") == "input2" ? right : left,
            "wait" => Pairings.Blank(left),
            var mode => throw MergeNode.UnknownMode(mode),
        };
        return NodeOutput.Of(items.ToList());
    }

    private static IEnumerable<Item> MergeByIndex(IReadOnlyList<Item> left, IReadOnlyList<Item> right, string join) =>
        left.Zip(right, (first, second) => Blend.Shallow.Of(first, second))
            .Concat(join == "inner" ? [] : left.Skip(right.Count))
            .Concat(join == "outer" ? right.Skip(left.Count) : []);

    /// <summary>Items are dropped unless their key is text, a number or null.</summary>
    private static IEnumerable<Item> MergeByKey(NodeContext context)
    {
        var (leftKey, rightKey) = (context.Parameters.Text("propertyName1"), context.Parameters.Text("propertyName2"));
        var overwrite = context.Parameters.Text("overwrite");
        foreach (var (left, right) in FindPartners(context))
        {
            if (FieldPath.TryGet(left.Json, leftKey, out var key) && (key is null || IsTextOrNumber(key)))
            {
                yield return right is null ? left : left with { Json = Fill(left, right, rightKey, overwrite) };
            }
        }
    }

    private static JsonObject Fill(Item left, Item right, string rightKey, string overwrite)
    {
        var json = left.CloneJson();
        foreach (var (name, value) in right.Json.Where(field => field.Key != rightKey))
        {
            if (overwrite == "always" || !json.TryGetPropertyValue(name, out var existing)
                || (overwrite == "blank" && (existing is null || Js.AsString(existing) == "")))
            {
                json[name] = value?.DeepClone();
            }
        }

        return json;
    }

    /// <summary>Keys are compared as text, 0 and empty text match nothing, and of equal keys the last counts.</summary>
    private static IEnumerable<(Item Left, Item? Right)> FindPartners(NodeContext context)
    {
        static string KeyOf(Item item, string field) =>
            FieldPath.Get(item.Json, field) is { } key && IsTextOrNumber(key) && Js.IsTruthy(key) ? Js.ToText(key) : "";

        var (leftKey, rightKey) = (context.Parameters.Text("propertyName1"), context.Parameters.Text("propertyName2"));
        var partners = new Dictionary<string, Item>();
        foreach (var item in context.Inputs[1])
        {
            partners[KeyOf(item, rightKey)] = item;
        }

        partners.Remove("");
        return context.Items.Select(item => (item, partners.GetValueOrDefault(KeyOf(item, leftKey))));
    }

    private static bool IsTextOrNumber(JsonNode key) => Js.KindOf(key) is JsonValueKind.String or JsonValueKind.Number;
}
