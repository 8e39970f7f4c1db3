using Wakeline.Core.Database;

namespace Wakeline.Core.Executions.Running;

/// <summary>Where an execution queues. Each lane has room of its own on every instance.</summary>
internal enum Lane
{
    Bulk,

    /// <summary>Someone is likely to be waiting, and should not wait behind a large fan-out.</summary>
    Prompt,

    /// <summary>Its holders keep dying. An instance takes one at a time, so that only the culprit is failed.</summary>
    Suspect,
}

/// <summary>This instance's right to write an execution.</summary>
internal sealed record RunLease(long ExecutionId, Guid Token, Lane Lane)
{
    /// <summary>If it is, it stays so until the transaction ends.</summary>
    public Task<bool> IsHeldAsync(Session transaction) => transaction.FindAsync(
        $"SELECT FROM wakeline_executions WHERE id = {ExecutionId} AND lease_token = {Token} FOR NO KEY UPDATE",
        _ => true);
}

/// <summary>This instance may no longer write the execution: it was stopped, or another has taken it over.</summary>
internal sealed class FencedOutException : Exception;
