namespace Wakeline.Nodes.Summarize;

/// <summary>One thing to work out for each group, such as the sum of a field.</summary>
internal sealed class Aggregation(Parameters row, bool dotNotation, SummaryRules rules)
{
    private readonly string _kind = row.Text("aggregation");
    private readonly bool _includesEmpty = row.Boolean("includeEmpty");
    private readonly string _separator = row.Text(row.Text("separateBy") == "other" ? "customSeparator" : "separateBy");

    /// <summary>The kinds of aggregation, each with how its result's name begins.</summary>
    public static IReadOnlyDictionary<string, string> Prefixes { get; } = new OrderedDictionary<string, string>
    {
        ["append"] = "appended_",
        ["average"] = "average_",
        ["concatenate"] = "concatenated_",
        ["count"] = "count_",
        ["countUnique"] = "unique_count_",
        ["max"] = "max_",
        ["min"] = "min_",
        ["sum"] = "sum_",
    };

    public string Field { get; } = row.Text("field");

    public string ResultName => Prefixes.TryGetValue(_kind, out var prefix)
        ? prefix + Field
        : throw new NodeException($"\"aggregation\" is \"{_kind}\". Use one of {string.Join(", ", Prefixes.Keys)}.");

    public JsonNode? Of(IReadOnlyList<Item> items)
    {
        var fields = items
            .Select(item => FieldValue.Of(item, Field, dotNotation))
            .Where(field => _includesEmpty || !field.IsEmpty)
            .ToList();
        var numbers = fields.Select(field => Js.AsNumber(field.Value)).OfType<double>();
        return _kind switch
        {
            "append" => new JsonArray([.. fields.Select(field => field.Value?.DeepClone())]),
            "average" => Js.Number(numbers.Sum() / numbers.Count()),
            "concatenate" => string.Join(_separator, fields.Select(field => field.Text)),
            "count" => fields.Count,
            "countUnique" => CountUnique(fields),
            "max" => Extreme(fields, (value, best) => IsLess(best, value)),
            "min" => Extreme(fields, IsLess),
            _ => Js.Number(numbers.Sum()),
        };
    }

    /// <summary>As in JavaScript, no two arrays or objects are the same.</summary>
    private static int CountUnique(List<FieldValue> fields) => fields
        .DistinctBy<FieldValue, object>(field =>
            field.Value is JsonObject or JsonArray ? field.Value : GroupKey.Of(field, Grouping.ByValue))
        .Count();

    /// <summary>JavaScript's <c>&lt;</c>: two texts compare as text, and any other pair as numbers.</summary>
    private static bool IsLess(JsonNode left, JsonNode right) => IsTextual(left) && IsTextual(right)
        ? string.CompareOrdinal(Js.ToText(left), Js.ToText(right)) < 0
        : Js.ToNumber(left) < Js.ToNumber(right);

    private static bool IsTextual(JsonNode value) => Js.TypeName(value) is not ("number" or "boolean");

    private JsonNode? Extreme(List<FieldValue> fields, Func<JsonNode, JsonNode, bool> beats) => fields
        .Select(field => field.Value!)
        .Where(value => !rules.ComparesOnlyNumbers || Js.AsNumber(value) is not null)
        .Aggregate((JsonNode?)null, (best, value) => best is null || beats(value, best) ? value : best)
        ?.DeepClone();
}
