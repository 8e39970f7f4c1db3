namespace Wakeline.Workflows;

/// <summary>Another enabled node of the workflow, which connections lead to or come from.</summary>
/// <param name="Type">Its type.</param>
/// <param name="Parameters">Its parameters, in which expressions have no value.</param>
public sealed record LinkedNode(string Type, Parameters Parameters);
