namespace Wakeline.Nodes.HttpRequest;

/// <summary>What one item asks for, whichever version of the node it came through.</summary>
internal sealed record Request(string Method, string Url)
{
    private static readonly TimeSpan DefaultTimeout = TimeSpan.FromMinutes(5);

    public required JsonObject Query { get; init; }

    public required string ArrayStyle { get; init; }

    public required JsonObject Headers { get; init; }

    public required bool LowersHeaders { get; init; }

    public required RequestBody? Body { get; init; }

    public required int MaxRedirects { get; init; }

    /// <summary>0 or less stands for the default.</summary>
    public required int TimeoutMilliseconds { get; init; }

    public required ReplyReading Reading { get; init; }

    public bool ForwardsKeys { get; init; }

    public bool AcceptsAnyCertificate { get; init; }

    public Pagination? Pagination { get; init; }

    /// <summary>Null unless the user has set any of the options for rate limits.</summary>
    public SendRules? Rules { get; init; }

    /// <summary>The position of the input item that it is for.</summary>
    public int Item { get; init; }

    public HttpCall ToCall(string idempotencyKey)
    {
        var headers = new OrderedDictionary<string, JsonNode?>(StringComparer.OrdinalIgnoreCase);
        foreach (var (name, value) in Headers.Where(header => header.Key.Trim() != ""))
        {
            headers[LowersHeaders ? name.Trim().ToLowerInvariant() : name.Trim()] = value;
        }

        headers.TryAdd("Accept", Reading.Accept);
        headers.TryAdd("User-Agent", "Wakeline");
        headers.TryAdd("Idempotency-Key", idempotencyKey);
        var content = Body?.Encode(Js.AsString(headers.GetValueOrDefault("Content-Type")));
        if (content is not null)
        {
            headers["Content-Type"] = content.Value.MimeType;
        }

        return new HttpCall(UrlWithQuery())
        {
            Method = Method != "" && Method.All(char.IsAsciiLetter)
                ? HttpMethod.Parse(Method)
                : throw new NodeException($"\"{Method}\" is not an HTTP method. Use one such as GET or POST."),
            Headers = [.. headers.SelectMany(header => Spell(header.Key, header.Value))],
            Body = content?.Bytes,
            MaxRedirects = MaxRedirects,
            ForwardsKeys = ForwardsKeys,
            AcceptsAnyCertificate = AcceptsAnyCertificate,
            Timeout = TimeoutMilliseconds > 0 ? TimeSpan.FromMilliseconds(TimeoutMilliseconds) : DefaultTimeout,
        };
    }

    private static IEnumerable<KeyValuePair<string, string>> Spell(string name, JsonNode? value) => value switch
    {
        null => [],
        JsonArray values => values.SelectMany(each => Spell(name, each)),
        _ => [new(name, Js.ToTextOrJson(value))],
    };

    private string UrlWithQuery()
    {
        var (url, query) = (Url.Trim().Split('#')[0], UrlEncoding.Encode(Query, ArrayStyle));
        return query == "" ? url : $"{url}{(url.Contains('?') ? '&' : '?')}{query}";
    }
}
