using static Wakeline.Workflows.Parameter;

namespace Wakeline.Nodes.Matching;

/// <summary>When an item of the first input goes with one of the second.</summary>
/// <param name="LeftFields">The fields to look at in the first input.</param>
/// <param name="RightFields">For each of those, the field that must equal it in the second.</param>
internal sealed record MatchRules(IReadOnlyList<string> LeftFields, IReadOnlyList<string> RightFields)
{
    public static Parameter FieldPairs { get; } = FixedCollection(
            "mergeByFields",
            Rows("values", Text("field1").Titled("Field in Input 1"), Text("field2").Titled("Field in Input 2")))
        .WithDefaultJson("""{"values": [{"field1": "", "field2": ""}]}""")
        .Titled("Fields to Match");

    public static Parameter Fuzziness { get; } =
        Boolean("fuzzyCompare").Described("Whether values of different types can be equal, such as 3 and \"3\".");

    public bool DotNotation { get; init; } = true;

    /// <summary>Null if types must agree.</summary>
    public FuzzyEquality? Fuzzy { get; init; }

    public bool TakesOnlyFirst { get; init; }

    /// <summary>Reads <see cref="FieldPairs"/>.</summary>
    public static MatchRules ReadPairs(Parameters parameters)
    {
        var rows = parameters.Rows("mergeByFields.values");
        string[] Side(string name) => [.. rows.Select((row, index) => row.Text(name) is [_, ..] field
            ? field
            : throw new NodeException($"Pair {index + 1} of the fields to match has no \"{name}\". Name one."))];
        return new MatchRules(Side("field1"), Side("field2"));
    }

    public bool AreAlike(Cell left, Cell right) => Fuzzy?.AreAlike(left, right) ?? left == right;

    /// <summary>Old versions take a field that no item has for a mistake.</summary>
    /// <param name="items">The items of one input.</param>
    /// <param name="input">Which input, from 0.</param>
    public void RequireFields(IReadOnlyList<Item> items, int input)
    {
        foreach (var field in input == 0 ? LeftFields : RightFields)
        {
            if (items.All(item => Cell.Of(item.Json, field, DotNotation).IsMissing))
            {
                throw new NodeException(
                    $"No item of input {input + 1} has the field \"{field}\". Correct the name, or use the node's "
                    + "latest version, which allows this.");
            }
        }
    }
}
