using System.Text.Json.Nodes;

namespace Wakeline.Workflows;

/// <summary>What a server offers to the nodes of one execution. Only Wakeline implements it, so it may grow.</summary>
public interface IWorkflowServer
{
    /// <summary>The command that a <see cref="ChannelTrigger"/> started the execution for, or null.</summary>
    Guid? CommandId { get; }

    /// <summary>
    /// Answers the latest request that still waits for the execution, once the node's run has been saved. If none
    /// waits, nothing happens.
    /// </summary>
    void Reply(WebhookReply reply);

    /// <summary>
    /// Ends a command on the server's own channels that has been claimed without a lease. A result with a top-level
    /// <c>error</c> is a failure. The answer is false if the command is unknown, is not held so, or has ended.
    /// </summary>
    /// <exception cref="NodeException">The result cannot be stored.</exception>
    Task<bool> FinishCommandAsync(Guid id, JsonNode? result);

    /// <summary>The timers that the workflow has in one conversation, or with null outside any.</summary>
    /// <param name="sessionId">The conversation. A workflow that one of its timers wakes is given this id.</param>
    /// <param name="zone">The zone of timers that name none, and of the time in answers.</param>
    /// <exception cref="NodeException">This server has no timers.</exception>
    IWorkflowTimers TimersOf(string? sessionId, TimeZoneInfo zone) =>
        throw new NodeException("This server has no timers.");
}
