using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Wakeline.Workflows;

/// <summary>What JavaScript does with values, for JSON in .NET. A C# null is JSON's null.</summary>
/// <remarks>Workflows were written against JavaScript's conversions, so nodes use these instead of .NET's.</remarks>
public static partial class Js
{
    private const double LargestExactInteger = 9007199254740992;

    private static readonly char[] Spaces = (
        "\t\n\v\f\r \u00a0\u1680\u2000\u2001\u2002\u2003\u2004\u2005\u2006\u2007\u2008\u2009\u200a"
        + "\u2028\u2029\u202f\u205f\u3000\ufeff").ToCharArray();

    /// <summary>The kind of a value, with no need to test for null first.</summary>
    public static JsonValueKind KindOf(JsonNode? value) => value?.GetValueKind() ?? JsonValueKind.Null;

    /// <summary>
    /// The type for messages: <c>string</c>, <c>number</c>, <c>boolean</c>, <c>array</c>, <c>object</c> or <c>null</c>.
    /// </summary>
    public static string TypeName(JsonNode? value) => KindOf(value) switch
    {
        JsonValueKind.String => "string",
        JsonValueKind.Number => "number",
        JsonValueKind.True or JsonValueKind.False => "boolean",
        JsonValueKind.Array => "array",
        JsonValueKind.Object => "object",
        _ => "null",
    };

    /// <summary>The value of a JSON string, or null for anything else.</summary>
    public static string? AsString(JsonNode? node)
    {
        if (node is not JsonValue value || value.GetValueKind() != JsonValueKind.String)
        {
            return null;
        }

        return value.TryGetValue(out string? text) ? text : JsonNode.Parse(value.ToJsonString())!.GetValue<string>();
    }

    /// <summary>The value of a JSON boolean, or null for anything else.</summary>
    public static bool? AsBoolean(JsonNode? value) => KindOf(value) switch
    {
        JsonValueKind.True => true,
        JsonValueKind.False => false,
        _ => null,
    };

    /// <summary><c>Boolean(value)</c>: false for null, false, 0 and empty text, and true for all else.</summary>
    public static bool IsTruthy(JsonNode? value) => KindOf(value) switch
    {
        JsonValueKind.Null or JsonValueKind.False => false,
        JsonValueKind.Number => AsNumber(value) != 0,
        JsonValueKind.String => AsString(value) != "",
        _ => true,
    };

    /// <summary>
    /// <c>String(value)</c>: <c>null</c>, <c>1,2</c> for an array and <c>[object Object]</c> for an object.
    /// A 64-bit integer keeps its digits.
    /// </summary>
    public static string ToText(JsonNode? value) => KindOf(value) switch
    {
        JsonValueKind.String => AsString(value)!,
        JsonValueKind.Number => FormatExactly(value!),
        JsonValueKind.True => "true",
        JsonValueKind.False => "false",
        JsonValueKind.Array => string.Join(',', value!.AsArray().Select(each => each is null ? "" : ToText(each))),
        JsonValueKind.Object => "[object Object]",
        _ => "null",
    };

    /// <summary>Text as it is, and any other value as its JSON.</summary>
    public static string ToTextOrJson(JsonNode? value) => AsString(value) ?? Stringify(value);

    /// <summary><c>text.trim()</c>, which unlike .NET's also takes a byte-order mark.</summary>
    public static string Trim(string text) => text.Trim(Spaces);

    /// <summary><c>Object.entries(value)</c>: keys that are whole numbers come first, in rising order.</summary>
    public static IEnumerable<KeyValuePair<string, JsonNode?>> Entries(JsonObject value)
    {
        for (var i = 0; i < value.Count; i++)
        {
            if (AsIndex(value.GetAt(i).Key) is not null)
            {
                return value.OrderBy(entry => AsIndex(entry.Key) ?? long.MaxValue);
            }
        }

        return value;
    }

    /// <summary>The array position that a key spells, or null. <c>01</c> spells none.</summary>
    internal static long? AsIndex(ReadOnlySpan<char> key) =>
        key is "0" or [>= '1' and <= '9', ..]
        && uint.TryParse(key, NumberStyles.None, CultureInfo.InvariantCulture, out var index)
        && index != uint.MaxValue
            ? index
            : null;
}
