using System.Text.Json.Nodes;

namespace Wakeline.Cli.Authoring.Generating;

/// <summary>What a spec of either kind says of a service.</summary>
/// <param name="Name">What people call it.</param>
/// <param name="BaseUrl">Where it is, as the spec has it. That may be blank, relative or a template.</param>
/// <param name="Logins">The ways to prove who is calling.</param>
/// <param name="Operations">What can be asked of it.</param>
internal sealed record Api(
    string Name, string BaseUrl, IReadOnlyList<Login> Logins, IReadOnlyList<ApiOperation> Operations)
{
    public string? Color { get; init; }

    public string? DocumentationUrl { get; init; }

    /// <summary>How arrays are spelled in queries and forms, or null for the usual way.</summary>
    public string? ArrayFormat { get; init; }
}

/// <summary>One request. Its path has <c>{key}</c> for each field whose place is the path.</summary>
internal sealed record ApiOperation(string Resource, string Name, string Method, string Path)
{
    public string? Title { get; init; }

    public string? Description { get; init; }

    public string? DocumentationUrl { get; init; }

    /// <summary>Its own base URL, or null.</summary>
    public string? BaseUrl { get; init; }

    public IReadOnlyList<ApiField> Fields { get; init; } = [];

    public IReadOnlyDictionary<string, string> Headers { get; init; } = new Dictionary<string, string>();

    /// <summary>The logins of which it takes any one. Null among them stands for none.</summary>
    public IReadOnlyList<Login?> Logins { get; init; } = [null];

    /// <summary>Whether it sends an object even if none of its fields is set.</summary>
    public bool NeedsBody { get; init; }

    /// <summary>Whether its reply's <c>Link</c> header leads to a next page.</summary>
    public bool HasNextLink { get; init; }
}

internal enum Place
{
    Body,
    Query,
    Header,
    Cookie,
    Path,
}

/// <summary>A value of a request, or one inside such a value.</summary>
/// <param name="Key">Its name in the request.</param>
/// <param name="Type">The type of its parameter, such as <c>string</c> or <c>collection</c>.</param>
internal sealed record ApiField(string Key, string Type)
{
    public const string AdditionalFields = "additionalFields";

    public Place Place { get; init; }

    public bool IsRequired { get; init; }

    /// <summary>The collection that offers it, unless it is required.</summary>
    public string Collection { get; init; } = AdditionalFields;

    public string? Title { get; init; }

    public string? Description { get; init; }

    public JsonNode? Default { get; init; }

    public bool IsList { get; init; }

    public bool IsSecret { get; init; }

    public double? Min { get; init; }

    public double? Max { get; init; }

    public IReadOnlyList<(JsonNode Value, string? Description)> Choices { get; init; } = [];

    /// <summary>The operation that lists its choices, or null.</summary>
    public ApiOperation? Loader { get; init; }

    public IReadOnlyList<ApiField> Fields { get; init; } = [];

    /// <summary>Whether it is not sent under its key: it is the body, or its fields stand in the query.</summary>
    public bool IsSpread { get; init; }

    /// <summary>Whether it names a file of the item.</summary>
    public bool IsFile { get; init; }

    public string? ArrayFormat { get; init; }

    /// <summary>JavaScript that makes what is sent from <c>$value</c>, or null to send that as it is.</summary>
    public string? Spelling { get; init; }

    /// <summary>A field inside another is named by its key, and not every key can name a parameter.</summary>
    public static bool CannotName(string key) => key.Contains('.') || key.Trim() == "";
}

internal enum ProofKind
{
    Header,
    Query,
    Cookie,
    Basic,
    Bearer,
    OAuth2,

    /// <summary>A key of which the spec does not say where it goes.</summary>
    AnyKey,
}

/// <summary>One thing that a request shows.</summary>
/// <param name="Kind">What it is.</param>
/// <param name="Key">The name of its header, query parameter or cookie; blank for the other kinds.</param>
internal sealed record Proof(ProofKind Kind, string Key = "")
{
    /// <summary>For OAuth2, the defaults of the credential's fields.</summary>
    public IReadOnlyDictionary<string, string> Defaults { get; init; } = new Dictionary<string, string>();
}

/// <summary>The proofs that are sent together, which become one type of credential.</summary>
internal sealed record Login(string Name, IReadOnlyList<Proof> Proofs)
{
    public bool IsOAuth2 => Proofs.Any(proof => proof.Kind == ProofKind.OAuth2);
}
