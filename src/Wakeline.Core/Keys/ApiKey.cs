using Wakeline.Core.Database;

namespace Wakeline.Core.Keys;

internal enum KeyScope
{
    Admin,
    ReadOnly,
    Worker,
    Agent,
}

/// <summary>An API key as the API shows it: who is calling, and what they were granted.</summary>
internal sealed record ApiKey
{
    /// <summary>Whom admin keys act for over MCP, so that their timers need no more said than an agent's.</summary>
    public const string AdminOwner = "admin";

    /// <summary>The key of the setting, which is not stored.</summary>
    public static readonly ApiKey Configured = new() { Name = "WAKELINE_API_KEY", Scope = KeyScope.Admin };

    public Guid? Id { get; init; }

    public required string Name { get; init; }

    public required KeyScope Scope { get; init; }

    /// <summary>How the secret begins.</summary>
    public string? Prefix { get; init; }

    /// <summary>Only an agent's key has one. Keys with the same owner share timers, commands and executions.</summary>
    public string? Owner { get; init; }

    /// <summary>The agent's own channel. All that is on it counts as the agent's, whoever sent it.</summary>
    public string? Inbox { get; init; }

    public string[] Channels { get; init; } = [];

    /// <summary>Those that it may read and run.</summary>
    public string[] Workflows { get; init; } = [];

    /// <summary>Those that it may read and patch.</summary>
    public string[] EditableWorkflows { get; init; } = [];

    public string[] WebhookHosts { get; init; } = [];

    public DateTime? CreatedAt { get; init; }

    public DateTime? RevokedAt { get; init; }

    internal bool IsAdmin => Scope == KeyScope.Admin;

    /// <summary>Whether nothing is hidden from it for being someone else's.</summary>
    internal bool SeesAll => Scope is KeyScope.Admin or KeyScope.ReadOnly;

    public static string UsualInbox(string owner) => $"agent.{owner}";

    public static ApiKey Read(Row row) => new()
    {
        Id = row.Get<Guid>("id"),
        Name = row.Get<string>("name"),
        Scope = row.Choice<KeyScope>("scope"),
        Prefix = row.Get<string>("prefix"),
        Owner = row.Get<string?>("owner"),
        Inbox = row.Get<string?>("inbox"),
        Channels = row.Get<string[]>("channels"),
        Workflows = row.Get<string[]>("workflows"),
        EditableWorkflows = row.Get<string[]>("editable_workflows"),
        WebhookHosts = row.Get<string[]>("webhook_hosts"),
        CreatedAt = row.Time("created_at"),
        RevokedAt = row.Get<DateTime?>("revoked_at"),
    };
}
