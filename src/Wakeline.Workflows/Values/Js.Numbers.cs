using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Wakeline.Workflows;

public static partial class Js
{
    /// <summary>A JSON number that prints as JavaScript prints it. NaN and the infinities give null.</summary>
    public static JsonNode? Number(double value) => Math.Abs(value) switch
    {
        0 => JsonValue.Create(0d),
        >= 1e-4 and < 1e15 => JsonValue.Create(value),
        _ => double.IsFinite(value) ? JsonNode.Parse(Format(value)) : null,
    };

    /// <summary>The value of a JSON number, whatever .NET type holds it, or null for anything else.</summary>
    public static double? AsNumber(JsonNode? node)
    {
        if (node is not JsonValue value || value.GetValueKind() != JsonValueKind.Number)
        {
            return null;
        }

        return value.TryGetValue(out double real) ? real
            : value.TryGetValue(out int small) ? small
            : value.TryGetValue(out long large) ? large
            : double.Parse(value.ToJsonString(), CultureInfo.InvariantCulture);
    }

    /// <summary><c>Number(value)</c>: null is 0, and what is not numeric is NaN.</summary>
    public static double ToNumber(JsonNode? value) => KindOf(value) switch
    {
        JsonValueKind.Null or JsonValueKind.False => 0,
        JsonValueKind.True => 1,
        JsonValueKind.Number => AsNumber(value)!.Value,
        _ => ParseNumber(ToText(value)),
    };

    /// <summary><c>Number(text)</c>: blank text is 0, and text that is not wholly a number is NaN.</summary>
    public static double ParseNumber(string text)
    {
        var trimmed = Trim(text);
        if (trimmed.Length == 0)
        {
            return 0;
        }

        if (PrefixedInteger().IsMatch(trimmed))
        {
            var radix = char.ToLowerInvariant(trimmed[1]) switch { 'x' => 16, 'o' => 8, _ => 2 };
            return trimmed[2..].Aggregate(0d, (sum, digit) => (sum * radix) + Convert.ToInt32($"{digit}", 16));
        }

        return DecimalPrefixLength(trimmed) == trimmed.Length ? ParseDecimal(trimmed) : double.NaN;
    }

    /// <summary><c>parseFloat(text)</c>: the number that the text starts with, or NaN.</summary>
    public static double ParseFloat(string text)
    {
        var trimmed = Trim(text);
        var length = DecimalPrefixLength(trimmed);
        return length > 0 ? ParseDecimal(trimmed.AsSpan(0, length)) : double.NaN;
    }

    /// <summary><c>String(number)</c>, with <c>NaN</c> and <c>Infinity</c> spelled out.</summary>
    public static string Format(double value)
    {
        if (value == 0)
        {
            return "0";
        }

        var shortest = value.ToString("R", CultureInfo.InvariantCulture);
        var mark = shortest.IndexOf('E');
        if (mark < 0)
        {
            return shortest;
        }

        var sign = value < 0 ? "-" : "";
        var mantissa = shortest[sign.Length..mark];
        var digits = mantissa.Replace(".", "");
        var exponent = int.Parse(shortest.AsSpan(mark + 1), CultureInfo.InvariantCulture);
        return sign + exponent switch
        {
            >= 21 => $"{mantissa}e+{exponent}",
            >= 0 when digits.Length > exponent + 1 => digits.Insert(exponent + 1, "."),
            >= 0 => digits.PadRight(exponent + 1, '0'),
            >= -6 => $"0.{new string('0', -exponent - 1)}{digits}",
            _ => $"{mantissa}e-{-exponent}",
        };
    }

    /// <summary>Like <see cref="Format"/>, but an integer too long for a double keeps its digits.</summary>
    private static string FormatExactly(JsonNode number)
    {
        var value = AsNumber(number)!.Value;
        return Math.Abs(value) >= LargestExactInteger && number.ToJsonString() is var digits && IsInteger(digits)
            ? digits
            : Format(value);
    }

    private static bool IsInteger(string digits) => !digits.AsSpan().ContainsAny(".eE");

    private static int DecimalPrefixLength(string text)
    {
        var matches = DecimalPrefix().EnumerateMatches(text);
        return matches.MoveNext() ? matches.Current.Length : 0;
    }

    private static double ParseDecimal(ReadOnlySpan<char> text) => double.Parse(text, CultureInfo.InvariantCulture);

    [GeneratedRegex(@"^[+-]?(Infinity|([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?)")]
    private static partial Regex DecimalPrefix();

    [GeneratedRegex("^0([xX][0-9a-fA-F]+|[oO][0-7]+|[bB][01]+)$")]
    private static partial Regex PrefixedInteger();
}
