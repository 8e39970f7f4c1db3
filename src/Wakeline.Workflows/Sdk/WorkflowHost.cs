using System.Collections.ObjectModel;
using System.Net;
using System.Text.Json.Nodes;
using Wakeline.Workflows.RateLimits;

namespace Wakeline.Workflows;

/// <summary>Everything outside a run that its nodes may reach. Whoever runs workflows supplies it.</summary>
public sealed record WorkflowHost
{
    /// <summary>Sends under the outbound network policy. It neither follows redirects nor keeps cookies.</summary>
    public required HttpMessageInvoker Http { get; init; }

    /// <summary>
    /// Finds the addresses of a host that the outbound network policy allows, and throws if there are none. Without
    /// it, nodes can reach nothing but by HTTP. Nodes call it through <see cref="HostLookup"/>.
    /// </summary>
    public Func<string, CancellationToken, Task<IPAddress[]>>? ResolveHost { get; init; }

    /// <summary>The full path of the only folder that nodes may touch, or null if they may touch none.</summary>
    public string? FilesFolder { get; init; }

    /// <summary>The environment variables that workflows may read as <c>$env</c>.</summary>
    public IReadOnlyDictionary<string, string> Environment { get; init; } = ReadOnlyDictionary<string, string>.Empty;

    /// <summary>What workflows read as <c>$vars</c>.</summary>
    public IReadOnlyDictionary<string, string> Variables { get; init; } = ReadOnlyDictionary<string, string>.Empty;

    /// <summary>The clock, and the source of delays.</summary>
    public TimeProvider Time { get; init; } = TimeProvider.System;

    /// <summary>The zone of workflows that name none.</summary>
    public TimeZoneInfo TimeZone { get; init; } = TimeZoneInfo.Utc;

    /// <summary>Takes a node's name and a line that it logged. Without it, lines are dropped.</summary>
    public Action<string, string>? Log { get; init; }

    /// <summary>Finds a credential's fields, or answers null. Without it, no credential is found.</summary>
    public Func<CredentialReference, CancellationToken, ValueTask<JsonObject?>>? FindCredential { get; init; }

    /// <summary>Keeps the tokens of OAuth2 credentials. Without it, none can be renewed.</summary>
    public TokenKeeper? KeepToken { get; init; }

    /// <summary>
    /// Makes <c>$execution.resumeUrl</c> and <c>resumeFormUrl</c>. Without it, there are no such addresses.
    /// </summary>
    public Func<WebhookKind, string>? MakeResumeUrl { get; init; }

    /// <summary>What the workflow's agents remember. By default it is kept in this process.</summary>
    public IConversations Conversations { get; init; } = new Agents.LocalConversations();

    /// <summary>The server that runs the execution, or null if there is none.</summary>
    public IWorkflowServer? Server { get; init; }

    /// <summary>Finds what tells a credential from all others, however a node names it.</summary>
    internal Func<CredentialReference, CancellationToken, Task<string?>>? IdentifyCredential { get; init; }

    /// <summary>If given, it takes what would publish a node's telemetry, since the run may yet be dropped.</summary>
    internal Action<Action>? HoldBack { get; init; }

    /// <summary>Keeps rate limits. Unless it is given, they hold only among the runs on this very host.</summary>
    internal Pacer Pacer
    {
        get => field ?? LazyInitializer.EnsureInitialized(ref field, () => new(new MemoryPaceStore(Time), Time));
        init;
    }
}

/// <summary>How a node names a credential.</summary>
/// <param name="Type">The kind, such as <c>httpBasicAuth</c>.</param>
/// <param name="Id">Its id where the workflow was made, or null.</param>
/// <param name="Name">Its name, or null.</param>
public sealed record CredentialReference(string Type, string? Id, string? Name);
