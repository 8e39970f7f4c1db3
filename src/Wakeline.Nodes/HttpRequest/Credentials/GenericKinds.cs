using static Wakeline.Workflows.Parameter;

namespace Wakeline.Nodes.HttpRequest.Credentials;

/// <summary>The types of credential that belong to no app.</summary>
internal static class GenericKinds
{
    private static readonly FieldRule IsUrl = new() { Type = FieldType.Url };

    public static HttpKind OAuth2 { get; } = new(
        "oAuth2Api",
        [
            Options("grantType", "authorizationCode", ["authorizationCode", "clientCredentials", "pkce"]),
            Text("authUrl").Required().Meeting(IsUrl).Unless("grantType", "clientCredentials"),
            Text("accessTokenUrl").Required().Meeting(IsUrl),
            Text("clientId").Required(),
            Text("clientSecret"),
            Text("scope"),
            Text("authQueryParameters").Described("More for the consent page's query, such as access_type=offline."),
            Options("authentication", "header", ["body", "header"]).Described("Where the client's secret is sent."),
            Boolean("usePkce", true).Described("Switch it off for a provider that refuses PKCE."),
            Boolean("sendAdditionalBodyProperties"),
            Json("additionalBodyProperties").When("sendAdditionalBodyProperties", true),
            Number("tokenExpiredStatusCode", 401),
            Json("oauthTokenData").Described("A token that was obtained elsewhere."),
            Boolean("ignoreSSLIssues").NotImplemented("Make the machine trust the provider's certificate."),
            Boolean("useDynamicClientRegistration").NotImplemented("Register the client with the provider."),
            Text("clientCredentialType", "clientSecret").NotImplemented("Use a client secret."),
            Boolean("jweEnabled").NotImplemented("Have the provider issue tokens that are not encrypted."),
        ],
        fields => new Proof
        {
            RefusalStatus = int.TryParse(fields["tokenExpiredStatusCode"], out var status) ? status : 401,
        });

    public static IReadOnlyList<HttpKind> All { get; } =
    [
        new("httpBasicAuth", [Text("user"), Text("password")], login => Proof.Basic(login["user"], login["password"])),
        new("httpBearerAuth", [Text("token").Required()], fields => Proof.Bearer(fields["token"])),
        new("httpHeaderAuth", NameAndValue, fields => Proof.Header(fields["name"], fields["value"])),
        new("httpQueryAuth", NameAndValue, fields => Proof.InQuery(fields["name"], fields["value"])),
        new(
            "httpDigestAuth",
            [Text("user").Required(), Text("password")],
            login => new Proof { Digest = new(login["user"], login["password"]), Hidden = [login["password"]] }),
        new("httpCustomAuth", [Json("json").Required().Described("An object of headers, qs and body.")], Custom),
        OAuth1.Kind,
        OAuth2,
    ];

    private static Parameter[] NameAndValue => [Text("name").Required(), Text("value").Required()];

    private static Proof Custom(Secrets fields)
    {
        if (!Js.TryParse(fields["json"], out var json) || json is not JsonObject parts
            || parts.Any(part => part is not { Key: "headers" or "qs" or "body", Value: JsonObject }))
        {
            throw new NodeException(
                "The credential's \"json\" must be an object with nothing but the objects \"headers\", \"qs\" and "
                + "\"body\" in it.");
        }

        JsonObject Part(string name) => parts[name]?.AsObject() ?? [];
        return new Proof
        {
            Headers = [.. Part("headers").Select(header => (header.Key, Js.ToTextOrJson(header.Value)))],
            Query = UrlEncoding.Encode(Part("qs")).Split('&', StringSplitOptions.RemoveEmptyEntries),
            Body = Part("body").Count > 0 ? Js.Stringify(Part("body")) : null,
            Hidden = [.. Texts(parts)],
        };
    }

    private static IEnumerable<string> Texts(JsonNode? value) => value switch
    {
        JsonObject fields => fields.SelectMany(field => Texts(field.Value)),
        JsonArray elements => elements.SelectMany(Texts),
        _ => Js.AsString(value) is { } text ? [text] : [],
    };
}
