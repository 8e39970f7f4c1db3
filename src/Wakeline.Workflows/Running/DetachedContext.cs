using System.Text.Json.Nodes;
using Wakeline.Workflows.Compiling;

namespace Wakeline.Workflows.Running;

/// <summary>The context for what a node does outside any execution: polling, listening, loading choices.</summary>
internal static class DetachedContext
{
    /// <summary>A context with one empty item. The node changes <paramref name="staticData"/> in place.</summary>
    public static NodeContext Create(
        CompiledWorkflow workflow,
        WorkflowHost host,
        string node,
        JsonObject staticData,
        CancellationToken cancellation = default)
    {
        var state = new RunState { Id = "", Mode = "trigger", StaticData = staticData };
        return new(new NodeScope(workflow, host, state, new PendingRun(node, [OutputRef.Blank])), cancellation);
    }
}
