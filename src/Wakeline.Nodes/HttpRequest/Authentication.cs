using static Wakeline.Workflows.Parameter;

namespace Wakeline.Nodes.HttpRequest;

/// <summary>The credentials that a request can name. None is applied, so one that needs any is not sent.</summary>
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

    public static IReadOnlyList<Parameter> Parameters { get; } =
    [
        Options("authentication", "none", ["none", .. FirstVersionTypes.Keys]).Before(2),
        Options("authentication", "none", ["none", Predefined, Generic]).Since(2),
        Text("nodeCredentialType").Required().When("authentication", Predefined),
        Text("genericAuthType").Required().When("authentication", Generic),
    ];

    public static IReadOnlyList<CredentialUse> Credentials { get; } =
    [
        new CredentialUse("genericAuthType") { IsNamedByParameter = true }.When("authentication", Generic),
        new CredentialUse("nodeCredentialType") { IsNamedByParameter = true }.When("authentication", Predefined),
        .. FirstVersionTypes.Select(type => new CredentialUse(type.Value).When("authentication", type.Key)),
    ];

    /// <summary>Without it, a node that names its credential would pass the check, and then fail.</summary>
    public static NodeHint Warning { get; } = new("Credentials are not implemented, so this request would fail.")
    {
        IsWarning = true,
        Conditions = [new("authentication", ConditionTest.NoneOf, "none")],
    };

    public static void RefuseIfNeeded(Parameters parameters)
    {
        var type = parameters.Text("authentication") switch
        {
            "none" => null,
            Generic => parameters.Text("genericAuthType"),
            Predefined => parameters.Text("nodeCredentialType"),
            var other => FirstVersionTypes.GetValueOrDefault(other, other),
        };
        if (type is not null)
        {
            throw new NodeException(
                $"The request needs a credential of type {type}, and credentials are not implemented. Set "
                + "\"authentication\" to none, and send the secret in a header, from $env for example.");
        }
    }
}
