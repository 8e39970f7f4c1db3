namespace Wakeline.Nodes.Routing;

/// <summary>The comparisons of If 1, Filter 1, and Switch 1 and 2, which convert as JavaScript does.</summary>
internal static class LegacyComparison
{
    /// <param name="type">The type that the user chose. Only <c>dateTime</c> changes how values are taken.</param>
    /// <param name="subject">What holds <c>value1</c>.</param>
    /// <param name="rule">What holds <c>operation</c> and <c>value2</c>.</param>
    public static bool Holds(string type, Parameters subject, Parameters rule)
    {
        var (left, right) = type == "dateTime"
            ? (ReadDate(subject, "value1"), ReadDate(rule, "value2"))
            : (subject.Value("value1"), rule.Value("value2"));
        bool AreSame() => (left, right) switch
        {
            (null, null) => subject.Has("value1") == rule.Has("value2") && !subject.IsNotFinite("value1"),
            _ => left is JsonValue && Js.DeepEquals(left, right),
        };
        string Affix() => rule.Has("value2") ? Js.ToText(right) : "undefined";

        return rule.Text("operation") switch
        {
            "equal" => AreSame(),
            "notEqual" => !AreSame(),
            "smaller" or "before" => Subtract(left, right) < 0,
            "smallerEqual" => Subtract(left, right) <= 0,
            "larger" or "after" => Subtract(left, right) > 0,
            "largerEqual" => Subtract(left, right) >= 0,
            "contains" => TextOf(left).Contains(TextOf(right), StringComparison.Ordinal),
            "notContains" => !TextOf(left).Contains(TextOf(right), StringComparison.Ordinal),
            "startsWith" => RequireText(left).StartsWith(Affix(), StringComparison.Ordinal),
            "notStartsWith" => !RequireText(left).StartsWith(Affix(), StringComparison.Ordinal),
            "endsWith" => RequireText(left).EndsWith(Affix(), StringComparison.Ordinal),
            "notEndsWith" => !RequireText(left).EndsWith(Affix(), StringComparison.Ordinal),
            "regex" => JsRegex.Parse(TextOf(right)).IsMatch(TextOf(left)),
            "notRegex" => !JsRegex.Parse(TextOf(right)).IsMatch(TextOf(left)),
            "isEmpty" => IsEmpty(left),
            "isNotEmpty" => !IsEmpty(left),
            var other => throw new NodeException($"The operation \"{other}\" is not known. Choose another."),
        };
    }

    private static JsonNode? ReadDate(Parameters parameters, string name) => parameters.Value(name) switch
    {
        var value when Js.AsNumber(value) is not null => value,
        _ => parameters.Date(name)?.ToUnixTimeMilliseconds()
            ?? throw new NodeException($"\"{name}\" is blank, but must be a date. Give it one."),
    };

    /// <summary>Two texts are ordered as text and anything else as numbers. NaN is in no order.</summary>
    private static double Subtract(JsonNode? left, JsonNode? right) => (Comparable(left), Comparable(right)) switch
    {
        var (first, second) when Js.AsString(first) is { } a && Js.AsString(second) is { } b =>
            string.CompareOrdinal(a, b),
        var (first, second) => Js.ToNumber(first) - Js.ToNumber(second),
    };

    private static JsonNode? Comparable(JsonNode? value) =>
        !Js.IsTruthy(value) ? null : value is JsonValue ? value : Js.ToText(value);

    private static string TextOf(JsonNode? value) => Js.IsTruthy(value) ? Js.ToText(value) : "";

    private static string RequireText(JsonNode? value) => Js.AsString(value) ?? throw new NodeException(
        $"\"value1\" must be text for this operation, but is of type {Js.TypeName(value)}. Convert it first.");

    private static bool IsEmpty(JsonNode? value) =>
        value is null or JsonArray { Count: 0 } or JsonObject { Count: 0 } || Js.AsString(value) == "";
}
