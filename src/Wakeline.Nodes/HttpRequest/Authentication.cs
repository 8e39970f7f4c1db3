using Wakeline.Nodes.HttpRequest.Credentials;
using static Wakeline.Workflows.Parameter;

namespace Wakeline.Nodes.HttpRequest;

/// <summary>How a request names its credential, in each version of the node.</summary>
internal static class Authentication
{
    private const string Generic = "genericCredentialType";
    private const string Predefined = "predefinedCredentialType";

    private static readonly Dictionary<string, string> FirstVersionTypes = new()
    {
        ["basicAuth"] = "httpBasicAuth",
        ["digestAuth"] = "httpDigestAuth",
        ["headerAuth"] = "httpHeaderAuth",
        ["queryAuth"] = "httpQueryAuth",
        ["oAuth1"] = "oAuth1Api",
        ["oAuth2"] = "oAuth2Api",
    };

    public static Parameter FirstVersionParameter { get; } =
        Options("authentication", "none", ["none", .. FirstVersionTypes.Keys]).Before(2);

    public static IReadOnlyList<CredentialUse> FirstVersionCredentials { get; } =
        [.. FirstVersionTypes.Select(type => new CredentialUse(type.Value).When("authentication", type.Key))];

    public static IReadOnlyList<Parameter> Parameters { get; } =
    [
        Options("authentication", "none", ["none", Predefined, Generic]).Since(2),
        Text("nodeCredentialType").Required().When("authentication", Predefined),
        Text("genericAuthType").Required().When("authentication", Generic)
            .NotImplemented("Use httpCustomAuth.", "httpTemplatedCustomAuth"),
    ];

    public static IReadOnlyList<CredentialUse> Credentials { get; } =
    [
        NamedBy("genericAuthType").When("authentication", Generic),
        NamedBy("nodeCredentialType").When("authentication", Predefined),
        .. GenericKinds.All.Select(kind => UseOf(kind).When("genericAuthType", kind.Type)),
        .. AppKinds.All.Select(kind => UseOf(kind).When("nodeCredentialType", kind.Type)),
    ];

    /// <summary>n8n knows each app's URLs, so an exported credential lacks them.</summary>
    public static NodeHint Warning { get; } = new(
        "This app's credential type is not built in, so the request will fail unless the credential has an "
        + "\"accessTokenUrl\". Add the provider's URLs and scope to it.")
    {
        IsWarning = true,
        Conditions =
        [
            new("authentication", ConditionTest.OneOf, Predefined),
            new("nodeCredentialType", ConditionTest.Matches, "OAuth2Api$"),
        ],
    };

    /// <summary>The type of credential that the request needs, or blank.</summary>
    public static string TypeOf(Parameters parameters) => parameters.Text("authentication") switch
    {
        "none" => "",
        Generic => parameters.Text("genericAuthType"),
        Predefined => parameters.Text("nodeCredentialType"),
        var other => FirstVersionTypes.GetValueOrDefault(other, other),
    };

    private static CredentialUse NamedBy(string parameter) =>
        new(parameter) { IsNamedByParameter = true, FindGap = Caller.FindGap };

    private static CredentialUse UseOf(HttpKind kind) => new(kind.Type)
    {
        IsRequired = false,
        Fields = [.. kind.Fields, .. AllowedDomains.Fields],
        Test = (context, _) => TestAsync(context, kind.Type),
    };

    private static async Task TestAsync(NodeContext context, string type)
    {
        var url = Js.IsTruthy(context.Parameters.Raw("url"))
            ? context.Parameters.Text("url")
            : throw new NodeException("This kind of credential is tested by a GET request. Give a \"url\" to try.");
        var caller = await Caller.ForAsync(context, type);
        var reply = await caller.SendAsync(
            new Request("GET", url)
            {
                Query = [],
                ArrayStyle = "indices",
                Headers = [],
                LowersHeaders = false,
                Body = null,
                MaxRedirects = 5,
                TimeoutMilliseconds = 0,
                Reading = ReplyReading.Plain,
            },
            Guid.NewGuid().ToString(),
            url);
        if (!reply.IsSuccess)
        {
            throw new StatusException(reply, parsesBody: false);
        }
    }
}
