namespace Wakeline.Nodes.ManualTrigger;

internal sealed class ManualTriggerNode : TriggerNode
{
    public override NodeDescription Description { get; } = new("n8n-nodes-base.manualTrigger", "Manual Trigger")
    {
        Summary = "Starts a run by hand, with the items given to it or one empty item.",
        Group = NodeGroup.Trigger,
        Inputs = 0,
    };

    public override bool StartsManualRuns => true;
}
