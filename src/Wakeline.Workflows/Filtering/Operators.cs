using System.Text.Json.Nodes;

namespace Wakeline.Workflows.Filtering;

/// <summary>The operations that <see cref="Condition"/> knows for each type.</summary>
internal static class Operators
{
    private static readonly string[] ForAnyType = ["exists", "notExists", "empty", "notEmpty"];

    private static readonly Dictionary<string, string[]> ByType = new()
    {
        ["string"] =
        [
            "equals", "notEquals", "contains", "notContains", "startsWith", "notStartsWith", "endsWith", "notEndsWith",
            "regex", "notRegex",
        ],
        ["number"] = ["equals", "notEquals", "gt", "lt", "gte", "lte"],
        ["boolean"] = ["true", "false", "equals", "notEquals"],
        ["dateTime"] = ["equals", "notEquals", "after", "before", "afterOrEquals", "beforeOrEquals"],
        ["array"] =
        [
            "contains", "notContains", "lengthEquals", "lengthNotEquals", "lengthGt", "lengthLt", "lengthGte",
            "lengthLte",
        ],
    };

    /// <summary>The conditions of a filter that can never hold, because their operators are not known.</summary>
    public static IEnumerable<(int Index, string Message)> FindUnknown(JsonNode? filter)
    {
        foreach (var (index, condition) in (FieldPath.Get(filter, "conditions") as JsonArray ?? []).Index())
        {
            var type = Js.AsString(FieldPath.Get(condition, "operator.type")) ?? "";
            var operation = Js.AsString(FieldPath.Get(condition, "operator.operation")) ?? "";
            string[] known = [.. ByType.GetValueOrDefault(type, []), .. ForAnyType];
            if (!known.Contains(operation) && !operation.StartsWith('=') && !type.StartsWith('='))
            {
                yield return (
                    index,
                    $"Condition {index + 1} never holds: the type \"{type}\" has no operation \"{operation}\". "
                    + $"Use one of {string.Join(", ", known)}.");
            }
        }
    }
}
