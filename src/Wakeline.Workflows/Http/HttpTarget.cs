using System.Text.RegularExpressions;

namespace Wakeline.Workflows.Http;

/// <summary>A URL whose path and query are sent as written, since that spelling may be signed.</summary>
internal sealed partial class HttpTarget
{
    private readonly Uri _parsed;

    private HttpTarget(Uri parsed, string written)
    {
        _parsed = parsed;
        var parts = Parts().Match(written).Groups;
        var path = parts["path"].Value is ['/', ..] plain && !DotSegment().IsMatch(plain) ? plain : parsed.AbsolutePath;
        var query = parts["query"].Success ? parts["query"].Value : parsed.Query;
        var rest = Unsafe().Replace(path + query, match => Uri.EscapeDataString(match.Value));
        Uri = new Uri(Origin + rest, new UriCreationOptions
        {
            DangerousDisablePathAndQueryCanonicalization = rest != parsed.PathAndQuery,
        });
    }

    public Uri Uri { get; }

    /// <summary>The URL without the parts that may hold secrets.</summary>
    public string Address => Origin + _parsed.AbsolutePath;

    /// <summary><c>user:password</c>, or blank.</summary>
    public string Login => _parsed.UserInfo is "" || _parsed.UserInfo.Contains(':')
        ? Uri.UnescapeDataString(_parsed.UserInfo)
        : $"{Uri.UnescapeDataString(_parsed.UserInfo)}:";

    public string Origin => _parsed.GetComponents(UriComponents.SchemeAndServer, UriFormat.UriEscaped);

    public static HttpTarget Parse(string url, HttpTarget? relativeTo = null)
    {
        url = url.Trim();
        var isValid = relativeTo is null
            ? Uri.TryCreate(url, UriKind.Absolute, out var parsed)
            : Uri.TryCreate(relativeTo._parsed, url, out parsed);
        return isValid && parsed!.Scheme is "http" or "https"
            ? new HttpTarget(parsed, url)
            : throw new HttpCallException(
                "ERR_INVALID_URL",
                $"{(relativeTo is null ? "The URL" : "The redirect to")} \"{Redact(url)}\" is not valid. It must "
                + "start with http:// or https:// and a host.");
    }

    /// <summary>Whether another URL has the same origin, or is this one's host made secure.</summary>
    public bool Trusts(HttpTarget other) => Origin == other.Origin
        || (_parsed is { Scheme: "http", IsDefaultPort: true } && other.Origin == $"https://{_parsed.Host}");

    /// <summary>Text that failed as a URL, without its query and without what may have been meant as a login.</summary>
    private static string Redact(string url)
    {
        var shown = url.Split('?')[0];
        var start = Scheme().Match(shown).Length;
        var end = shown.LastIndexOf('@');

        // A password may hold a "?" too, and then the "@" comes after it.
        var rest = shown[start..];
        return end >= 0 ? $"{shown[..start]}***{shown[end..]}"
            : url.Contains('@') && rest.Split('/')[0].Contains(':') ? $"{shown[..start]}***"
            : shown;
    }

    [GeneratedRegex("^[a-zA-Z]*:?//")]
    private static partial Regex Scheme();

    [GeneratedRegex(@"^([a-zA-Z]+:)?(//[^/?#\\]*)?(?<path>[^?#]*)(?<query>\?[^#]*)?")]
    private static partial Regex Parts();

    [GeneratedRegex(@"/\.\.?(/|$)|\\")]
    private static partial Regex DotSegment();

    [GeneratedRegex("""([^!-~]|["<>`])+""")]
    private static partial Regex Unsafe();
}
