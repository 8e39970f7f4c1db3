using System.Text.Json.Nodes;

namespace Wakeline.Workflows;

/// <summary>A type of node. Derive from <see cref="ItemNode"/> instead if each item is handled by itself.</summary>
/// <remarks>
/// One instance serves every workflow at once, so it keeps nothing in fields: see <see cref="NodeContext.State"/>.
/// </remarks>
public abstract class Node
{
    /// <summary>The node's names, versions, ports and parameters. It is read once.</summary>
    public abstract NodeDescription Description { get; }

    /// <summary>Runs the node once over all of its input.</summary>
    /// <remarks>
    /// An input item that is emitted as it is, or changed by <c>with</c>, is linked already. New items are linked by
    /// the engine if there was one input item, or else by position if one or as many come out; otherwise link them.
    /// If a node that is set to continue throws, its input is passed on unchanged. To report the error as an item
    /// instead, test <see cref="NodeContext.ContinuesOnError"/> and emit <c>{error}</c>.
    /// </remarks>
    /// <exception cref="NodeException">
    /// The node failed. The engine retries, continues or stops as it is set to.
    /// </exception>
    public abstract ValueTask<NodeOutput> ExecuteAsync(NodeContext context);

    /// <summary>
    /// Finishes a run that was suspended, perhaps in another process. By default it passes its input on.
    /// </summary>
    /// <param name="context">The same input and state that the node had when it suspended.</param>
    /// <param name="callback">What the callback brought, or null if the time came first.</param>
    public virtual ValueTask<NodeOutput> ResumeAsync(NodeContext context, IReadOnlyList<Item>? callback) =>
        NodeOutput.Of(callback ?? context.Items);

    /// <summary>Finishes a run that was suspended for an errand. If that was refused, the node fails instead.</summary>
    /// <param name="context">The same input and state that the node had when it suspended.</param>
    /// <param name="results">One for each part of the errand, in its order.</param>
    public virtual ValueTask<NodeOutput> FinishErrandAsync(NodeContext context, IReadOnlyList<ErrandResult> results) =>
        NodeOutput.Of([.. results.SelectMany(result => result.Items)]);

    /// <summary>What a model is told when it has called the node as a tool: by default the items, as JSON.</summary>
    /// <param name="context">The node's parameters, without the model's arguments.</param>
    /// <param name="output">The items of all its outputs.</param>
    public virtual string ToToolResult(NodeContext context, IReadOnlyList<Item> output) =>
        Js.Stringify(new JsonArray([.. output.Select(item => item.CloneJson())]));

    /// <summary>
    /// Whether the node, set up like this, reads or changes static data within a run. A server lets only one such node
    /// of a workflow run at a time, and fails a node that uses it without saying so. Expressions are not evaluated
    /// here.
    /// </summary>
    public virtual bool UsesStaticData(Parameters parameters) => false;

    /// <summary>
    /// Names what is not implemented in a node's setup, beyond what <see cref="Parameter.NotImplemented"/> can say.
    /// Any answer keeps the workflow from running. Expressions are not evaluated here.
    /// </summary>
    public virtual IEnumerable<(string Parameter, string Message)> FindUnsupported(Parameters parameters) => [];
}
