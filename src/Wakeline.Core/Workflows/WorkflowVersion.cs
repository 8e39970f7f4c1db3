using System.Text.Json.Nodes;
using Wakeline.Core.Timers;
using Wakeline.Workflows;
using Wakeline.Workflows.Compiling;
using Wakeline.Workflows.Format;

namespace Wakeline.Core.Workflows;

/// <summary>One save of a workflow, ready to run.</summary>
internal sealed record WorkflowVersion(Guid Id, string WorkflowId, CompiledWorkflow Compiled, ServerOptions Options)
{
    public IEnumerable<CompiledNode> Triggers =>
        Compiled.Nodes.Where(node => node is { Implementation: TriggerNode, Definition.IsDisabled: false });

    public CompiledNode? ErrorTrigger => FindTrigger(trigger => trigger.StartsErrorRuns);

    /// <summary>Where a sub-workflow or a target starts.</summary>
    /// <exception cref="RefusalException">Nowhere.</exception>
    public CompiledNode CalledStart =>
        FindTrigger(trigger => trigger.StartsCalledRuns) ?? Compiled.FindManualStart() ?? throw NoStart();

    /// <inheritdoc cref="CalledStart"/>
    public CompiledNode ManualStart(IReadOnlyList<Item>? input) => Compiled.FindManualStart(input) ?? throw NoStart();

    /// <summary>Where a timer wakes the workflow. Any trigger will do if there is no better one.</summary>
    /// <inheritdoc cref="CalledStart" path="/exception"/>
    public CompiledNode WakingStart(Waking? waking)
    {
        if (waking?.Trigger is { } named)
        {
            return Triggers.FirstOrDefault(node => node.Name == named) ?? throw RefusalException.Invalid(
                "trigger", $"is \"{named}\", and the workflow \"{WorkflowId}\" has no such enabled trigger.");
        }

        // In a workflow that calls itself, the sub-workflow trigger leads to a tool and not to the agent.
        var last = Triggers.FirstOrDefault(node => node.Name == waking?.LastTrigger);
        var called = FindTrigger(trigger => trigger.StartsCalledRuns);
        return last is not null && (called is not { Outgoing.Count: > 0 } || Compiled.Nodes.Any(CallsThisWorkflow))
            ? last
            : called
                ?? Compiled.FindManualStart()
                ?? FindTrigger(trigger => !trigger.StartsErrorRuns)
                ?? throw NoStart();
    }

    public void RefuseUnlessCallableBy(string callerId)
    {
        if (Options.Callers?.Contains(callerId) is false)
        {
            throw new RefusalException(
                Refusal.NotAllowed,
                "not_allowed",
                $"The workflow \"{WorkflowId}\" does not let this one call it. Change its callerPolicy setting.");
        }
    }

    /// <summary>Why it cannot be activated: what is not implemented anywhere, or is wrong where a run can go.</summary>
    public Problem[] FindObstacles() =>
    [
        .. Compiled.Problems.Where(problem => problem.PreventsRunning)
            .Union(Triggers.SelectMany(trigger => Compiled.FindObstacles(trigger, usesPinData: false))),
        .. Triggers.Any()
            ? Array.Empty<Problem>()
            : [Problem.Refusal(ProblemCode.NoTrigger, "The workflow has no enabled trigger. Add one.")],
    ];

    /// <summary>The same for a workflow that is not saved.</summary>
    public static Problem[] FindObstacles(JsonObject document, NodeCatalog catalog)
    {
        using var compiled = new CompiledWorkflow(new Workflow(document), catalog);
        return new WorkflowVersion(Guid.Empty, "", compiled, ServerOptions.Read(document)).FindObstacles();
    }

    private bool CallsThisWorkflow(CompiledNode node) => SubWorkflowCalls.IdIn(node.Definition) is { } id
        && (id == WorkflowId || id.Contains("$workflow.id", StringComparison.Ordinal));

    private CompiledNode? FindTrigger(Func<TriggerNode, bool> fits) =>
        Triggers.FirstOrDefault(node => fits((TriggerNode)node.Implementation!));

    private RefusalException NoStart() => new(
        Refusal.NotAllowed,
        ProblemCode.NoTrigger,
        $"The workflow \"{WorkflowId}\" has neither a manual nor an Execute Workflow trigger to start at. Add one.");
}
