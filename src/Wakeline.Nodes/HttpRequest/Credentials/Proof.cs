using System.Text;

namespace Wakeline.Nodes.HttpRequest.Credentials;

/// <summary>What a credential adds to a request.</summary>
internal sealed record Proof
{
    public IReadOnlyList<(string Name, string Value)> Headers { get; init; } = [];

    /// <summary>Pairs that are already encoded.</summary>
    public IReadOnlyList<string> Query { get; init; } = [];

    /// <summary>Fields for the body, as JSON text so that requests can share them; or null.</summary>
    public string? Body { get; init; }

    public Digest? Digest { get; init; }

    public OAuth1? OAuth1 { get; init; }

    /// <summary>The status with which a service refuses an OAuth2 token, or null if the kind is another.</summary>
    public int? RefusalStatus { get; init; }

    /// <summary>What must not be quoted, apart from the headers' values.</summary>
    public IReadOnlyList<string> Hidden { get; init; } = [];

    public static Proof Header(string name, string value) => new() { Headers = [(name, value)] };

    public static Proof Bearer(string token) => Header("Authorization", $"Bearer {token.Trim()}");

    public static Proof Basic(string user, string password)
    {
        var login = Convert.ToBase64String(Encoding.UTF8.GetBytes($"{user}:{password}"));
        return Header("Authorization", $"Basic {login}") with { Hidden = [password == "" ? user : password] };
    }

    public static Proof InQuery(string name, string value) =>
        new() { Query = [UrlEncoding.Encode(new JsonObject { [name] = value })], Hidden = [value] };

    /// <summary>The same with one more header, unless its name or value is blank.</summary>
    public Proof And(string name, string value) =>
        name == "" || value == "" ? this : this with { Headers = [.. Headers, (name, value)] };
}
