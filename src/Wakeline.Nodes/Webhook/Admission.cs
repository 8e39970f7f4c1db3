using System.Security.Cryptography;
using System.Text;

namespace Wakeline.Nodes.Webhook;

/// <summary>Whether a caller may come in.</summary>
/// <param name="Refusal">Why not, or null if it may.</param>
/// <param name="SecretHeader">The header that proved it, which must stay out of the run's data.</param>
/// <param name="Claims">What its token says, if it had one.</param>
internal readonly record struct Admission(Refusal? Refusal, string? SecretHeader = null, JsonObject? Claims = null)
{
    private const string Authorization = "authorization";

    public static IReadOnlyList<CredentialUse> CredentialsFor(string parameter) =>
    [
        new CredentialUse("httpBasicAuth").When(parameter, "basicAuth"),
        new CredentialUse("httpHeaderAuth").When(parameter, "headerAuth"),
        JsonWebTokens.Use.When(parameter, "jwtAuth"),
    ];

    /// <summary>Applies the options <c>ipWhitelist</c> and <c>ignoreBots</c>, and then the authentication.</summary>
    /// <exception cref="NodeException">The credential is missing or incomplete, so that nobody can come in.</exception>
    public static async ValueTask<Admission> DecideAsync(NodeContext context, WebhookRequest request, string method)
    {
        if (Callers.Refuse(request, context.Parameters.Section("options")) is { } refusal)
        {
            return new(refusal);
        }

        return method switch
        {
            "none" => default,
            "basicAuth" => ByPassword(request, await context.GetCredentialAsync("httpBasicAuth")),
            "headerAuth" => ByHeader(request, await context.GetCredentialAsync("httpHeaderAuth")),
            "jwtAuth" => ByToken(request, await context.GetCredentialAsync(JsonWebTokens.Credential), context),
            _ => throw new NodeException($"The authentication is \"{method}\". Choose one that the node offers."),
        };
    }

    private static Admission ByPassword(WebhookRequest request, JsonObject credential)
    {
        var wanted = $"{Field(credential, "user")}:{Field(credential, "password")}";
        var token = TokenOf(request, "Basic ") ?? "";
        var given = new byte[token.Length];
        return Convert.TryFromBase64String(token, given, out var length) && Matches(given.AsSpan(0, length), wanted)
            ? new(null, Authorization)
            : Challenge("Basic realm=\"Webhook\", charset=\"UTF-8\"", "The user name or password is missing or wrong.");
    }

    private static Admission ByHeader(WebhookRequest request, JsonObject credential)
    {
        var (name, wanted) = (Field(credential, "name").Trim().ToLowerInvariant(), Field(credential, "value"));
        return Matches(Encoding.UTF8.GetBytes(request.Headers.GetValueOrDefault(name, "")), wanted)
            ? new(null, name)
            : new(new Refusal(403, "The header that authenticates the call is missing or wrong."));
    }

    private static Admission ByToken(WebhookRequest request, JsonObject credential, NodeContext context)
    {
        if (TokenOf(request, "Bearer ") is not { } token)
        {
            return Challenge("Bearer", "The call has no token. Send one as \"Authorization: Bearer <token>\".");
        }

        return JsonWebTokens.Verify(token, credential, context.Host.Time.GetUtcNow()) is { } claims
            ? new(null, Authorization, claims)
            : new(new Refusal(403, "The token is malformed, wrongly signed, expired or not yet valid."));
    }

    private static Admission Challenge(string scheme, string message) =>
        new(new Refusal(401, message, scheme));

    private static string? TokenOf(WebhookRequest request, string scheme) =>
        request.Headers.TryGetValue(Authorization, out var header)
        && header.StartsWith(scheme, StringComparison.OrdinalIgnoreCase)
            ? header[scheme.Length..].Trim()
            : null;

    /// <summary>Hashes are compared, so that the time tells nothing of the secret, not even its length.</summary>
    private static bool Matches(ReadOnlySpan<byte> given, string wanted) =>
        CryptographicOperations.FixedTimeEquals(
            SHA256.HashData(given), SHA256.HashData(Encoding.UTF8.GetBytes(wanted)));

    private static string Field(JsonObject credential, string name) =>
        credential[name] is { } value && Js.ToText(value) is { Length: > 0 } text
            ? text
            : throw new NodeException($"The node's credential has no {name}. Give it one.");
}
