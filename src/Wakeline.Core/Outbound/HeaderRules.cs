using System.Buffers;

namespace Wakeline.Core.Outbound;

/// <summary>Puts users' headers on requests, and keeps their text from becoming more than one header.</summary>
internal static class HeaderRules
{
    private static readonly SearchValues<char> TokenCharacters =
        SearchValues.Create("!#$%&'*+-.^_`|~0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz");

    // These describe the connection and the encoding of bodies, which are the HTTP client's business.
    private static readonly HashSet<string> Managed = new(StringComparer.OrdinalIgnoreCase)
    {
        "Accept-Encoding", "Connection", "Content-Length", "TE", "Transfer-Encoding",
    };

    /// <summary>Whether text can be the name of a header or a method.</summary>
    public static bool IsToken(string text) => text != "" && !text.AsSpan().ContainsAnyExcept(TokenCharacters);

    public static bool IsValue(string text) => !text.Any(character => char.IsControl(character) && character != '\t');

    public static bool IsManaged(string name) => Managed.Contains(name);

    /// <summary>Adds headers. One that describes the body replaces the body's own, and needs a body.</summary>
    public static void AddHeaders(this HttpRequestMessage request, IEnumerable<KeyValuePair<string, string>> headers)
    {
        foreach (var (name, value) in headers)
        {
            if (!request.Headers.TryAddWithoutValidation(name, value))
            {
                request.Content ??= new ByteArrayContent([]);
                request.Content.Headers.Remove(name);
                request.Content.Headers.TryAddWithoutValidation(name, value);
            }
        }
    }
}
