using System.Net.Http.Headers;
using System.Text;
using System.Text.RegularExpressions;
using System.Text.Unicode;
using Wakeline.Nodes.FileContent;

namespace Wakeline.Nodes.HttpRequest;

/// <summary>A reply's body as text or as a file.</summary>
internal static partial class ReplyBody
{
    /// <summary><c>json</c>, <c>file</c> or <c>text</c>, by the media type.</summary>
    public static string DetectFormat(this HttpReply reply) => reply.MimeType() switch
    {
        "application/json" => "json",
        var type when FileType().IsMatch(type) => "file",
        _ => "text",
    };

    /// <summary>Decodes by the byte-order mark, else by the header's charset, else as UTF-8.</summary>
    public static string ToText(this HttpReply reply)
    {
        var charset = Charset().Match(reply.ContentType()) is { Success: true } match ? match.Groups[1].Value : "utf8";
        var encoding = FileText.FindAnnounced(reply.Body.Span) ?? Charsets.Find(charset) ?? Encoding.UTF8;
        return FileText.WithoutMark(encoding.GetString(reply.Body.Span));
    }

    /// <summary>The JSON if that is what the body holds, and else its text.</summary>
    public static JsonNode? ToJsonOrText(this HttpReply reply) =>
        reply.ToText() is var text && Js.TryParse(text, out var value) ? value : text;

    public static BinaryData ToFile(this HttpReply reply)
    {
        var offered = FindFileName(reply.Headers["content-disposition"].FirstOrDefault() ?? "");
        var name = (offered ?? reply.Address).Split('/', '\\')[^1];
        return NewFile.Of(reply.Body, name, reply.MimeType()) with { Directory = reply.Address };
    }

    /// <summary>Servers often break the rules here, with bare spaces or raw UTF-8, which arrives as Latin-1.</summary>
    private static string? FindFileName(string disposition)
    {
        if (ContentDispositionHeaderValue.TryParse(disposition, out var parsed) && parsed.FileNameStar is { } encoded)
        {
            return encoded;
        }

        var name = FileName().Match(disposition).Groups["name"].Value.Trim();
        var bytes = Encoding.Latin1.GetBytes(name);
        return name == "" ? null : name.Max() <= 0xff && Utf8.IsValid(bytes) ? Encoding.UTF8.GetString(bytes) : name;
    }

    private static string ContentType(this HttpReply reply) => reply.Headers["content-type"].FirstOrDefault() ?? "";

    private static string MimeType(this HttpReply reply) => reply.ContentType().Split(';')[0].Trim().ToLowerInvariant();

    [GeneratedRegex("""filename\s*=\s*("(?<name>[^"]*)"|(?<name>[^;]*))""", RegexOptions.IgnoreCase)]
    private static partial Regex FileName();

    [GeneratedRegex("""charset\s*=\s*["']?([\w-]+)""", RegexOptions.IgnoreCase)]
    private static partial Regex Charset();

    [GeneratedRegex(
        """
        ^(image|audio|video)/ | /octet-stream$
        | ^application/(pdf|ogg|msword|java-archive|(epub\+|x-)?g?zip|x-(tar|bzip|7z|rar)
          |vnd\.(rar|ms-|openxmlformats|oasis\.opendocument))
        """,
        RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex FileType();
}
