using System.Buffers;
using System.Text;
using System.Text.Json;
using System.Text.Unicode;

namespace Wakeline.Nodes.FileContent;

/// <summary>Turns a file's bytes into text, and back.</summary>
internal static class FileText
{
    public const char Mark = '\ufeff';

    /// <summary>Decodes as a node's <c>encoding</c> and <c>stripBOM</c> options say.</summary>
    public static string Decode(BinaryData file, Parameters options)
    {
        var bytes = file.Content.Span;
        var text = options.Text("encoding") switch
        {
            "" => Detect(bytes).GetString(bytes),
            "base64" => Convert.ToBase64String(bytes),
            "hex" => Convert.ToHexStringLower(bytes),
            var name and ("utf16" or "utf32") => (FindAnnounced(bytes) ?? Charsets.Get(name)).GetString(bytes),
            var name => Charsets.Get(name).GetString(bytes),
        };
        return options.Boolean("stripBOM", fallback: true) ? WithoutMark(text) : text;
    }

    /// <summary>Decodes by what the bytes announce, else by the named encoding, else as UTF-8.</summary>
    /// <exception cref="NodeException">They are none of these. A code page is never guessed.</exception>
    public static string Read(ReadOnlySpan<byte> bytes, string encoding = "")
    {
        var named = encoding == "" ? null : Charsets.Get(encoding);
        var chosen = named is null or UTF8Encoding ? Detect(bytes) : FindAnnounced(bytes) ?? named;
        return WithoutMark(chosen.GetString(bytes));
    }

    /// <summary>Encodes as a node's <c>encoding</c> and <c>addBOM</c> options say.</summary>
    public static byte[] Encode(string text, Parameters options) => options.Text("encoding") switch
    {
        "" => Encoding.UTF8.GetBytes(text),
        "base64" => FromBase64(text),
        "hex" => Convert.FromHexString(text),
        "binary" => [.. text.Select(letter => (byte)letter)],
        var name when name is "utf16" or "utf32" || options.Boolean("addBOM") =>
            Charsets.Get(name).GetBytes(Mark + text),
        var name => Charsets.Get(name).GetBytes(text),
    };

    /// <summary>Takes either alphabet, with or without padding and line breaks, and a data URL's heading.</summary>
    public static byte[] FromBase64(string text)
    {
        const string Heading = ";base64,";
        var start = text.StartsWith("data:", StringComparison.Ordinal)
            && text.IndexOf(Heading, StringComparison.Ordinal) is > 0 and var at ? at + Heading.Length : 0;
        var digits = new StringBuilder(text.Length + 2);
        foreach (var letter in text.AsSpan(start))
        {
            if (letter == '=')
            {
                break;
            }

            if (char.IsAsciiLetterOrDigit(letter) || letter is '+' or '/' or '-' or '_')
            {
                digits.Append(letter switch { '-' => '+', '_' => '/', _ => letter });
            }
        }

        digits.Length -= digits.Length % 4 == 1 ? 1 : 0;
        return Convert.FromBase64String(digits.Append('=', -digits.Length & 3).ToString());
    }

    public static JsonNode? ParseJson(string text)
    {
        try
        {
            return Js.Parse(text);
        }
        catch (JsonException error)
        {
            throw new NodeException(
                $"The file is not valid JSON: see line {error.LineNumber + 1}, column {error.BytePositionInLine + 1}. "
                + "Mend it, or read it as text.",
                error);
        }
    }

    /// <summary>The encoding that a byte-order mark announces, or null.</summary>
    public static Encoding? FindAnnounced(ReadOnlySpan<byte> bytes) => bytes switch
    {
        [0xef, 0xbb, 0xbf, ..] => Encoding.UTF8,
        [0xff, 0xfe, 0, 0, ..] => Encoding.UTF32,
        [0, 0, 0xfe, 0xff, ..] => Charsets.Get("utf32be"),
        [0xff, 0xfe, ..] => Encoding.Unicode,
        [0xfe, 0xff, ..] => Encoding.BigEndianUnicode,
        _ => null,
    };

    public static string WithoutMark(string text) => text is [Mark, .. var rest] ? rest : text;

    private static Encoding Detect(ReadOnlySpan<byte> bytes)
    {
        var encoding = FindAnnounced(bytes) ?? bytes switch
        {
            [not 0, 0, not 0, 0, ..] => Encoding.Unicode,
            [0, not 0, 0, not 0, ..] => Encoding.BigEndianUnicode,
            _ => Encoding.UTF8,
        };
        return encoding is not UTF8Encoding || Utf8.IsValid(bytes) ? encoding : throw NotUtf8(bytes);
    }

    private static NodeException NotUtf8(ReadOnlySpan<byte> bytes)
    {
        var at = 0;
        while (Rune.DecodeFromUtf8(bytes[at..], out _, out var length) == OperationStatus.Done)
        {
            at += length;
        }

        return new NodeException(
            $"The file is not UTF-8 text: line {bytes[..at].Count((byte)'\n') + 1} has the byte 0x{bytes[at]:X2}. Save "
            + "it as UTF-8, or set the option \"encoding\" to its code page, such as windows1252.");
    }
}
