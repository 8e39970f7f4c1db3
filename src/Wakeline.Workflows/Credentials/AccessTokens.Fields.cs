using static Wakeline.Workflows.Parameter;

namespace Wakeline.Workflows;

public sealed partial class AccessTokens
{
    private static readonly FieldRule IsUrl = new() { Type = FieldType.Url };

    /// <summary>The fields that an OAuth2 credential has. The name of its type must end in <c>OAuth2Api</c>.</summary>
    public static IReadOnlyList<Parameter> Fields { get; } =
    [
        Options("grantType", "authorizationCode", ["authorizationCode", "clientCredentials", "pkce"]),
        Text("authUrl").Required().Meeting(IsUrl).Unless("grantType", "clientCredentials"),
        Text("accessTokenUrl").Required().Meeting(IsUrl),
        Text("clientId").Required(),
        Text("clientSecret").Secret(),
        Text("scope"),
        Text("authQueryParameters").Described("More for the consent page's query, such as access_type=offline."),
        Options("authentication", "header", ["body", "header"]).Described("Where the client's secret is sent."),
        Boolean("usePkce", true).Described("Switch it off for a provider that refuses PKCE."),
        Boolean("sendAdditionalBodyProperties"),
        Parameter.Json("additionalBodyProperties").When("sendAdditionalBodyProperties", true),
        Number("tokenExpiredStatusCode", 401),
        Parameter.Json("oauthTokenData").Secret().Described("A token that was obtained elsewhere."),
        Boolean("ignoreSSLIssues").NotImplemented("Make the machine trust the provider's certificate."),
        Boolean("useDynamicClientRegistration").NotImplemented("Register the client with the provider."),
        Text("clientCredentialType", "clientSecret").NotImplemented("Use a client secret."),
        Boolean("jweEnabled").NotImplemented("Have the provider issue tokens that are not encrypted."),
    ];
}
