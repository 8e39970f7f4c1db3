using System.Text.Json.Nodes;
using Wakeline.Workflows;
using Wakeline.Workflows.Format;

namespace Wakeline.Core.Workflows;

internal static class SubWorkflowCalls
{
    /// <summary>The id of the stored workflow that an enabled node calls, or its expression as it is written.</summary>
    public static string? IdIn(WorkflowNode node) =>
        node.Type is "n8n-nodes-base.executeWorkflow" or "wakeline.fanOut" or "@n8n/n8n-nodes-langchain.toolWorkflow"
        && !node.IsDisabled
        && Js.AsString(node.Parameters["source"]) is null or "database"
        && node.Parameters["workflowId"] is { } id
            ? Js.ToText(id is JsonObject locator ? locator["value"] : id).TrimStart('=').Trim()
            : null;
}
