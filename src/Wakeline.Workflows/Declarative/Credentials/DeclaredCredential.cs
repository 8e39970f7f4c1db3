using System.Text.Json.Nodes;
using Wakeline.Workflows.Credentials;
using Wakeline.Workflows.Descriptions;

namespace Wakeline.Workflows.Declarative;

/// <summary>A type of credential as its file describes it: its fields, how they are sent, and its test.</summary>
internal sealed class DeclaredCredential
{
    private const string OAuth2Base = "oAuth2Api";

    private readonly List<Parameter> _secrets;

    public DeclaredCredential(Section json)
    {
        var own = DescriptionReader.ReadCredentialType(json);
        IsOAuth2 = json.Texts("extends") switch
        {
            [] => false,
            [OAuth2Base] => true,
            _ => throw json.Wrong("extends", $"can only be [\"{OAuth2Base}\"]. List other fields in \"properties\"."),
        };
        if (IsOAuth2 != OAuth2.IsKind(own.Type))
        {
            throw json.Wrong("name", $"must end in OAuth2Api if it extends {OAuth2Base}, and only then. Rename it.");
        }

        Use = IsOAuth2 ? own with { Fields = Extend(own.Fields) } : own;
        var authenticate = json.Child("authenticate");
        authenticate.OneOf("type", "generic");
        Proof = RequestOptions.ReadContent(authenticate.Child("properties"));
        var sent = own.Fields.Any(field => field.IsSecret) ? "" : Js.Stringify(authenticate.Json);
        _secrets = [.. Use.Fields.Where(each => each.IsSecret || sent.Contains(each.Name, StringComparison.Ordinal))];
        Test = json.Has("test") ? new CredentialTest(json.Child("test")) : null;
    }

    public CredentialUse Use { get; }

    public bool IsOAuth2 { get; }

    /// <summary>What it adds to each request, apart from an OAuth2 token.</summary>
    public RequestOptions Proof { get; }

    public CredentialTest? Test { get; }

    /// <summary>What expressions see as <c>$credentials</c>: the fields, with defaults for the blank ones.</summary>
    public JsonObject Complete(JsonObject given)
    {
        var fields = given.DeepClone().AsObject();
        foreach (var field in Use.Fields.Where(field => Js.ToText(given[field.Name] ?? "") == ""))
        {
            fields[field.Name] = field.Default?.DeepClone();
        }

        return fields;
    }

    /// <summary>The values that an error must not quote: those marked secret, or else all that are sent.</summary>
    public IEnumerable<string> SecretsIn(JsonObject fields) =>
        _secrets.Select(field => Js.AsString(fields[field.Name])?.Trim()).OfType<string>();

    /// <summary>Tokens are renewed from what is stored, with no node at hand, so defaults are stored too.</summary>
    private static List<Parameter> Extend(IReadOnlyList<Parameter> own) =>
    [
        .. own.Select(field => field with { StoresDefault = AccessTokens.Fields.Any(each => each.Name == field.Name) }),
        .. AccessTokens.Fields.Where(field => own.All(each => each.Name != field.Name)),
    ];
}
