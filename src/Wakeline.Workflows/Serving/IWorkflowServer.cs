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

    /// <summary>The timers that the workflow has in one conversation, or outside any.</summary>
    /// <param name="context">The node that asks. Its zone is that of timers that name none.</param>
    /// <param name="sessionId">
    /// The conversation, which a workflow is given when it is woken. By default it is the <c>sessionId</c> of the run's
    /// one start item, or else <see cref="NodeContext.SessionId"/>.
    /// </param>
    /// <exception cref="NodeException">This server has no timers.</exception>
    IWorkflowTimers TimersOf(NodeContext context, string? sessionId = null) =>
        throw new NodeException("This server has no timers.");
}
