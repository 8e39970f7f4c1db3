using System.Net;
using System.Text.Json.Nodes;
using Wakeline.Workflows.Descriptions;
using Wakeline.Workflows.Http;

namespace Wakeline.Workflows.Declarative;

/// <summary>A request while the defaults, the operation and each field add to it.</summary>
internal sealed class RequestDraft
{
    private Dictionary<(string Place, string Name), string> _formats = [];

    public string Method { get; set; } = "GET";

    public string BaseUrl { get; set; } = "";

    /// <summary>Escaped already. It is below <see cref="BaseUrl"/> unless it is a whole address.</summary>
    public string Url { get; set; } = "";

    public JsonObject Query { get; private set; } = [];

    public Dictionary<string, string> Headers { get; private set; } = new(StringComparer.OrdinalIgnoreCase);

    public JsonNode? Body { get; private set; }

    /// <summary>The files of a form by field, or one with no field that is the whole body.</summary>
    public List<(string? Field, BinaryData File)> Files { get; private set; } = [];

    public string ArrayFormat { get; set; } = "brackets";

    public string? ReplyEncoding { get; set; }

    public int? Timeout { get; set; }

    public bool AcceptsAnyStatus { get; set; }

    public bool StaysPut { get; set; }

    /// <summary>The whole URL, but for what is in <see cref="Query"/>.</summary>
    public string Address => IsWebAddress(Url) ? Url
        : !IsWebAddress(BaseUrl.Trim()) || BaseUrl.AsSpan().ContainsAny('?', '#') ? throw new NodeException(
            "The node has no base URL that starts with http:// or https:// and ends before any \"?\". If its "
            + "credential has a field for one, fill that in.")
        : Url is "" or ['?', ..] ? BaseUrl.Trim() + Url
        : $"{BaseUrl.Trim().TrimEnd('/')}/{Url.TrimStart('/')}";

    public static bool IsWebAddress(string text) =>
        Uri.TryCreate(text, UriKind.Absolute, out var url) && url.Scheme is "http" or "https";

    public RequestDraft Copy()
    {
        var copy = (RequestDraft)MemberwiseClone();
        (copy.Query, copy.Body) = (Query.DeepClone().AsObject(), Body?.DeepClone());
        (copy.Headers, copy.Files, copy._formats) = (new(Headers, Headers.Comparer), [.. Files], new(_formats));
        return copy;
    }

    /// <summary>The fields of the <c>query</c> or the <c>body</c>, to write to.</summary>
    public JsonObject FieldsOf(string place) => place == "query" ? Query
        : (Body ??= new JsonObject()) as JsonObject
            ?? throw new NodeException("A field cannot be added to a body that is not an object.");

    public void SetFormat(string place, string name, string? arrayFormat)
    {
        if (arrayFormat is not null)
        {
            _formats[(place, name)] = arrayFormat;
        }
    }

    /// <summary>Null and blank take the header away.</summary>
    public void SetHeader(string name, JsonNode? value)
    {
        Headers.Remove(name);
        if (string.Join(',', FormText.Flatten(value)) is [_, ..] text)
        {
            Headers[name] = text;
        }
    }

    public void AddCookie(string name, JsonNode? value)
    {
        var cookies = FormText.Pairs(name, value, "comma").Prepend(Headers.GetValueOrDefault("Cookie"));
        SetHeader("Cookie", string.Join("; ", cookies.OfType<string>()));
    }

    /// <summary>An object's fields join those that are there. Anything else becomes the body.</summary>
    public void AddToBody(JsonNode? value) =>
        Body = Body is JsonObject fields && value is JsonObject more ? fields.Merge(more) : value;

    /// <summary>Turns to a link that the service gave, whose query replaces this one.</summary>
    /// <exception cref="NodeException">It leads to another host.</exception>
    public void Follow(string link)
    {
        var here = HttpTarget.Parse(Address);
        var next = HttpTarget.Parse(link, here);
        if (!here.Trusts(next))
        {
            throw new NodeException(
                $"The link to the next page leads to another host, {next.Uri.Authority}, and so is not followed.");
        }

        (Url, Query) = (next.Uri.OriginalString, []);
    }

    /// <summary>The escaped pairs of the <c>query</c>, or of the <c>body</c> as a form.</summary>
    public IEnumerable<string> PairsOf(string place) => FieldsOf(place).SelectMany(
        field => FormText.Pairs(field.Key, field.Value, _formats.GetValueOrDefault((place, field.Key), ArrayFormat)));

    public HttpCall ToCall()
    {
        var parts = Address.Split('?', 2);
        var query = (parts.ElementAtOrDefault(1)?.Split('&', StringSplitOptions.RemoveEmptyEntries) ?? [])
            .Where(pair => !Query.ContainsKey(WebUtility.UrlDecode(pair.Split('=')[0])))
            .Concat(PairsOf("query"));
        var body = RequestBody.Encode(this);
        var headers = new Dictionary<string, string>(Headers, Headers.Comparer);
        headers.TryAdd("Accept", "application/json, */*;q=0.8");
        headers.TryAdd("User-Agent", "Wakeline");
        headers.Remove("Content-Type");
        var call = new HttpCall($"{parts[0]}?{string.Join('&', query)}".TrimEnd('?'))
        {
            Method = HttpMethod.Parse(Method),
            Headers = body is null ? [.. headers] : [.. headers, new("Content-Type", body.MediaType)],
            Body = body?.Content,
        };
        return call with
        {
            MaxRedirects = StaysPut ? 0 : call.MaxRedirects,
            Timeout = Timeout is { } limit ? TimeSpan.FromMilliseconds(limit) : call.Timeout,
        };
    }
}
