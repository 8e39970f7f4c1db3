using System.Net.Http.Headers;
using System.Security.Cryptography;
using System.Text;
using System.Text.RegularExpressions;

namespace Wakeline.Nodes.HttpRequest.Credentials;

/// <summary>Answers the challenges of RFC 7616, with MD5 or SHA-256.</summary>
internal sealed partial class Digest(string user, string password)
{
    /// <summary>The Authorization header for the first challenge that can be met, or null.</summary>
    public string? Answer(IEnumerable<AuthenticationHeaderValue> challenges, string method, string target) => challenges
        .Where(challenge => challenge.Scheme.Equals("Digest", StringComparison.OrdinalIgnoreCase))
        .Select(challenge => Answer(challenge.Parameter ?? "", method, target))
        .FirstOrDefault(answer => answer is not null);

    private static string Quote(string text) => $"\"{text.Replace("\\", "\\\\").Replace("\"", "\\\"")}\"";

    private string? Answer(string challenge, string method, string target)
    {
        var terms = Term().Matches(challenge).ToLookup(
            term => term.Groups["name"].Value.ToLowerInvariant(),
            term => Escape().Replace(term.Groups["value"].Value, "$1"));
        string Said(string name, string fallback = "") => terms[name].FirstOrDefault(fallback);

        var algorithm = Said("algorithm", "MD5");
        var family = algorithm.ToUpperInvariant().Replace("-SESS", "");
        var counts = Said("qop").Split(',', StringSplitOptions.TrimEntries).Contains("auth");
        if (family is not ("MD5" or "SHA-256") || (Said("qop") != "" && !counts))
        {
            return null;
        }

        string Hash(params string[] parts) => Convert.ToHexStringLower(CryptographicOperations.HashData(
            new HashAlgorithmName(family.Replace("-", "")), Encoding.UTF8.GetBytes(string.Join(':', parts))));

        var (nonce, ownNonce) = (Said("nonce"), RandomNumberGenerator.GetHexString(32, lowercase: true));
        var login = Hash(user, Said("realm"), password);
        login = family.Length < algorithm.Length ? Hash(login, nonce, ownNonce) : login;
        var response = counts
            ? Hash(login, nonce, "00000001", ownNonce, "auth", Hash(method, target))
            : Hash(login, nonce, Hash(method, target));
        return $"Digest username={Quote(user)}, realm={Quote(Said("realm"))}, nonce={Quote(nonce)}, "
            + $"uri={Quote(target)}, algorithm={algorithm}, response=\"{response}\""
            + (counts ? $", qop=auth, nc=00000001, cnonce=\"{ownNonce}\"" : "")
            + (terms.Contains("opaque") ? $", opaque={Quote(Said("opaque"))}" : "");
    }

    [GeneratedRegex("""\b(?<name>\w+)\s*=\s*("(?<value>([^"\\]|\\.)*)"|(?<value>[^\s,]*))""")]
    private static partial Regex Term();

    [GeneratedRegex(@"\\(.)")]
    private static partial Regex Escape();
}
