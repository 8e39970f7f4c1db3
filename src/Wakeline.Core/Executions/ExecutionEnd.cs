namespace Wakeline.Core.Executions;

/// <summary>How an execution ends.</summary>
internal sealed record ExecutionEnd(ExecutionStatus Status, string? Error = null, string? FailedNode = null)
{
    /// <summary>The last node's items, packed.</summary>
    public byte[]? Output { get; init; }

    public bool IsKept { get; init; } = true;
}
