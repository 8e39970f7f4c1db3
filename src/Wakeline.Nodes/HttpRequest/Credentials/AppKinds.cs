using static Wakeline.Workflows.Parameter;

namespace Wakeline.Nodes.HttpRequest.Credentials;

/// <summary>The credentials of apps whose APIs take a key or a token in a header or the query.</summary>
internal static class AppKinds
{
    public static IReadOnlyList<HttpKind> All { get; } =
    [
        Bearer("airtableTokenApi", "accessToken"),
        Bearer("apifyApi", "apiKey"),
        Bearer("deepSeekApi", "apiKey"),
        Bearer("githubApi", "accessToken"),
        Bearer("groqApi", "apiKey"),
        Bearer("hubspotAppToken", "appToken"),
        Bearer("mistralCloudApi", "apiKey"),
        Bearer("slackApi", "accessToken"),
        Bearer("stripeApi", "secretKey"),
        Bearer("whatsAppApi", "accessToken"),
        Keyed("anthropicApi", "apiKey", key => Proof.Header("x-api-key", key)),
        Keyed("facebookGraphApi", "accessToken", key => Proof.InQuery("access_token", key)),
        Keyed("googlePalmApi", "apiKey", key => Proof.InQuery("key", key)),
        Keyed("n8nApi", "apiKey", key => Proof.Header("X-N8N-API-KEY", key)),
        Keyed("notionApi", "apiKey", key => Proof.Bearer(key).And("Notion-Version", "2022-02-22")),
        Keyed("serpApi", "apiKey", key => Proof.InQuery("api_key", key)),
        Keyed("supabaseApi", "serviceRole", key => Proof.Bearer(key).And("apikey", key)),
        GoogleAccount.Kind,
        new("openRouterApi", [Text("apiKey").Required().Secret(), ModelsUrl], fields => Proof.Bearer(fields["apiKey"])),
        new(
            "openAiApi",
            [
                Text("apiKey").Required().Secret(),
                Text("organizationId"),
                ModelsUrl,
                Boolean("header"),
                Text("headerName").When("header", true),
                Text("headerValue").Secret().When("header", true),
            ],
            fields => Proof.Bearer(fields["apiKey"])
                .And("OpenAI-Organization", fields["organizationId"])
                .And(fields["header"] == "true" ? fields["headerName"] : "", fields["headerValue"])),
    ];

    private static Parameter ModelsUrl =>
        Text("url").Titled("Base URL").Described("Where model nodes find the service, if not at its usual address.");

    private static HttpKind Bearer(string type, string field) => Keyed(type, field, Proof.Bearer);

    private static HttpKind Keyed(string type, string field, Func<string, Proof> prove) =>
        new(type, [Text(field).Required().Secret()], fields => prove(fields[field]));
}
