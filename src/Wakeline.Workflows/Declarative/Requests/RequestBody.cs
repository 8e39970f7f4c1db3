using System.Text;
using System.Text.Json.Nodes;

namespace Wakeline.Workflows.Declarative;

/// <summary>A body, spelled as the request's <c>Content-Type</c> says: by default as JSON.</summary>
internal sealed record RequestBody(ReadOnlyMemory<byte> Content, string MediaType)
{
    /// <summary>The body, or null if the request has none.</summary>
    public static RequestBody? Encode(RequestDraft request)
    {
        var named = request.Headers.GetValueOrDefault("Content-Type");
        var type = named?.Split(';')[0].Trim().ToLowerInvariant() ?? "application/json";
        RequestBody Text(string text) => new(Encoding.UTF8.GetBytes(text), named ?? type);

        return request switch
        {
            { Files: [(null, var file)] } => new(file.Content, named ?? file.MimeType),
            { Files: [], Body: null } => null,
            _ when request.Files.Count > 0 || type == "multipart/form-data" => Multipart(request),
            { Body: JsonObject } when type == "application/x-www-form-urlencoded" =>
                Text(string.Join('&', request.PairsOf("body"))),
            _ when type.EndsWith("json", StringComparison.Ordinal) => Text(Js.Stringify(request.Body)),
            _ => Text(Js.ToTextOrJson(request.Body)),
        };
    }

    private static RequestBody Multipart(RequestDraft request)
    {
        var boundary = $"{Guid.NewGuid():N}";
        using var body = new MemoryStream();
        void Write(string name, string heading, ReadOnlySpan<byte> content)
        {
            body.Write(Encoding.UTF8.GetBytes(
                $"--{boundary}\r\nContent-Disposition: form-data; name={Quote(name)}{heading}\r\n\r\n"));
            body.Write(content);
            body.Write("\r\n"u8);
        }

        foreach (var (name, field) in request.FieldsOf("body"))
        {
            IEnumerable<JsonNode?> values = field is JsonArray several ? several : new[] { field };
            foreach (var value in values.OfType<JsonNode>())
            {
                var heading = value is JsonValue ? "" : "\r\nContent-Type: application/json";
                Write(name, heading, Encoding.UTF8.GetBytes(Js.ToTextOrJson(value)));
            }
        }

        foreach (var (name, file) in request.Files)
        {
            var (fileName, type) = (Quote(file.FileName ?? "file"), file.MimeType.ReplaceLineEndings(""));
            Write(name ?? "file", $"; filename={fileName}\r\nContent-Type: {type}", file.Content.Span);
        }

        body.Write(Encoding.UTF8.GetBytes($"--{boundary}--\r\n"));
        return new(body.ToArray(), $"multipart/form-data; boundary={boundary}");
    }

    private static string Quote(string name) =>
        $"\"{name.Replace("\"", "%22").Replace("\r", "%0D").Replace("\n", "%0A")}\"";
}
