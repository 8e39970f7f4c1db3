namespace Wakeline.Nodes.ManualTrigger;

internal sealed class StartNode : TriggerNode
{
    public override NodeDescription Description { get; } = new("n8n-nodes-base.start", "Start")
    {
        Summary = "Starts a run by hand in workflows from before the Manual Trigger.",
        Group = NodeGroup.Trigger,
        Inputs = 0,
        Deprecation = "Use a Manual Trigger.",
        Differences = ["n8n 2 no longer has this node."],
    };

    public override bool StartsManualRuns => true;
}
