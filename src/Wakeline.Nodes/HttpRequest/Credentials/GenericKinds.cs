using static Wakeline.Workflows.Parameter;

namespace Wakeline.Nodes.HttpRequest.Credentials;

/// <summary>The types of credential that belong to no app.</summary>
internal static class GenericKinds
{
    public static HttpKind OAuth2 { get; } = new(
        "oAuth2Api",
        AccessTokens.Fields,
        fields => new Proof
        {
            RefusalStatus = int.TryParse(fields["tokenExpiredStatusCode"], out var status) ? status : 401,
        });

    public static IReadOnlyList<HttpKind> All { get; } =
    [
        new(
            "httpBasicAuth",
            [Text("user"), Text("password").Secret()],
            login => Proof.Basic(login["user"], login["password"])),
        new("httpBearerAuth", [Text("token").Required().Secret()], fields => Proof.Bearer(fields["token"])),
        new("httpHeaderAuth", NameAndValue, fields => Proof.Header(fields["name"], fields["value"])),
        new("httpQueryAuth", NameAndValue, fields => Proof.InQuery(fields["name"], fields["value"])),
        new(
            "httpDigestAuth",
            [Text("user").Required(), Text("password").Secret()],
            login => new Proof { Digest = new(login["user"], login["password"]), Hidden = [login["password"]] }),
        new(
            "httpCustomAuth",
            [Json("json").Required().Secret().Described("An object of headers, qs and body.")],
            Custom),
        OAuth1.Kind,
        OAuth2,
    ];

    private static Parameter[] NameAndValue => [Text("name").Required(), Text("value").Required().Secret()];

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
