using System.Text;
using Wakeline.Nodes.Webhook;
using static Wakeline.Workflows.Parameter;

namespace Wakeline.Nodes.HttpRequest.Credentials;

/// <summary>A Google service account, which trades a JWT of its own signing for an access token (RFC 7523).</summary>
internal static class GoogleAccount
{
    private const string TokenUrl = "https://oauth2.googleapis.com/token";
    private const string Grant = "urn:ietf:params:oauth:grant-type:jwt-bearer";
    private const int LifeSeconds = 3600;

    public static HttpKind Kind { get; } = new(
        "googleApi",
        [
            Text("email").Required(),
            Text("privateKey").Required().Secret(),
            Text("scopes").Described("What requests may do, between commas, spaces or lines."),
            Boolean("inpersonate").Titled("Impersonate a User"),
            Text("delegatedEmail").When("inpersonate", true),
        ],
        _ => new Proof());

    /// <exception cref="NodeException">The credential is incomplete, or Google gave no token for it.</exception>
    public static async Task<Proof> ProveAsync(NodeContext context, Secrets account)
    {
        var form = new JsonObject { ["grant_type"] = Grant, ["assertion"] = Assert(account, context.Host.Time) };
        var reply = await new HttpCall(TokenUrl)
        {
            Method = HttpMethod.Post,
            Headers = [new("Content-Type", "application/x-www-form-urlencoded")],
            Body = Encoding.UTF8.GetBytes(UrlEncoding.Encode(form)),
            MaxRedirects = 0,
            Timeout = TimeSpan.FromSeconds(30),
        }.SendAsync(context.Host.Http, context.Cancellation);
        var isJson = Js.TryParse(Encoding.UTF8.GetString(reply.Body.Span), out var json);
        var answer = new Secrets(isJson ? json as JsonObject ?? [] : []);
        return reply.IsSuccess && answer["access_token"] is [_, ..] token
            ? Proof.Bearer(token)
            : throw new NodeException(
                $"The service account \"{account["email"]}\" got no token: Google answered {reply.Status} "
                + $"({$"{answer["error"]} {answer["error_description"]}".Trim()}). Check its key and scopes.");
    }

    private static string Assert(Secrets account, TimeProvider time)
    {
        var scopes = account["scopes"].Replace("\\n", " ")
            .Split([',', ' ', '\r', '\n'], StringSplitOptions.RemoveEmptyEntries);
        var now = time.GetUtcNow().ToUnixTimeSeconds();
        var claims = new JsonObject
        {
            ["iss"] = account["email"].Trim(),
            ["sub"] = account[account["inpersonate"] == "true" ? "delegatedEmail" : "email"].Trim(),
            ["scope"] = scopes.Length > 0
                ? string.Join(' ', scopes)
                : throw new NodeException("The service account's credential has no \"scopes\". List what it may do."),
            ["aud"] = TokenUrl,
            ["iat"] = now,
            ["exp"] = now + LifeSeconds,
        };
        var key = new JsonObject { ["algorithm"] = "RS256", ["privateKey"] = account["privateKey"] };
        return JsonWebTokens.Sign(claims, key, time.GetUtcNow());
    }
}
