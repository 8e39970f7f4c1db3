namespace Wakeline.Workflows;

/// <summary>A sub-node that an agent's model can call. Its one output is <see cref="Port.Tool"/>.</summary>
/// <remarks>
/// A call runs it like any node, with the agent's item as its one input and the model's values, checked against the
/// schema, in <see cref="NodeContext.ToolArguments"/>. It may suspend for an errand or until a time. The model is
/// told <see cref="Node.ToToolResult"/>, or the message of what was thrown. For an ordinary node,
/// <see cref="NodeDescription.IsUsableAsTool"/> is enough.
/// </remarks>
public abstract class ToolNode : Node
{
    /// <summary>What the model is told about the tool.</summary>
    /// <param name="nodeName">The node's name in the workflow.</param>
    /// <param name="parameters">The node's parameters. When the checker asks, expressions have no value.</param>
    /// <exception cref="NodeException">The parameters do not define a tool.</exception>
    public abstract ToolDefinition Define(string nodeName, Parameters parameters);
}
