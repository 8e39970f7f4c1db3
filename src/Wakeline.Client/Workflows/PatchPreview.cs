using System.Text.Json.Nodes;

namespace Wakeline.Client;

/// <summary>What a patch would do.</summary>
/// <param name="Changes">How the workflow would differ. Empty if it would stay as it is.</param>
/// <param name="Problems">What would be wrong with it, including what is wrong already.</param>
/// <param name="Workflow">The workflow as it would be, with the id of the version that the patch was tried on.</param>
public sealed record PatchPreview(
    IReadOnlyList<WorkflowChange> Changes, IReadOnlyList<WorkflowProblem> Problems, SavedWorkflow Workflow);

/// <summary>One difference between two workflows.</summary>
/// <param name="Kind"><c>node</c>, <c>connection</c>, <c>tag</c> or <c>property</c>.</param>
/// <param name="Action"><c>added</c>, <c>removed</c> or <c>changed</c>.</param>
/// <param name="Node">The node's name, if the kind is <c>node</c>.</param>
/// <param name="Path">The place in the node or workflow. Null for a whole node, connection or tag.</param>
/// <param name="Before">The old value. Null if it is added.</param>
/// <param name="After">The new value. Null if it is removed.</param>
public sealed record WorkflowChange(
    string Kind, string Action, string? Node, string? Path, JsonNode? Before, JsonNode? After);

/// <summary>Something that is wrong with a workflow, as <c>wakeline check</c> reports it.</summary>
/// <param name="Severity"><c>error</c> or <c>warning</c>.</param>
/// <param name="Code">A stable name for the cause.</param>
/// <param name="Node">The node's name, or null if it is about the whole workflow.</param>
/// <param name="Parameter">The parameter's path, if it is about one.</param>
/// <param name="Message">The cause and the remedy.</param>
public sealed record WorkflowProblem(string Severity, string Code, string? Node, string? Parameter, string Message);
