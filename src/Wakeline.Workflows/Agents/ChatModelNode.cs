using Microsoft.Extensions.AI;

namespace Wakeline.Workflows;

/// <summary>A sub-node that gives an agent its model. Its one output is <see cref="Port.ChatModel"/>.</summary>
/// <remarks>The node that it is attached to records each answer and its token use, and calls the tools.</remarks>
public abstract class ChatModelNode : Node
{
    /// <summary>A client for one request, which the caller disposes of.</summary>
    /// <remarks>
    /// It must send through <see cref="WorkflowHost.Http"/>, and keep secrets out of the messages of what it throws.
    /// Read parameters and credentials here: clients run side by side, and the context is not thread-safe.
    /// </remarks>
    /// <param name="context">Its one item is the item that the agent is handling.</param>
    /// <exception cref="NodeException">The parameters or the credential cannot be used.</exception>
    public abstract ValueTask<IChatClient> CreateClientAsync(NodeContext context);

    /// <inheritdoc/>
    public sealed override ValueTask<NodeOutput> ExecuteAsync(NodeContext context) =>
        throw new NodeException("A model takes no items. Attach it to an agent or a chain.");
}
