using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using Wakeline.Workflows.Credentials;

namespace Wakeline.Core.Credentials;

/// <summary>A credential as the API shows it, which is without its fields.</summary>
internal sealed record Credential(
    string Id, string Name, string Type, KeyStanding EncryptionKey, DateTime CreatedAt, DateTime UpdatedAt)
{
    /// <summary>Whether an OAuth2 credential has a token.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public bool? Connected { get; init; }

    /// <summary>The names of fields that were just given and that the type does not have.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<string>? UnusedFields { get; init; }

    /// <summary>The names of the fields that are filled in. Lists leave out this and the next.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<string>? FieldsSet { get; init; }

    /// <summary>Its switches, choices and rate limit, on which a form depends and which cannot be secrets.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public JsonObject? Options { get; init; }

    /// <summary>Those that use it, if they were asked for.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<UsingWorkflow>? Workflows { get; init; }

    public static Credential Of(StoredCredential stored, Keyring keys) =>
        new(stored.Id, stored.Name, stored.Type, keys.StandingOf(stored.Sealed), stored.CreatedAt, stored.UpdatedAt)
        {
            Connected = OAuth2.IsKind(stored.Type) && stored.TryOpen(keys) is { } fields
                ? OAuth2.TokenOf(fields) is { Count: > 0 }
                : null,
        };
}
