using System.Net.Http.Headers;
using System.Text;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using System.Text.Unicode;

namespace Wakeline.Workflows.Declarative;

/// <summary>A reply whose body has been read as JSON, lines of JSON, text or a file.</summary>
internal sealed partial class ApiReply
{
    private readonly HttpReply _reply;
    private readonly MediaTypeHeaderValue? _type;

    /// <param name="reply">What came.</param>
    /// <param name="encoding">The request's <c>encoding</c>, or null to go by the media type.</param>
    public ApiReply(HttpReply reply, string? encoding)
    {
        _reply = reply;
        _type = MediaTypeHeaderValue.TryParse(Header("content-type"), out var type) ? type : null;
        var media = _type?.MediaType?.ToLowerInvariant() ?? "";
        var isJson = encoding == "json" || (encoding is null && media.Contains("json"));
        IsFile = !reply.Body.IsEmpty && (encoding == "arraybuffer" || (encoding is null && !isJson && !IsText(media)));
        var text = IsFile ? "" : Decode();
        Json = new JsonObject
        {
            ["body"] = isJson ? Parse(text, isLines: LinesType().IsMatch(media))
                : text == "" ? null
                : encoding is null && text is ['{' or '[', ..] && Js.TryParse(text, out var value) ? value
                : text,
            ["headers"] = reply.HeadersToJson(),
            ["statusCode"] = reply.Status,
        };
    }

    /// <summary>What expressions see as <c>$response</c>.</summary>
    public JsonObject Json { get; }

    public bool IsFile { get; }

    public ReadOnlyMemory<byte> Bytes => _reply.Body;

    /// <summary>The address that the <c>Link</c> header gives for the next page, or blank.</summary>
    public string NextLink => NextRelation().Match(string.Join(',', _reply.Headers["link"])).Groups["url"].Value;

    /// <summary>An array's elements, or else the value alone. They belong to the caller.</summary>
    public static List<JsonNode?> Split(JsonNode? value) =>
        value is JsonArray elements ? [.. elements.Select(element => element?.DeepClone())] : [value?.DeepClone()];

    public BinaryData ToFile()
    {
        var offered = ContentDispositionHeaderValue.TryParse(Header("content-disposition"), out var disposition)
            ? disposition.FileNameStar ?? disposition.FileName?.Trim('"')
            : null;
        return BinaryData.Create(_reply.Body, offered?.Split('/', '\\')[^1], _type?.MediaType);
    }

    private string? Header(string name) => _reply.Headers[name].FirstOrDefault();

    private bool IsText(string media) => media.StartsWith("text/", StringComparison.Ordinal)
        || (!FileType().IsMatch(media)
            && (_type?.CharSet is not null || (Utf8.IsValid(Bytes.Span) && !Bytes.Span.Contains((byte)0))));

    private string Decode()
    {
        var charset = _type?.CharSet?.Trim('"') ?? "utf-8";
        var encoding = Encoding.GetEncodings()
            .FirstOrDefault(known => known.Name.Equals(charset, StringComparison.OrdinalIgnoreCase))?.GetEncoding()
            ?? CodePagesEncodingProvider.Instance.GetEncoding(charset)
            ?? Encoding.UTF8;
        return encoding.GetString(Bytes.Span).TrimStart('\ufeff');
    }

    /// <summary>Services that stream lines of JSON often call them plain JSON, so that is tried too.</summary>
    private JsonNode? Parse(string text, bool isLines)
    {
        if (!isLines && Js.TryParse(text, out var whole))
        {
            return whole;
        }

        var values = new JsonArray();
        foreach (var line in text.Split('\n', '\u001e').Where(line => !string.IsNullOrWhiteSpace(line)))
        {
            if (!Js.TryParse(line, out var value))
            {
                return Js.TryParse(text, out whole) ? whole
                    : !_reply.IsSuccess ? text
                    : throw new NodeException($"The answer of {_reply.Address} is meant to be JSON, but is not.");
            }

            values.Add(value);
        }

        return isLines || values.Count > 0 ? values : null;
    }

    [GeneratedRegex("nd-?json|jsonl|json-seq|stream\\+json")]
    private static partial Regex LinesType();

    [GeneratedRegex("^(image|audio|video|font)/|/(octet-stream|pdf|g?zip)$")]
    private static partial Regex FileType();

    [GeneratedRegex("""<(?<url>[^>]*)>[^<]*?;\s*rel\s*=\s*("([^"]*\s)?|)next(?![\w-])""", RegexOptions.IgnoreCase)]
    private static partial Regex NextRelation();
}
