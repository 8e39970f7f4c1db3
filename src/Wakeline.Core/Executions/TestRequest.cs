using System.Text.Json.Nodes;
using Wakeline.Core.Input;
using Wakeline.Core.Workflows;
using Wakeline.Workflows;
using Wakeline.Workflows.Compiling;
using Wakeline.Workflows.Format;
using Wakeline.Workflows.Patching;

namespace Wakeline.Core.Executions;

/// <summary>A run with pinned data that leaves the workflow as it is, whichever version is active.</summary>
/// <param name="Draft">What to run in place of the latest version.</param>
/// <param name="Trigger">Where to start, if not at the likeliest trigger.</param>
/// <param name="LastNode">Only what leads to this node is run, and the node itself.</param>
internal sealed record TestRequest(WorkflowDraft? Draft, string? Trigger, string? LastNode)
{
    public static TestRequest Read(Field source)
    {
        var fields = source.Object("workflow", "trigger", "lastNode");
        var workflow = fields["workflow"] is { } given ? WorkflowDraft.Read(given) : null;
        return new TestRequest(workflow, fields["trigger"]?.Text(), fields["lastNode"]?.Text());
    }

    /// <summary>The document to run. For a last node, it lacks the connections that do not lead there.</summary>
    public JsonObject DocumentFrom(Workflow latest)
    {
        var whole = Draft?.ToWorkflow(latest.Id!, Draft.Name ?? latest.Name!) ?? latest;
        return LastNode is null ? whole.ToJson() : Shortening.UpTo(whole, LastNode);
    }

    /// <summary>Any trigger will do, and so will a first node of any type that has pinned data.</summary>
    public CompiledNode FindStart(CompiledWorkflow workflow, IReadOnlyList<Item>? input)
    {
        var last = LastNode is null ? null : workflow.Find(LastNode)
            ?? throw RefusalException.Invalid("test.lastNode", $"is \"{LastNode}\", and no node has that name.");
        var usual = workflow.FindManualStart(input);
        var starts = workflow.Nodes
            .Where(node => !node.Definition.IsDisabled && CanStart(workflow, node))
            .Where(node => last is null || last == node || last.Ancestors.ContainsKey(node))
            .OrderBy(node => (node.Outgoing.Count == 0, node != usual));
        var wanted = last is null ? "enabled trigger" : $"enabled trigger that leads to \"{LastNode}\"";
        return Trigger is null
            ? starts.FirstOrDefault() ?? throw new RefusalException(
                Refusal.NotAllowed, ProblemCode.NoTrigger, $"The workflow has no {wanted}. Add one.")
            : starts.FirstOrDefault(node => node.Name == Trigger)
                ?? throw RefusalException.Invalid("test.trigger", $"is \"{Trigger}\", which is no {wanted}.");
    }

    private static bool CanStart(CompiledWorkflow workflow, CompiledNode node) => node.Implementation is TriggerNode
        || (node is { Incoming: [], AttachesAs: null } && workflow.Definition.PinData.ContainsKey(node.Name));
}
