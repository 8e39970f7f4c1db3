using System.Globalization;
using System.Runtime.InteropServices;
using System.Text.Json;

namespace Wakeline.Core.Input;

/// <summary>Finds what is valid in JSON but cannot be kept in PostgreSQL's text and jsonb.</summary>
internal static class StorableJson
{
    // jsonb writes every number out in full, so "1e99999" would grow ten-thousandfold.
    private const int MaxExponent = 400;
    private const int MaxDigits = 1000;

    public sealed record Flaw(string Path, string Complaint);

    public static Flaw? FindFlaw(JsonElement value) => value.ValueKind switch
    {
        JsonValueKind.Object => InObject(value),
        JsonValueKind.Array => InArray(value),
        JsonValueKind.String when HasEscapes(JsonMarshal.GetRawUtf8Value(value)) => InText(value.GetString),
        JsonValueKind.Number when !Fits(JsonMarshal.GetRawUtf8Value(value)) =>
            new Flaw("", $"is a number with over {MaxDigits} digits or an exponent over {MaxExponent}."),
        _ => null,
    };

    private static Flaw? InObject(JsonElement value)
    {
        foreach (var property in value.EnumerateObject())
        {
            if (HasEscapes(JsonMarshal.GetRawUtf8PropertyName(property)) && InName(property) is { } badName)
            {
                return badName with { Complaint = $"has a key that {badName.Complaint}" };
            }

            if (FindFlaw(property.Value) is { } flaw)
            {
                return flaw with { Path = $".{property.Name}{flaw.Path}" };
            }
        }

        return null;
    }

    private static Flaw? InArray(JsonElement value)
    {
        foreach (var (index, element) in value.EnumerateArray().Index())
        {
            if (FindFlaw(element) is { } flaw)
            {
                return flaw with { Path = $"[{index}]{flaw.Path}" };
            }
        }

        return null;
    }

    private static Flaw? InName(JsonProperty property) => InText(() => property.Name);

    private static Flaw? InText(Func<string?> read)
    {
        try
        {
            return read()!.Contains('\0') ? new Flaw("", "holds a NUL character, which cannot be stored.") : null;
        }
        catch (InvalidOperationException)
        {
            return new Flaw("", "holds half of a surrogate pair, which is not Unicode.");
        }
    }

    private static bool HasEscapes(ReadOnlySpan<byte> text) => text.IndexOf("\\u"u8) >= 0;

    private static bool Fits(ReadOnlySpan<byte> number)
    {
        var mark = number.IndexOfAny("eE"u8);
        var exponent = mark < 0 ? "0"u8 : number[(mark + 1)..];
        return number.Length <= MaxDigits
            && int.TryParse(exponent, CultureInfo.InvariantCulture, out var power)
            && power is >= -MaxExponent and <= MaxExponent;
    }
}
