using System.Text;
using System.Text.Json;
using Microsoft.Net.Http.Headers;
using Wakeline.Nodes.FileContent;
using Wakeline.Nodes.Xml;

namespace Wakeline.Nodes.Webhook;

/// <summary>A request's body as an item has it: fields, files or both.</summary>
internal readonly record struct RequestBody(JsonNode? Json, Dictionary<string, BinaryData>? Files = null)
{
    // Well below what nodes can parse, because the item and later nodes wrap the body in more levels.
    private const int MaxDepth = 128;

    private static readonly MediaTypeHeaderValue PlainJson = new("application/json");
    private static readonly MediaTypeHeaderValue Unknown = new("application/octet-stream");

    /// <exception cref="BadRequestException">The body is not what its Content-Type says.</exception>
    public static async ValueTask<RequestBody> ReadAsync(
        WebhookRequest request, Parameters options, string filePrefix = "")
    {
        var type = TypeOf(request.Headers.GetValueOrDefault(Replies.ContentType));
        var name = type.MediaType.Value!.ToLowerInvariant();
        var property = options.Text("binaryPropertyName", filePrefix);
        var wantsFile = options.Boolean("binaryData");
        if (name == "multipart/form-data" && !wantsFile && !request.Body.IsEmpty)
        {
            var form = await MultipartForm.ReadAsync(type, request.Body);
            return new(RefuseDeep(form.Fields), NameFiles(form.Files, property));
        }

        var json = (JsonNode?)null;
        var isParsed = !request.Body.IsEmpty && TryParse(name, type, request.Body.Span, out json);
        json = RefuseDeep(json ?? new JsonObject());
        if (options.Boolean("rawBody"))
        {
            return new(json, new() { ["data"] = new(request.Body, name) });
        }

        return !request.Body.IsEmpty && (wantsFile || (!isParsed && options.Version > 1))
            ? new(json, new() { [property == "" ? "data" : property] = ToFile(request, name) })
            : new(json);
    }

    public static MediaTypeHeaderValue TypeOf(string? header) =>
        header == "application/json" ? PlainJson
        : MediaTypeHeaderValue.TryParse(header, out var type) ? type
        : Unknown;

    /// <summary>The media type without its parameters, or null if there is no header.</summary>
    public static string? NameOf(string? header) => header is null ? null : TypeOf(header).MediaType.Value;

    /// <summary>The file's name without any folder that the sender put before it, or null if it names none.</summary>
    public static string? FileNameOf(ContentDispositionHeaderValue disposition) =>
        (disposition.FileNameStar.Value ?? disposition.FileName.Value) is { } path
            ? path[(path.LastIndexOfAny(['/', '\\']) + 1)..].Replace("%22", "\"")
            : null;

    public static string Decode(MediaTypeHeaderValue type, ReadOnlySpan<byte> content) =>
        EncodingOf(type).GetString(content).TrimStart('\ufeff');

    private static JsonNode RefuseDeep(JsonNode fields) => NestsDeeper(fields, MaxDepth)
        ? throw new BadRequestException(422, $"The body nests more than {MaxDepth} deep, the limit. Flatten it.")
        : fields;

    private static bool NestsDeeper(JsonNode? value, int levels) => value switch
    {
        JsonObject fields => levels == 0 || fields.Any(field => NestsDeeper(field.Value, levels - 1)),
        JsonArray elements => levels == 0 || elements.Any(element => NestsDeeper(element, levels - 1)),
        _ => false,
    };

    /// <summary>US-ASCII is the default label of many clients, whatever they send. UTF-8 reads it all.</summary>
    private static Encoding EncodingOf(MediaTypeHeaderValue type) =>
        HeaderUtilities.RemoveQuotes(type.Charset).Value is not { Length: > 0 } charset
        || charset.Equals("us-ascii", StringComparison.OrdinalIgnoreCase)
            ? Encoding.UTF8
            : Charsets.Find(charset)
                ?? throw new BadRequestException(415, $"The charset \"{charset}\" is not known. Send UTF-8.");

    private static bool TryParse(string name, MediaTypeHeaderValue type, ReadOnlySpan<byte> body, out JsonNode? json)
    {
        if (name == "application/json")
        {
            json = ParseJson(type, body);
            return true;
        }

        json = name switch
        {
            "application/x-www-form-urlencoded" => UrlEncodedFields.ReadForm(Decode(type, body)),
            "text/plain" => Decode(type, body),
            _ when name.EndsWith("/xml", StringComparison.Ordinal) || name.EndsWith("+xml", StringComparison.Ordinal) =>
                ParseXml(Decode(type, body)),
            _ => null,
        };
        return json is not null;
    }

    private static JsonNode? ParseJson(MediaTypeHeaderValue type, ReadOnlySpan<byte> body)
    {
        try
        {
            var isPlain = !type.Charset.HasValue && !body.StartsWith(Encoding.UTF8.Preamble);
            return isPlain && System.Text.Unicode.Utf8.IsValid(body) ? Js.Parse(body) : Js.Parse(Decode(type, body));
        }
        catch (JsonException error)
        {
            throw new BadRequestException(
                422,
                $"The body is not valid JSON, or nests more than {MaxDepth} deep: see line {error.LineNumber + 1}, "
                + $"column {error.BytePositionInLine + 1}.",
                error);
        }
    }

    private static JsonObject ParseXml(string text)
    {
        try
        {
            return XmlToJson.ForRequests.Convert(text);
        }
        catch (NodeException error)
        {
            throw new BadRequestException(422, $"The body cannot be read. {error.Message}", error);
        }
    }

    private static BinaryData ToFile(WebhookRequest request, string type)
    {
        var header = request.Headers.GetValueOrDefault("content-disposition");
        var name = ContentDispositionHeaderValue.TryParse(header, out var disposition) ? FileNameOf(disposition) : null;
        return BinaryData.Create(request.Body, name ?? Guid.NewGuid().ToString(), type);
    }

    /// <summary>Files are numbered after the prefix if there is one, or within a field that has several.</summary>
    private static Dictionary<string, BinaryData>? NameFiles(
        IReadOnlyList<(string Field, BinaryData File)> files,
        string prefix)
    {
        var named = new Dictionary<string, BinaryData>();
        foreach (var group in files.GroupBy(each => each.Field, each => each.File))
        {
            var stem = group.Key.EndsWith("[]", StringComparison.Ordinal) ? group.Key[..^2] : group.Key;
            foreach (var (index, file) in group.Index())
            {
                var name = prefix != "" ? $"{prefix}{named.Count}" : group.Count() > 1 ? $"{stem}{index}" : stem;
                if (!named.TryAdd(name, file))
                {
                    throw new BadRequestException(400, $"Two files would both be named \"{name}\". Rename a field.");
                }
            }
        }

        return named.Count > 0 ? named : null;
    }
}
