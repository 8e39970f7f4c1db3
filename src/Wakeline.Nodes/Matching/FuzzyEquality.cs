using System.Text.Json;

namespace Wakeline.Nodes.Matching;

/// <summary>Equality across types: 3 and "3", true and 1, an object and its JSON, and all blanks.</summary>
/// <remarks>
/// It is not transitive ("0" is false and false is "false", but "0" is not "false"), so it can key no dictionary.
/// </remarks>
/// <param name="NullIsZero">Whether null also equals 0 and "0".</param>
internal sealed record FuzzyEquality(bool NullIsZero = false)
{
    /// <summary>A hash that is the same for cells that are alike, and for a few that are not.</summary>
    public static int Hash(JsonNode? value) => value switch
    {
        _ when IsBlank(value) => 0,
        JsonValue when AsFlag(value) is { } flag => flag ? 1 : 0,
        JsonValue when ParseContainer(value) is { } parsed => Hash(parsed),
        JsonValue => Js.ToText(value).GetHashCode(),
        _ => Js.DeepHash(value),
    };

    public bool AreAlike(Cell left, Cell right) =>
        Js.DeepEquals(left.Value, right.Value)
        || (IsBlank(left.Value) && IsBlank(right.Value))
        || Spells(left, right.Value)
        || Spells(right, left.Value);

    private static bool IsBlank(JsonNode? value) => value is null or JsonArray { Count: 0 } || Js.AsString(value) == "";

    private static bool? AsFlag(JsonNode? value) => (value is JsonValue ? Js.ToText(value) : "") switch
    {
        "1" => true,
        "0" => false,
        var text when text.Equals("true", StringComparison.OrdinalIgnoreCase) => true,
        var text when text.Equals("false", StringComparison.OrdinalIgnoreCase) => false,
        _ => null,
    };

    private static JsonNode? ParseContainer(JsonNode? value) =>
        Js.AsString(value) is { } text && text.AsSpan().Trim() is ['[', .., ']'] or ['{', .., '}']
        && Js.TryParse(text, out var parsed)
            ? parsed
            : null;

    /// <summary>Whether the other value is a way to write the cell's in another type.</summary>
    private bool Spells(Cell cell, JsonNode? other) => Js.KindOf(cell.Value) switch
    {
        JsonValueKind.Null => NullIsZero && !cell.IsMissing && other is JsonValue && Js.ToText(other) == "0",
        JsonValueKind.Number => Js.AsString(other) == Js.ToText(cell.Value),
        JsonValueKind.True or JsonValueKind.False => AsFlag(other) == Js.AsBoolean(cell.Value),
        JsonValueKind.Array or JsonValueKind.Object => Js.DeepEquals(cell.Value, ParseContainer(other)),
        _ => false,
    };
}
