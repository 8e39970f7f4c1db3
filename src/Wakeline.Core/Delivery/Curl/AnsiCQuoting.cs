using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using System.Text.Unicode;

namespace Wakeline.Core.Delivery.Curl;

/// <summary>Reads $'…', which browsers use in "Copy as cURL" for text with quotes or line breaks.</summary>
internal static partial class AnsiCQuoting
{
    /// <summary>Starts after the opening quote, and leaves the position after the closing one.</summary>
    public static string Read(string text, ref int position)
    {
        var start = position;
        while (position < text.Length && text[position] != '\'')
        {
            position += text[position] == '\\' ? 2 : 1;
        }

        return position < text.Length
            ? Escape().Replace(text[start..position++], Unescape)
            : throw new FormatException("A quote ($') is never closed.");
    }

    private static string Unescape(Match escape)
    {
        if (escape.Groups["byte"].Captures is { Count: > 0 } run)
        {
            // Bash means the bytes of UTF-8 by these. Firefox means the characters of Latin-1.
            byte[] bytes = [.. run.Select(capture => ReadByte(capture.Value))];
            return (Utf8.IsValid(bytes) ? Encoding.UTF8 : Encoding.Latin1).GetString(bytes);
        }

        return escape.Value[1..] switch
        {
            ['u', _, ..] and [_, .. var digits] => ((char)Hex(digits)).ToString(),
            ['U', _, ..] and [_, .. var digits] when Rune.TryCreate(Hex(digits), out var rune) => rune.ToString(),
            "a" => "\a",
            "b" => "\b",
            "e" or "E" => "\e",
            "f" => "\f",
            "n" => "\n",
            "r" => "\r",
            "t" => "\t",
            "v" => "\v",
            "\\" or "'" or "\"" or "?" => escape.Value[1..],
            _ => escape.Value,
        };
    }

    private static byte ReadByte(string code) =>
        (byte)(code is ['x', .. var hex] ? Hex(hex) : Convert.ToInt32(code, 8));

    private static int Hex(string digits) =>
        int.Parse(digits, NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture);

    [GeneratedRegex(
        @"(?:\\(?<byte>x[0-9a-fA-F]{1,2}|[0-7]{1,3}))+|\\u[0-9a-fA-F]{1,4}|\\U[0-9a-fA-F]{1,8}|\\.",
        RegexOptions.Singleline)]
    private static partial Regex Escape();
}
