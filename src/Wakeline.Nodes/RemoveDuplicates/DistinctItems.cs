using Wakeline.Nodes.FieldLists;

namespace Wakeline.Nodes.RemoveDuplicates;

/// <summary>Keeps the first of each set of items whose compared fields are equal.</summary>
internal static class DistinctItems
{
    private static readonly EqualityComparer<JsonNode?[]> SameValues = EqualityComparer<JsonNode?[]>.Create(
        (left, right) => left!.SequenceEqual(right!, Js.Comparer),
        values => values.Aggregate(0, (hash, value) => HashCode.Combine(hash, Js.DeepHash(value))));

    public static IReadOnlyList<Item> Find(NodeContext context, TypeRule typeRule)
    {
        var dotNotation = context.Parameters.UsesDotNotation();
        var fields = ComparedFields.Choose(context.Items, context.Parameters)
            .Select(name => new ComparedField(name, dotNotation, typeRule))
            .ToArray();
        var seen = new HashSet<JsonNode?[]>(SameValues);
        var distinct = context.Items
            .Where((item, index) => seen.Add([.. fields.Select(each => each.Read(item, index))]));
        return context.Parameters.Boolean("options.removeOtherFields")
            ? [.. distinct.Select(item => WithOnly(fields, item, dotNotation))]
            : [.. distinct];
    }

    private static Item WithOnly(ComparedField[] fields, Item item, bool dotNotation)
    {
        var json = new JsonObject();
        foreach (var name in fields.Select(field => field.Name))
        {
            var isNested = dotNotation && !item.Json.ContainsKey(name);
            FieldPath.Set(json, name, FieldPath.Get(item.Json, name, isNested), isNested);
        }

        return new Item(json) { Links = item.Links };
    }

    /// <summary>Reads one field from each item in turn, and checks its type against the earlier items.</summary>
    private sealed class ComparedField(string name, bool dotNotation, TypeRule typeRule)
    {
        private string? _type;

        public string Name => name;

        public JsonNode? Read(Item item, int index)
        {
            if (!FieldPath.TryGet(item.Json, name, out var value, dotNotation))
            {
                throw FieldNames.MissingFrom(index, name, dotNotation);
            }

            var isExempt = typeRule == TypeRule.Any || (typeRule == TypeRule.SameOrNull && value is null);
            var type = value is JsonValue ? Js.TypeName(value) : "object";
            return isExempt || type == (_type ??= type)
                ? value
                : throw new NodeException(
                    $"The field \"{name}\" is of type {Js.TypeName(value)} in item {index}, but not in earlier items. "
                    + "Give it one type in an earlier node, or leave it out of the comparison.")
                { ItemIndex = index };
        }
    }
}
