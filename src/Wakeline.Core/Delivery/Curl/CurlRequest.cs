namespace Wakeline.Core.Delivery.Curl;

/// <summary>One field of a multipart form.</summary>
internal sealed record FormField(string Name, string Value, string? ContentType = null);

/// <summary>The request that a curl command line describes.</summary>
internal sealed record CurlRequest(
    HttpMethod Method,
    Uri Url,
    IReadOnlyList<KeyValuePair<string, string>> Headers,
    string? Body,
    IReadOnlyList<FormField> Form)
{
    /// <summary>Null if a redirect is the answer, as it is without -L.</summary>
    public int? MaxRedirects { get; init; }

    /// <summary>Whether -X named the method, in which case curl keeps it across redirects.</summary>
    public bool KeepsMethod { get; init; }

    public bool FailsOnHttpError { get; init; }

    public TimeSpan? MaxTime { get; init; }

    public TimeSpan? ConnectTimeout { get; init; }

    /// <summary>The request that a redirect leads to. Credentials do not follow it to another origin.</summary>
    public CurlRequest Redirect(int status, Uri to)
    {
        var leavesOrigin = Origin(Url) != Origin(to);
        var dropsBody = status is not (307 or 308);
        bool IsDropped(string header) => header.ToLowerInvariant() switch
        {
            "authorization" or "cookie" or "host" => leavesOrigin,
            "content-type" => dropsBody,
            _ => false,
        };

        return this with
        {
            Url = to,
            Method = dropsBody && !KeepsMethod && Method == HttpMethod.Post ? HttpMethod.Get : Method,
            Headers = [.. Headers.Where(header => !IsDropped(header.Key))],
            Body = dropsBody ? null : Body,
            Form = dropsBody ? [] : Form,
            MaxRedirects = MaxRedirects - 1,
        };
    }

    private static string Origin(Uri url) => url.GetComponents(UriComponents.SchemeAndServer, UriFormat.UriEscaped);
}
