using System.Text.Json.Nodes;
using Wakeline.Workflows.RateLimits;

namespace Wakeline.Workflows;

public sealed partial class NodeContext
{
    internal NodeServices Services => field ??= new();

    internal NodeDescription Description => Compiled.Implementation!.Description;

    internal string? WorkflowId => _scope.Workflow.Definition.Id;

    /// <summary>False outside an execution, where there is no run to park.</summary>
    internal bool CanSuspend => ExecutionId != "";

    /// <summary>Unlike <see cref="State"/>, it adds nothing to the checkpoints of a node that keeps none.</summary>
    internal JsonObject? StateIfAny => _scope.State.NodeStates[Name] as JsonObject;
}
