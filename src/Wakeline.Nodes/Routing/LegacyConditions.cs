using static Wakeline.Workflows.Parameter;

namespace Wakeline.Nodes.Routing;

/// <summary>The conditions of If 1 and Filter 1: a list of rows for each type.</summary>
internal static class LegacyConditions
{
    private static readonly string[] Types = ["boolean", "dateTime", "number", "string"];

    public static Parameter Parameter { get; } = FixedCollection("conditions", [.. Types.Select(RowsOf)]);

    public static bool Hold(Parameters parameters, bool needsAll)
    {
        foreach (var type in Types)
        {
            foreach (var row in parameters.Section("conditions").Rows(type))
            {
                if (LegacyComparison.Holds(type, row, row) != needsAll)
                {
                    return !needsAll;
                }
            }
        }

        return needsAll;
    }

    public static Parameter Value(string name, string type) => type switch
    {
        "boolean" => Boolean(name),
        "dateTime" => DateTime(name),
        "number" => Number(name),
        _ => Text(name),
    };

    public static Parameter Operation(string type, params IReadOnlyList<Choice> more) => type switch
    {
        "boolean" => Options("operation", "equal", ["equal", "notEqual"]),
        "dateTime" => Options("operation", "after", ["after", "before"]),
        "number" => Options(
            "operation", "smaller", ["smaller", "smallerEqual", "equal", "notEqual", "larger", "largerEqual", .. more]),
        _ => Options(
            "operation",
            "equal",
            [
                "contains", "notContains", "endsWith", "notEndsWith", "equal", "notEqual", "regex", "notRegex",
                "startsWith", "notStartsWith", .. more,
            ]),
    };

    private static Parameter RowsOf(string type) => Rows(
        type,
        Value("value1", type),
        Operation(type, "isEmpty", "isNotEmpty"),
        type is "boolean" or "dateTime"
            ? Value("value2", type)
            : Value("value2", type).Unless("operation", "isEmpty", "isNotEmpty"));
}
