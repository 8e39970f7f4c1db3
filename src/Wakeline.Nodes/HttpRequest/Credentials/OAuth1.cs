using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using static Wakeline.Workflows.Parameter;

namespace Wakeline.Nodes.HttpRequest.Credentials;

/// <summary>Signs requests as RFC 5849 says, with a token that was obtained elsewhere.</summary>
internal sealed record OAuth1(
    string Method, string ConsumerKey, string ConsumerSecret, string Token, string TokenSecret)
{
    private static readonly Choice[] Methods = ["HMAC-SHA1", "HMAC-SHA256", "HMAC-SHA512"];

    public static HttpKind Kind { get; } = new(
        "oAuth1Api",
        [
            Text("consumerKey").Required(),
            Text("consumerSecret").Required().Secret(),
            Options("signatureMethod", "HMAC-SHA1", Methods),
            Json("oauthTokenData").Secret().Described("The user's oauth_token and oauth_token_secret."),
        ],
        Prove);

    /// <summary>The Authorization header.</summary>
    public async Task<string> SignAsync(HttpRequestMessage request, DateTimeOffset now, string nonce)
    {
        List<(string Name, string Value)> terms =
        [
            ("oauth_consumer_key", ConsumerKey),
            ("oauth_nonce", nonce),
            ("oauth_signature_method", Method),
            ("oauth_timestamp", now.ToUnixTimeSeconds().ToString(CultureInfo.InvariantCulture)),
            ("oauth_token", Token),
            ("oauth_version", "1.0"),
        ];
        var isForm = request.Content?.Headers.ContentType?.MediaType == "application/x-www-form-urlencoded";
        var form = isForm ? await request.Content!.ReadAsStringAsync() : "";
        var url = request.RequestUri!;
        var signed = $"{url.Query.TrimStart('?')}&{form}".Split('&', StringSplitOptions.RemoveEmptyEntries)
            .Select(LoginHandler.Decode)
            .Concat(terms)
            .Select(pair => (Name: Escape(pair.Name), Value: Escape(pair.Value)))
            .OrderBy(pair => pair.Name, StringComparer.Ordinal)
            .ThenBy(pair => pair.Value, StringComparer.Ordinal)
            .Select(pair => $"{pair.Name}={pair.Value}");
        var signature = CryptographicOperations.HmacData(
            new HashAlgorithmName(Method["HMAC-".Length..]),
            Join(ConsumerSecret, TokenSecret),
            Join(request.Method.Method, $"{url.Scheme}://{url.Authority}{url.AbsolutePath}", string.Join('&', signed)));
        terms.Add(("oauth_signature", Convert.ToBase64String(signature)));
        return $"OAuth {string.Join(", ", terms.Select(term => $"{term.Name}=\"{Escape(term.Value)}\""))}";
    }

    private static Proof Prove(Secrets fields)
    {
        var token = new Secrets(Js.TryParse(fields["oauthTokenData"], out var data) ? data as JsonObject ?? [] : []);
        if (token["oauth_token"] == "")
        {
            throw new NodeException(
                "The OAuth1 credential has no token, and asking a user for one is not implemented. Put "
                + "\"oauth_token\" and \"oauth_token_secret\" in its \"oauthTokenData\".");
        }

        var signer = new OAuth1(
            fields["signatureMethod"] is [_, ..] method ? method : "HMAC-SHA1",
            fields["consumerKey"],
            fields["consumerSecret"],
            token["oauth_token"],
            token["oauth_token_secret"]);
        return Methods.Any(known => Js.ToText(known.Value) == signer.Method)
            ? new Proof { OAuth1 = signer, Hidden = [signer.ConsumerSecret, signer.Token, signer.TokenSecret] }
            : throw new NodeException($"The credential signs with \"{signer.Method}\". Use one such as HMAC-SHA1.");
    }

    private static string Escape(string text) => Uri.EscapeDataString(text);

    private static byte[] Join(params string[] parts) => Encoding.UTF8.GetBytes(string.Join('&', parts.Select(Escape)));
}
