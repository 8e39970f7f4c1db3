using System.Text;
using System.Text.Json;
using System.Text.Unicode;

namespace Wakeline.Core.Input;

/// <summary>Turns the bytes of a request into JSON that can be stored, or says why they are not.</summary>
internal static class JsonBody
{
    public const int MaxDepth = 128;

    private static readonly JsonDocumentOptions Options = new() { MaxDepth = MaxDepth };

    /// <summary>No body at all reads as an empty object.</summary>
    public static JsonElement Parse(ReadOnlySpan<byte> body)
    {
        var utf8 = ToUtf8(body);
        if (!Utf8.IsValid(utf8))
        {
            throw Malformed("The body is not UTF-8. Save it as UTF-8, or as UTF-16 with a byte-order mark.");
        }

        try
        {
            var root = JsonElement.Parse(utf8.Trim(" \t\r\n"u8).IsEmpty ? "{}"u8 : utf8, Options);
            return StorableJson.FindFlaw(root) is { } flaw
                ? throw RefusalException.Invalid(flaw.Path is "" ? "body" : flaw.Path.TrimStart('.'), flaw.Complaint)
                : root;
        }
        catch (JsonException problem)
        {
            // The reader's words for a bad literal quote all that follows it, which may hold secrets.
            var reason = problem.Message.Contains("invalid JSON literal")
                ? "Only true, false and null go without double quotes."
                : problem.Message.Split([" LineNumber:", " Change the reader"], StringSplitOptions.None)[0];
            var place = $"line {problem.LineNumber + 1}, byte {problem.BytePositionInLine + 1}";
            throw Malformed($"The body is not valid JSON at {place}: {reason}");
        }
    }

    public static bool TryParse(ReadOnlySpan<byte> utf8, out JsonElement root, JsonDocumentOptions? options = null)
    {
        try
        {
            root = JsonElement.Parse(utf8, options ?? Options);
            return true;
        }
        catch (JsonException)
        {
            root = default;
            return false;
        }
    }

    /// <summary>Follows a byte-order mark and drops it. Bytes without one are taken to be UTF-8 already.</summary>
    public static ReadOnlySpan<byte> ToUtf8(ReadOnlySpan<byte> bytes) => bytes switch
    {
        [0xEF, 0xBB, 0xBF, .. var rest] => rest,
        [0xFF, 0xFE, .. var rest] => Encoding.UTF8.GetBytes(Encoding.Unicode.GetString(rest)),
        [0xFE, 0xFF, .. var rest] => Encoding.UTF8.GetBytes(Encoding.BigEndianUnicode.GetString(rest)),
        _ => bytes,
    };

    private static RefusalException Malformed(string message) =>
        new(Refusal.Invalid, "malformed_json", message, "body");
}
