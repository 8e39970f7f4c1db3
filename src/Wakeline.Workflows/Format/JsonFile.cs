using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using System.Text.Unicode;
using Wakeline.Workflows.Values;

namespace Wakeline.Workflows.Format;

/// <summary>Reads JSON as people save it: in any Unicode encoding, perhaps with comments and trailing commas.</summary>
internal static partial class JsonFile
{
    public static JsonNode? Read(Stream file, int maxBytes) => Parse(ReadBytes(file, maxBytes));

    /// <summary>Reads no more than one buffer past the limit, so that an endless pipe is refused too.</summary>
    public static ReadOnlySpan<byte> ReadBytes(Stream file, int maxBytes)
    {
        var content = new MemoryStream();
        var buffer = new byte[64 * 1024];
        var length = file.CanSeek ? file.Length : 0;
        while (Math.Max(length, content.Length) <= maxBytes)
        {
            var count = file.Read(buffer);
            if (count == 0)
            {
                return content.GetBuffer().AsSpan(0, (int)content.Length);
            }

            content.Write(buffer, 0, count);
        }

        throw new WorkflowFormatException($"The file is larger than the limit of {maxBytes / 1024 / 1024} MiB.");
    }

    /// <summary>The text of a file that starts with an ASCII character, as UTF-8 without a mark or a fence.</summary>
    public static ReadOnlySpan<byte> Unwrap(ReadOnlySpan<byte> content) => WithoutFence(ToUtf8(content));

    public static JsonNode? Parse(ReadOnlySpan<byte> content)
    {
        var utf8 = Unwrap(content);
        if (utf8.Trim(" \t\r\n"u8).IsEmpty)
        {
            throw new WorkflowFormatException("The file is empty.");
        }

        try
        {
            return JsonTreeReader.Read(utf8, Js.MaxDepth, forgiving: true);
        }
        catch (JsonException error)
        {
            var place = DescribePlace(utf8, StartOfLine(utf8, error.LineNumber) + (int)(error.BytePositionInLine ?? 0));
            var cause = error.Message switch
            {
                // The reader's words for a bad literal quote all that follows it, which may hold secrets.
                var said when said.Contains("invalid JSON literal") =>
                    "only true, false and null go without double quotes.",
                var said when said.Contains("configured depth") =>
                    $"arrays and objects nest deeper than the limit of {Js.MaxDepth}.",
                var said => ReaderPosition().Replace(said, ""),
            };
            throw new WorkflowFormatException($"The JSON cannot be read at {place}: {cause}", error);
        }
    }

    private static ReadOnlySpan<byte> ToUtf8(ReadOnlySpan<byte> content)
    {
        // JSON starts with an ASCII character, so its zero bytes tell the encoding even without a mark.
        var encoding = content switch
        {
            [0xff, 0xfe, 0, 0, ..] or [not 0, 0, 0, 0, ..] => Encoding.UTF32,
            [0, 0, 0xfe, 0xff, ..] or [0, 0, 0, not 0, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: true),
            [0xff, 0xfe, ..] or [not 0, 0, ..] => Encoding.Unicode,
            [0xfe, 0xff, ..] or [0, not 0, ..] => Encoding.BigEndianUnicode,
            _ => null,
        };
        var utf8 = encoding is null ? content : Encoding.UTF8.GetBytes(encoding.GetString(content));
        while (utf8.StartsWith(Encoding.UTF8.Preamble))
        {
            utf8 = utf8[Encoding.UTF8.Preamble.Length..];
        }

        if (!Utf8.IsValid(utf8))
        {
            Utf8.ToUtf16(utf8, new char[utf8.Length], out var valid, out _, replaceInvalidSequences: false);
            throw new WorkflowFormatException(
                $"The byte 0x{utf8[valid]:X2} at {DescribePlace(utf8, valid)} is not UTF-8. Save the file as UTF-8.");
        }

        return utf8;
    }

    /// <summary>JSON copied from a chat has a Markdown fence. Its line stays, so that lines count true.</summary>
    private static ReadOnlySpan<byte> WithoutFence(ReadOnlySpan<byte> utf8)
    {
        var trimmed = utf8.TrimEnd(" \t\r\n"u8);
        return trimmed.StartsWith("```"u8) && trimmed.EndsWith("\n```"u8)
            ? trimmed[trimmed.IndexOf((byte)'\n')..^3]
            : utf8;
    }

    private static int StartOfLine(ReadOnlySpan<byte> utf8, long? line)
    {
        var start = 0;
        for (var passed = 0; passed < line; passed++)
        {
            start += utf8[start..].IndexOf((byte)'\n') + 1;
        }

        return start;
    }

    /// <summary>Counts as an editor does: from 1, and in characters rather than bytes.</summary>
    private static string DescribePlace(ReadOnlySpan<byte> utf8, int offset)
    {
        var before = utf8[..Math.Min(offset, utf8.Length)];
        var line = before[(before.LastIndexOf((byte)'\n') + 1)..];
        return $"line {before.Count((byte)'\n') + 1}, column {Encoding.UTF8.GetCharCount(line) + 1}";
    }

    [GeneratedRegex(@" (Change the reader options\. )?LineNumber: .*$")]
    private static partial Regex ReaderPosition();
}
