using System.Text.Json.Nodes;
using Wakeline.Workflows.Scripting;

namespace Wakeline.Workflows.Filtering;

/// <summary>One row of a filter, with its expressions evaluated. Its number counts from 1.</summary>
internal readonly record struct Condition(
    int Number,
    string Type,
    string Operation,
    ScriptValue Left,
    ScriptValue Right)
{
    public required string RightType { get; init; }

    /// <summary>False for operators of one value, whose right side keeps whatever was last typed there.</summary>
    public required bool ChecksRight { get; init; }

    public bool Holds(FilterRules rules)
    {
        var left = rules.Convert(Left, Type) ?? throw WrongType("left", Left, Type, rules);
        var right = rules.Convert(Right, RightType)
            ?? (ChecksRight ? throw WrongType("right", Right, RightType, rules) : ScriptValue.Undefined);
        return (Operation, Type) switch
        {
            ("exists", _) => left.Value is not null,
            ("notExists", _) => left.Value is null,
            ("empty", _) => IsEmpty(left.Value),
            ("notEmpty", _) => !IsEmpty(left.Value),
            (_, "string") => CompareText(Js.AsString(left.Value) ?? "", Js.AsString(right.Value) ?? "", rules),
            (_, "number") => CompareNumbers(Operation, left, right),
            (_, "boolean") => CompareBooleans(left, right),
            (_, "dateTime") => left.Value is not null && right.Value is not null && CompareDates(left, right),
            (_, "array") => CompareArray(left.Value as JsonArray ?? [], right, rules),
            _ => false,
        };
    }

    private static bool IsEmpty(JsonNode? value) =>
        value is null or JsonArray { Count: 0 } or JsonObject { Count: 0 } || Js.AsString(value) == "";

    /// <summary>JavaScript's <c>===</c>: null is not undefined, and no array or object equals another.</summary>
    private static bool AreSame(ScriptValue left, ScriptValue right) => (left.Value, right.Value) switch
    {
        (null, null) => left.Kind == right.Kind && left.Kind != ScriptValueKind.NotFinite,
        (JsonValue first, JsonValue second) => Js.DeepEquals(first, second),
        _ => false,
    };

    private static double ToNumber(ScriptValue value) =>
        value.Kind == ScriptValueKind.Json ? Js.ToNumber(value.Value) : double.NaN;

    private static bool CompareNumbers(string operation, ScriptValue left, ScriptValue right) => operation switch
    {
        "equals" => AreSame(left, right),
        "notEquals" => !AreSame(left, right),
        "gt" => ToNumber(left) > ToNumber(right),
        "lt" => ToNumber(left) < ToNumber(right),
        "gte" => ToNumber(left) >= ToNumber(right),
        "lte" => ToNumber(left) <= ToNumber(right),
        _ => false,
    };

    private static bool Contains(JsonArray elements, ScriptValue wanted, FilterRules rules) =>
        Js.AsString(wanted.Value) is { } text
            ? elements.Select(Js.AsString).OfType<string>().Select(rules.Fold).Contains(rules.Fold(text))
            : elements.Any(element => AreSame(ScriptValue.Of(element), wanted));

    private bool CompareText(string left, string right, FilterRules rules)
    {
        var text = rules.Fold(left);
        return Operation switch
        {
            "equals" => text == rules.Fold(right),
            "notEquals" => text != rules.Fold(right),
            "contains" => text.Contains(rules.Fold(right), StringComparison.Ordinal),
            "notContains" => !text.Contains(rules.Fold(right), StringComparison.Ordinal),
            "startsWith" => text.StartsWith(rules.Fold(right), StringComparison.Ordinal),
            "notStartsWith" => !text.StartsWith(rules.Fold(right), StringComparison.Ordinal),
            "endsWith" => text.EndsWith(rules.Fold(right), StringComparison.Ordinal),
            "notEndsWith" => !text.EndsWith(rules.Fold(right), StringComparison.Ordinal),

            // The pattern is left as it is, or \D would turn into \d.
            "regex" => JsRegex.Parse(right).IsMatch(text),
            "notRegex" => !JsRegex.Parse(right).IsMatch(text),
            _ => false,
        };
    }

    private bool CompareBooleans(ScriptValue left, ScriptValue right) => Operation switch
    {
        "true" => Js.IsTruthy(left.Value),
        "false" => !Js.IsTruthy(left.Value),
        "equals" => AreSame(left, right),
        "notEquals" => !AreSame(left, right),
        _ => false,
    };

    private bool CompareDates(ScriptValue left, ScriptValue right) => Operation switch
    {
        "equals" or "notEquals" => CompareNumbers(Operation, left, right),
        "after" => CompareNumbers("gt", left, right),
        "before" => CompareNumbers("lt", left, right),
        "afterOrEquals" => CompareNumbers("gte", left, right),
        "beforeOrEquals" => CompareNumbers("lte", left, right),
        _ => false,
    };

    private bool CompareArray(JsonArray elements, ScriptValue right, FilterRules rules)
    {
        var length = ScriptValue.Of(elements.Count);
        return Operation switch
        {
            "contains" => Contains(elements, right, rules),
            "notContains" => !Contains(elements, right, rules),
            "lengthEquals" => CompareNumbers("equals", length, right),
            "lengthNotEquals" => CompareNumbers("notEquals", length, right),
            "lengthGt" => CompareNumbers("gt", length, right),
            "lengthLt" => CompareNumbers("lt", length, right),
            "lengthGte" => CompareNumbers("gte", length, right),
            "lengthLte" => CompareNumbers("lte", length, right),
            _ => false,
        };
    }

    private NodeException WrongType(string side, ScriptValue given, string type, FilterRules rules)
    {
        var found = given.Value is { } value ? $"the {Js.TypeName(value)} {ValidationProblem.Preview(value)}" : "NaN";
        var remedy = (rules with { IsStrict = false }).Convert(given, type) is null
            ? "Correct the value, or choose an operator of another type."
            : "Choose an operator of another type, or let the node convert types.";
        return new NodeException(
            $"Condition {Number}: the {side} value must be of type {type}, but is {found}. {remedy}");
    }
}
