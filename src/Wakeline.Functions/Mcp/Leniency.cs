using System.Text;
using System.Text.Json;
using Wakeline.Core;
using Wakeline.Core.Input;
using Wakeline.Workflows;

namespace Wakeline.Functions.Mcp;

/// <summary>
/// Mends the slips of models whose meaning is beyond doubt: snake_case names, null or "" for what is left out, JSON
/// inside a string, and a number for an id. The rest goes on unchanged, for the usual readers to take or refuse.
/// </summary>
internal static class Leniency
{
    /// <summary>Returns JSON text.</summary>
    public static string Tidy(Argument expected, JsonElement value) => (expected.Type, value.ValueKind) switch
    {
        ("object" or "array", JsonValueKind.String) when Unquote(value) is { } inner => Tidy(expected, inner),
        ("object", JsonValueKind.Object) when expected.Fields is not [] => TidyObject(expected.Fields, value),
        ("array", JsonValueKind.Array) =>
            $"[{string.Join(',', value.EnumerateArray().Select(element => Tidy(expected.Element!, element)))}]",
        ("string", JsonValueKind.Number) => $"\"{value.GetRawText()}\"",
        ("integer", JsonValueKind.String) when int.TryParse(value.GetString(), out var number) => Js.Format(number),
        _ => value.GetRawText(),
    };

    private static string TidyObject(Argument[] known, JsonElement value)
    {
        var type = value.TryGetProperty("type", out var given) ? $"{given}" : null;
        var fields =
            from field in value.EnumerateObject()
            let expected = Array.Find(known, one => IsNamed(field, one.Name) || IsNamed(field, one.Alias))
            let text = expected is null ? field.Value.GetRawText() : Tidy(expected, field.Value)
            where !IsFiller(expected, text, type)
            select $"{RawJson.Of(expected?.Name ?? field.Name).Text}:{text}";
        return $"{{{string.Join(',', fields)}}}";
    }

    private static bool IsNamed(JsonProperty field, string? name) =>
        field.Name.Replace("_", "").Equals(name, StringComparison.OrdinalIgnoreCase);

    // Models that are made to fill in every field put blanks in those that they have no use for.
    private static bool IsFiller(Argument? expected, string text, string? type) => expected switch
    {
        { OnlyFor: [_, ..] types } when !types.Contains(type) => text is "null" or "\"\"" or "{}" or "false",

        // For an argument of any type, such as the value to set, a blank means itself.
        { Type: null } => false,
        { IsRequired: false } => text is "null" or "\"\"" || (text is "{}" && expected.Fields is not []),
        _ => text is "null",
    };

    private static JsonElement? Unquote(JsonElement text) =>
        JsonBody.TryParse(Encoding.UTF8.GetBytes(text.GetString()!), out var inner)
        && inner.ValueKind is JsonValueKind.Object or JsonValueKind.Array
        && StorableJson.FindFlaw(inner) is null
            ? inner
            : null;
}
