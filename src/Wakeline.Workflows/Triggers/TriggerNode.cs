namespace Wakeline.Workflows;

/// <summary>A node at which runs start. Within a run it passes on the items that the run was started with.</summary>
public abstract class TriggerNode : Node
{
    /// <summary>Whether a run that is started by hand may start here.</summary>
    public virtual bool StartsManualRuns => false;

    /// <summary>
    /// Whether a run starts here when the workflow is a sub-workflow, or a channel's or timer's target.
    /// </summary>
    public virtual bool StartsCalledRuns => false;

    /// <summary>Whether a run starts here when the workflow is told that another has failed.</summary>
    public virtual bool StartsErrorRuns => false;

    /// <summary>Whether a called run's output is that of every run of its last node, and not only the last.</summary>
    public virtual bool ReturnsAllRuns(NodeContext context) => false;

    /// <inheritdoc/>
    public override ValueTask<NodeOutput> ExecuteAsync(NodeContext context) => NodeOutput.Of(context.Items);
}
