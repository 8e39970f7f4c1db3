using System.Text.Json.Nodes;
using Wakeline.Workflows.Agents;
using Wakeline.Workflows.Running;

namespace Wakeline.Workflows;

/// <summary>A sub-node, as the node that it is attached to uses it for one item.</summary>
/// <remarks>
/// Each use is a step, which shows as a run of the sub-node and which a server saves. After a crash or a suspension
/// the node is run again from its start, and steps that were saved give what they gave before. So take an item's steps
/// one at a time, in an order that depends only on what they give, and let a cancellation pass.
/// </remarks>
public sealed class AttachedNode
{
    private readonly NodeScope _scope;
    private readonly CancellationToken _cancellation;

    internal AttachedNode(NodeScope scope, CancellationToken cancellation) =>
        (_scope, _cancellation) = (scope, cancellation);

    /// <summary>The sub-node's class, such as a <see cref="ChatModelNode"/>.</summary>
    public Node Node => _scope.Node.Implementation!;

    /// <summary>The sub-node's parameters and credentials. Its one input item is the item that it serves.</summary>
    public NodeContext Context => field ??= new NodeContext(_scope, _cancellation);

    /// <summary>Whether the item's next step has been taken before, so that its work will not be done.</summary>
    public bool IsReplaying => _scope.Steps?.HasNext(_scope.Attachment!.Track) == true;

    /// <summary>Does some work once. Within it, the context's idempotency key is this step's own.</summary>
    /// <returns>What the work gave, now or before. Never change it.</returns>
    /// <exception cref="NodeException">The work threw, now or before. Only its message is kept.</exception>
    public async Task<JsonObject> StepAsync(Func<Task<JsonObject>> work) => _scope.Steps is { } steps
        ? (await steps.TakeAsync(_scope, async () => [new Item(await work())]))[0].Json
        : await work();

    /// <summary>Runs a tool as one step, or as one for each try if it is set to retry.</summary>
    /// <param name="arguments">What <see cref="NodeContext.ToolArguments"/> and <c>$fromAI</c> give it.</param>
    /// <param name="sessionId">What <see cref="NodeContext.SessionId"/> gives it.</param>
    /// <returns>The items of all its outputs. If it suspends, so does the whole run.</returns>
    /// <exception cref="NodeException">It failed, or this is not within an execution.</exception>
    public Task<IReadOnlyList<Item>> CallAsync(JsonObject arguments, string? sessionId = null) => new ToolCall(
            _scope.With(_scope.Attachment! with { Arguments = arguments, SessionId = sessionId }),
            _scope.Steps ?? throw new NodeException("A tool can be called only within an execution."),
            _cancellation)
        .RunAsync();
}
