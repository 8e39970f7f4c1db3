using System.Text;
using System.Text.Json.Nodes;

namespace Wakeline.Workflows.Credentials;

/// <summary>An OAuth2 client as a credential's fields describe it, and what it asks of the token endpoint.</summary>
internal sealed class OAuth2(string name, JsonObject fields, WorkflowHost host)
{
    public const string TokenField = "oauthTokenData";

    public static readonly TimeSpan TimeLimit = TimeSpan.FromSeconds(30);

    private const string ObtainedAt = "obtained_at";

    public bool NeedsConsent => this["grantType"] != "clientCredentials";

    public JsonObject? Token => TokenOf(fields);

    /// <summary>A field as text, blank if it is missing.</summary>
    public string this[string field] => Text(fields, field);

    public static bool IsKind(string type) => type.EndsWith("OAuth2Api", StringComparison.OrdinalIgnoreCase);

    public static JsonObject? TokenOf(JsonObject fields) => AsObject(fields[TokenField]);

    /// <summary>Whom a token was issued by, to and for. When this changes, the token no longer belongs.</summary>
    public static string GrantOf(JsonObject fields) => string.Join(
        '\n',
        Text(fields, "grantType") == "clientCredentials",
        Text(fields, "accessTokenUrl"),
        Text(fields, "clientId"),
        Text(fields, "scope"));

    public static string Text(JsonObject? json, string field) => json?[field] is { } value ? Js.ToText(value) : "";

    /// <summary>A token counts as spent a little early. One whose age is unknown is used until it is refused.</summary>
    public static bool IsUsable(JsonObject? token, TimeProvider time)
    {
        var life = Js.ToNumber(token?["expires_in"]);
        var age = (time.GetUtcNow().ToUnixTimeMilliseconds() - Js.AsNumber(token?[ObtainedAt])) / 1000;
        return Text(token, "access_token") != "" && !(life > 0 && age >= life - Math.Min(30, life / 10));
    }

    public static string Encode(IEnumerable<KeyValuePair<string, string>> form) => string.Join('&', form
        .Where(pair => pair.Value != "")
        .Select(pair => $"{Uri.EscapeDataString(pair.Key)}={Uri.EscapeDataString(pair.Value)}"));

    public Task<JsonObject> RedeemAsync(string code, string redirectUri, string verifier) => RequestAsync(new()
    {
        ["grant_type"] = "authorization_code",
        ["code"] = code,
        ["redirect_uri"] = redirectUri,
        ["code_verifier"] = verifier,
    });

    public async Task<JsonObject> RenewAsync()
    {
        if (!NeedsConsent)
        {
            var form = new Dictionary<string, string>
            {
                ["grant_type"] = "client_credentials",
                ["scope"] = this["scope"],
            };
            var hasMore = Js.IsTruthy(fields["sendAdditionalBodyProperties"]);
            foreach (var (key, value) in (hasMore ? AsObject(fields["additionalBodyProperties"]) : null) ?? [])
            {
                form[key] = Js.ToTextOrJson(value);
            }

            return await RequestAsync(form);
        }

        if (Text(Token, "refresh_token") is not [_, ..] refreshToken)
        {
            var cause = Token is null ? "is not connected" : "has a spent token, and no refresh token";
            throw new NodeException(
                $"The credential \"{name}\" {cause}. Connect it with POST /api/v1/credentials/{{id}}/authorize.");
        }

        var token = await RequestAsync(new() { ["grant_type"] = "refresh_token", ["refresh_token"] = refreshToken });
        if (Text(token, "refresh_token") == "")
        {
            token["refresh_token"] = refreshToken;
        }

        return token;
    }

    private static JsonObject? AsObject(JsonNode? value) =>
        (Js.AsString(value) is { } text && Js.TryParse(text, out var parsed) ? parsed : value) as JsonObject;

    private async Task<JsonObject> RequestAsync(Dictionary<string, string> form)
    {
        var mask = new SecretMask();
        mask.Add(this["clientSecret"], Text(Token, "access_token"), Text(Token, "refresh_token"));
        mask.Add(form.GetValueOrDefault("code", ""), form.GetValueOrDefault("code_verifier", ""));
        var reply = await SendAsync(Describe(form, mask));
        var answer = Js.TryParse(Encoding.UTF8.GetString(reply.Body.Span), out var json) ? json as JsonObject : null;
        if (reply.IsSuccess && Text(answer, "access_token") != "")
        {
            answer![ObtainedAt] = host.Time.GetUtcNow().ToUnixTimeMilliseconds();
            return answer;
        }

        // Only the two fields that are meant for people are quoted, since any other may be a token.
        var said = mask.Hide($"{Text(answer, "error")} {Text(answer, "error_description")}".Trim());
        var remedy = Text(answer, "error") == "invalid_grant" ? "Connect it again." : "Check its fields.";
        throw new NodeException(
            $"The credential \"{name}\" got no token: {reply.Address} answered {reply.Status}"
            + $"{(said == "" ? "" : $" ({Excerpt.Of(said, 300)})")}. {remedy}");
    }

    private HttpCall Describe(Dictionary<string, string> form, SecretMask mask)
    {
        if (this["accessTokenUrl"] == "")
        {
            throw new NodeException($"The credential \"{name}\" has no \"accessTokenUrl\". Fill it in.");
        }

        var headers = new Dictionary<string, string>
        {
            ["Accept"] = "application/json",
            ["Content-Type"] = "application/x-www-form-urlencoded",
            ["User-Agent"] = "Wakeline",
        };
        if (this["authentication"] == "body" || this["clientSecret"] == "")
        {
            (form["client_id"], form["client_secret"]) = (this["clientId"], this["clientSecret"]);
        }
        else
        {
            var login = Convert.ToBase64String(Encoding.UTF8.GetBytes($"{this["clientId"]}:{this["clientSecret"]}"));
            headers["Authorization"] = $"Basic {login}";
            mask.Add(login);
        }

        return new HttpCall(this["accessTokenUrl"])
        {
            Method = HttpMethod.Post,
            Headers = [.. headers],
            Body = Encoding.UTF8.GetBytes(Encode(form)),
            MaxRedirects = 0,
            MaxReplyBytes = 1024 * 1024,
        };
    }

    // A run that is stopped does not stop this: the provider may already have replaced the refresh token.
    private async Task<HttpReply> SendAsync(HttpCall call)
    {
        using var limit = new CancellationTokenSource(TimeLimit);
        try
        {
            return await call.SendAsync(host.Http, limit.Token);
        }
        catch (Exception error) when (error is HttpCallException or OperationCanceledException)
        {
            var cause = error is HttpCallException
                ? error.Message
                : $"Its provider did not answer within {TimeLimit.TotalSeconds} seconds.";
            throw new NodeException($"The credential \"{name}\" got no token. {cause}", error);
        }
    }
}
