using System.Text.Json.Nodes;
using Wakeline.Workflows;
using Wakeline.Workflows.Declarative;
using Wakeline.Workflows.Descriptions;

namespace Wakeline.Cli.Authoring.Generating;

/// <summary>
/// Writes a type of credential for each login. Each also says where the service is, so one that needs no login gets a
/// type with nothing else in it.
/// </summary>
internal sealed class CredentialWriter
{
    private readonly Api _api;
    private readonly OrderedDictionary<Login, string> _types = [];

    /// <param name="api">The service.</param>
    /// <param name="name">Its node's name.</param>
    /// <param name="taken">The types of credential that exist already.</param>
    public CredentialWriter(Api api, string name, HashSet<string> taken)
    {
        _api = api;
        foreach (var login in api.Logins.DefaultIfEmpty(new Login("", [])))
        {
            var ending = login.IsOAuth2 ? "OAuth2Api" : "Api";
            var detail = !taken.Contains(name + ending) ? ""
                : login.Proofs is [{ Kind: ProofKind.Bearer }] ? "Token"
                : login.Proofs is [{ Kind: ProofKind.AnyKey }] ? "Key"
                : string.Concat(Names.Pascal(login.Name).Where(char.IsAsciiLetterOrDigit));
            _types[login] = taken.Take(name + detail, ending);
        }
    }

    public IEnumerable<string> Types => _types.Values;

    private string DefaultUrl => IsUsable(_api.BaseUrl) ? _api.BaseUrl : "";

    public static bool IsUsable(string url) => RequestDraft.IsWebAddress(url) && !url.Any("{}?#$\"\\".Contains);

    public string TypeOf(Login? login) => login is null ? Routing.Anonymous : _types[login];

    /// <summary>
    /// The base URL of an operation that has its own, or null. It holds only while the credential's is unchanged: who
    /// points a node elsewhere expects none of its requests to reach the real service.
    /// </summary>
    public string? BaseUrlFor(ApiOperation operation)
    {
        var own = operation.BaseUrl is ['/', ..] && DefaultUrl != ""
            ? new Uri(new Uri(DefaultUrl), operation.BaseUrl).AbsoluteUri
            : operation.BaseUrl;
        var (usual, other) = (Js.Stringify(DefaultUrl), Js.Stringify(own));
        return own is null || !IsUsable(own) || DefaultUrl == "" || own.TrimEnd('/') == DefaultUrl.TrimEnd('/')
            ? null
            : $"={{{{ $credentials.baseUrl === {usual} ? {other} : $credentials.baseUrl }}}}";
    }

    public IEnumerable<(string Type, JsonObject Json)> Write() => _types.Select(each => (each.Value, Write(each.Key)));

    private static JsonObject Field(string name, string preset = "", bool isRequired = true, bool isSecret = false) =>
        new JsonObject { ["displayName"] = Names.Title(name), ["name"] = name, ["type"] = "string" }
            .Merge(new() { ["default"] = preset })
            .Put("required", isRequired)
            .Put("typeOptions", new JsonObject().Put("password", isSecret));

    private static JsonObject Options(string name, string preset, params string[] values) =>
        Field(name, preset, isRequired: false).Put("type", "options").Put(
            "options",
            values.Select(value => new JsonObject { ["name"] = Names.Title(value), ["value"] = value }));

    private static JsonObject Holding(string part, string name, string value) =>
        new() { [part] = new JsonObject { [name] = value } };

    private static JsonObject SendsAnyKey() => new()
    {
        ["headers"] = "={{ ({ bearer: { Authorization: \"Bearer \" + $credentials.apiKey }, "
            + "header: { [$credentials.keyName]: $credentials.apiKey } })[$credentials.sendAs] }}",
        ["qs"] = "={{ $credentials.sendAs === \"query\" ? { [$credentials.keyName]: $credentials.apiKey } : null }}",
    };

    private JsonObject Write(Login login)
    {
        var (fields, sent) = (new List<JsonObject>(), new JsonObject());
        HashSet<string> taken = [];
        foreach (var proof in login.Proofs)
        {
            var key = login.Proofs.Count(each => each.Key != "") > 1 ? Names.Camel($"key {proof.Key}") : "apiKey";
            var (more, how) = Describe(proof, taken.Take(key), Js.AsString(FieldPath.Get(sent, "headers.Cookie")));
            fields.AddRange(more);
            sent.Merge(how);
        }

        fields.Add(Field("baseUrl", DefaultUrl).Put("validateType", "url").Put(
            "description",
            DefaultUrl == "" && _api.BaseUrl != ""
                ? $"Where the service is, after the pattern {_api.BaseUrl}"
                : "Where the service is. Change it to use a sandbox, your own installation or a mock."));
        var authenticate = new JsonObject { ["type"] = "generic" }.Put("properties", sent);
        return new JsonObject
        {
            ["displayName"] = $"{_api.Name} {(login.IsOAuth2 ? "OAuth2 " : "")}API"
                + (_types.Keys.Count(each => each.IsOAuth2 == login.IsOAuth2) > 1 ? $" ({login.Name})" : ""),
            ["name"] = _types[login],
        }
        .Put("extends", login.IsOAuth2 ? new JsonArray("oAuth2Api") : null)
        .Put("properties", fields.DistinctBy(field => Js.ToText(field["name"])))
        .Put("authenticate", sent.Count > 0 ? authenticate : null);
    }

    /// <summary>A proof's fields, and how they are sent.</summary>
    private (IEnumerable<JsonObject> Fields, JsonObject? Sent) Describe(Proof proof, string key, string? cookies)
    {
        var (secret, value) = (Field(key, isSecret: true), $"{{{{ $credentials.{key} }}}}");
        var earlier = cookies is null ? "=" : $"{cookies}; ";
        return proof.Kind switch
        {
            ProofKind.Header => ([secret], Holding("headers", proof.Key, $"={value}")),
            ProofKind.Query => ([secret], Holding("qs", proof.Key, $"={value}")),
            ProofKind.Cookie => (
                [secret],
                Holding("headers", "Cookie", $"{earlier}{Uri.EscapeDataString(proof.Key)}={value}")),
            ProofKind.Basic => (
                [Field("username"), Field("password", isRequired: false, isSecret: true)],
                Holding("auth", "username", "={{ $credentials.username }}")
                    .Merge(Holding("auth", "password", "={{ $credentials.password }}"))),
            ProofKind.Bearer => (
                [Field("accessToken", isSecret: true)],
                Holding("headers", "Authorization", "=Bearer {{ $credentials.accessToken }}")),
            ProofKind.AnyKey => (
                [
                    secret,
                    Options("sendAs", "bearer", "bearer", "header", "query"),
                    Field("keyName", "X-API-Key").Put("displayOptions", new JsonObject
                    {
                        ["hide"] = new JsonObject { ["sendAs"] = new JsonArray("bearer") },
                    }),
                ],
                SendsAnyKey()),
            _ => (proof.Defaults.Select(OAuth2Field).OfType<JsonObject>(), null),
        };
    }

    private JsonObject? OAuth2Field(KeyValuePair<string, string> preset)
    {
        var (name, value) = preset;
        if (name is "grantType" or "scope")
        {
            return name == "scope"
                ? Field(name, value.TrimStart('='), isRequired: false)
                : Options(name, value, "authorizationCode", "clientCredentials", "pkce");
        }

        var url = value != "" && DefaultUrl != "" && Uri.TryCreate(new Uri(DefaultUrl), value, out var whole)
            ? whole.AbsoluteUri
            : value;
        return RequestDraft.IsWebAddress(url) ? Field(name, url).Put("validateType", "url") : null;
    }
}
