using System.Text.Json.Serialization;

namespace Wakeline.Client;

/// <summary>What an API key is for.</summary>
public enum KeyScope
{
    /// <summary>Everything.</summary>
    Admin,

    /// <summary>Reading all but keys, credentials, variables and the data inside executions.</summary>
    ReadOnly,

    /// <summary>Claiming and finishing the commands of its channels.</summary>
    Worker,

    /// <summary>Its owner's timers, commands, fan-outs and runs, within its grants.</summary>
    Agent,
}

/// <summary>A key to create. The server refuses a grant that its scope has no use for.</summary>
/// <param name="Name">It must differ from the names of the keys that are not revoked.</param>
/// <param name="Scope">What it is for.</param>
public record NewApiKey(string Name, KeyScope Scope)
{
    /// <summary>Whose timers and commands an agent has; by default the key's name.</summary>
    public string? Owner { get; init; }

    /// <summary>The channel on which an agent is woken; by default <c>agent.OWNER</c>.</summary>
    public string? Inbox { get; init; }

    /// <summary>Where a worker may claim, or an agent send. A name that ends in a star is a prefix.</summary>
    public IReadOnlyList<string> Channels { get; init; } = [];

    /// <summary>The ids of the workflows that an agent may read and run, or prefixes with a star.</summary>
    public IReadOnlyList<string> Workflows { get; init; } = [];

    /// <summary>Those that it may read and patch. A patched workflow can use any credential, host or channel.</summary>
    public IReadOnlyList<string> EditableWorkflows { get; init; } = [];

    /// <summary>The hosts of an agent's webhook targets: <c>a.com</c>, <c>*.a.com</c> or <c>a.com:8443</c>.</summary>
    public IReadOnlyList<string> WebhookHosts { get; init; } = [];
}

/// <summary>A key as the server last showed it.</summary>
/// <param name="Name">What people know it by.</param>
/// <param name="Scope">What it is for.</param>
public sealed record ApiKey(string Name, KeyScope Scope) : NewApiKey(Name, Scope)
{
    /// <summary>Null for the server's <c>WAKELINE_API_KEY</c>, which is not stored.</summary>
    public Guid? Id { get; init; }

    /// <summary>What to send as the key. Only the reply to its creation has it.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Secret { get; init; }

    /// <summary>How the secret begins.</summary>
    public string? Prefix { get; init; }

    /// <summary>When it was made.</summary>
    public DateTimeOffset? CreatedAt { get; init; }

    /// <summary>Null while it can be used.</summary>
    public DateTimeOffset? RevokedAt { get; init; }

    /// <summary>Its name and scope. The secret stays out of logs.</summary>
    public override string ToString() => $"{Name} ({Scope})";
}
