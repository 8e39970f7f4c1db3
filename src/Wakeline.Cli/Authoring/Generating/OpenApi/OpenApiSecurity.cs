namespace Wakeline.Cli.Authoring.Generating;

/// <summary>Turns security requirements into logins, one for each set of schemes that is used together.</summary>
internal sealed class OpenApiSecurity(SpecValue top, References references, SpecNotes notes)
{
    private readonly OrderedDictionary<string, Login> _logins = [];

    public IReadOnlyList<Login> Logins => [.. _logins.Values];

    private SpecValue Schemes => top["components"]["securitySchemes"];

    /// <summary>The logins that some requirements accept, with null for none. Empty if none can be made.</summary>
    public List<Login?> Read(SpecValue requirements) =>
        requirements.Items.Count == 0 ? [null] : [.. requirements.Items.SelectMany(ReadOne).Distinct()];

    /// <summary>For a spec that has schemes and applies them nowhere: each of them, or none.</summary>
    public SpecValue AnyScheme()
    {
        if (Schemes.Map?.Count > 0)
        {
            notes.Add(Schemes, "No operation names a security scheme, so each sends any credential that it is given.");
        }

        var each = Schemes.Fields.Select(scheme => new SpecValue(scheme.Value.Line) { Map = new([scheme]) });
        return new(Schemes.Line) { List = [.. each, new(Schemes.Line)] };
    }

    private static Proof? ReadFlow(SpecValue flows)
    {
        var (grant, flow) = flows.Fields
            .Where(each => each.Key is "authorizationCode" or "clientCredentials")
            .OrderBy(each => each.Key, StringComparer.Ordinal)
            .FirstOrDefault();
        return grant is null ? null : new Proof(ProofKind.OAuth2)
        {
            Defaults = new Dictionary<string, string>
            {
                ["grantType"] = grant,
                ["authUrl"] = flow["authorizationUrl"].Text ?? "",
                ["accessTokenUrl"] = flow["tokenUrl"].Text ?? "",
                ["scope"] = string.Join(' ', flow["scopes"].Fields.Select(scope => scope.Key)),
            },
        };
    }

    private IEnumerable<Login?> ReadOne(SpecValue requirement)
    {
        var schemes = requirement.Fields
            .Select(each => (Name: each.Key, Ways: WaysOf(each.Key, each.Value)))
            .Where(scheme => scheme.Ways is not null)
            .OrderBy(scheme => scheme.Name, StringComparer.Ordinal)
            .ToList();
        if (schemes.Count == 0 || schemes.Any(scheme => scheme.Ways!.Length == 0))
        {
            return schemes.Count == 0 ? [null] : [];
        }

        // An OAuth2 scheme has two ways: by its flow, or with a token that was obtained elsewhere.
        var name = string.Join(' ', schemes.Select(scheme => scheme.Name));
        Login[] logins =
        [
            new(name, [.. schemes.Select(scheme => scheme.Ways![0])]),
            new(name, [.. schemes.Select(scheme => scheme.Ways![^1])]),
        ];
        return logins.Select(login => _logins.TryAdd(KeyOf(login), login) ? login : _logins[KeyOf(login)]);
    }

    private static string KeyOf(Login login) => string.Join(
        '\n',
        login.Proofs.Select(proof => $"{proof.Kind} {proof.Key} {string.Join(' ', proof.Defaults.Values)}"));

    /// <summary>The ways to meet a scheme: none if it is not implemented, and null if it asks for nothing.</summary>
    private Proof[]? WaysOf(string name, SpecValue use)
    {
        var scheme = Schemes[name].IsMissing ? use : references.Follow(Schemes[name]) ?? use;
        var (type, key) = (scheme["type"].Word, scheme["name"].Text);
        switch (type, (type == "http" ? scheme["scheme"] : scheme["in"]).Word)
        {
            case ("apikey", var place and ("header" or "query" or "cookie")) when key is [_, ..]:
                return [new(Enum.Parse<ProofKind>(place, ignoreCase: true), key)];
            case ("http", "basic"):
                return [new(ProofKind.Basic)];
            case ("http", "bearer"):
                return [new(ProofKind.Bearer)];
            case ("oauth2", _) when ReadFlow(scheme["flows"]) is { } flow:
                return [flow, new(ProofKind.Bearer)];
            case ("oauth2" or "openidconnect", _):
                notes.Add(scheme, $"The flow of \"{name}\" is left out. Its credential takes a ready access token.");
                return [new(ProofKind.Bearer)];
            case ("apikey" or "http" or "mutualtls", _):
                notes.Add(scheme, $"The security scheme \"{name}\" is left out: it is not whole, or not implemented.");
                return [];
            default:
                notes.Add(
                    Schemes[name].Or(Schemes),
                    $"The security scheme \"{name}\" has no type that OpenAPI knows, so nothing is sent for it.");
                return null;
        }
    }
}
