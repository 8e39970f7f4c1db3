using System.Text.Json.Nodes;
using Wakeline.Workflows.Scripting;

namespace Wakeline.Workflows.Filtering;

/// <summary>How a filter takes its values.</summary>
/// <param name="IgnoresCase">Whether text is compared in lower case.</param>
/// <param name="IsStrict">Whether a value of another type is refused rather than converted.</param>
/// <param name="Version">From 2, the text "false" converts to false. From 3, a blank number is null, not 0.</param>
/// <param name="Zone">The zone of dates that name no offset.</param>
internal readonly record struct FilterRules(bool IgnoresCase, bool IsStrict, double Version, TimeZoneInfo Zone)
{
    /// <summary>The value as a type, or null if it does not fit. A date becomes milliseconds since 1970.</summary>
    public ScriptValue? Convert(ScriptValue given, string type)
    {
        if (given.Kind == ScriptValueKind.NotFinite)
        {
            return ConvertNotANumber(given, type);
        }

        if (given.Value is not { } value)
        {
            return given;
        }

        if (type == "number" && Version >= 3 && IsBlank(value))
        {
            return ScriptValue.Of(null);
        }

        var converted = type switch
        {
            "string" => To(FieldType.String, value),
            "number" when given.Kind == ScriptValueKind.Date && !IsStrict => ToMilliseconds(value),
            "number" => To(FieldType.Number, value),
            "boolean" when IsStrict => To(FieldType.Boolean, value),
            "boolean" => (Version >= 2 ? To(FieldType.Boolean, value) : null) ?? Js.IsTruthy(value),
            "dateTime" => ToMilliseconds(value),
            "array" => To(FieldType.Array, value),
            "object" => To(FieldType.Object, value),
            _ => value,
        };
        return converted is null ? null : ScriptValue.Of(converted);
    }

    public string Fold(string text) => IgnoresCase ? text.ToLowerInvariant() : text;

    private static bool IsBlank(JsonNode value) =>
        value is JsonArray { Count: 0 } || (Js.AsString(value) is { } text && Js.Trim(text) == "");

    private ScriptValue? ConvertNotANumber(ScriptValue given, string type) => type switch
    {
        "number" or "any" => given,
        "string" when !IsStrict => ScriptValue.Of("NaN"),
        "boolean" when !IsStrict => ScriptValue.Of(false),
        _ => null,
    };

    private JsonNode? To(FieldType type, JsonNode value) =>
        type.TryConvert(value, out var converted, IsStrict) ? converted : null;

    private JsonNode? ToMilliseconds(JsonNode value) =>
        value is JsonValue && DateText.TryParse(Js.ToText(value), Zone, out var date)
            ? date.ToUnixTimeMilliseconds()
            : null;
}
