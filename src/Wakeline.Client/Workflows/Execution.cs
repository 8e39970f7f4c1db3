using System.Text.Json;

namespace Wakeline.Client;

/// <summary>A run of a workflow, as the server last showed it.</summary>
public sealed record Execution
{
    /// <summary>Its id.</summary>
    public required string Id { get; init; }

    /// <summary>
    /// As in n8n: <c>new</c>, <c>running</c> or <c>waiting</c>, and then <c>success</c>, <c>error</c>,
    /// <c>canceled</c> or <c>crashed</c>.
    /// </summary>
    public required string Status { get; init; }

    /// <summary>Whether its status is final.</summary>
    public bool HasEnded => Status is "success" or "error" or "canceled" or "crashed";

    /// <summary>The workflow that it runs.</summary>
    public string? WorkflowId { get; init; }

    /// <summary>What started it: <c>manual</c>, <c>webhook</c>, <c>trigger</c> and so on.</summary>
    public string? Mode { get; init; }

    /// <summary>The JSON of the last node's items, as an array. Null until it has succeeded.</summary>
    public JsonElement? Output { get; init; }

    /// <summary>Why it failed, or null.</summary>
    public JsonElement? Error { get; init; }
}
