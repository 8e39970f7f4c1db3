namespace Wakeline.Nodes.ErrorTrigger;

internal sealed class ErrorTriggerNode : TriggerNode
{
    public override NodeDescription Description { get; } = new("n8n-nodes-base.errorTrigger", "Error Trigger")
    {
        Summary = "Starts a run when a workflow that names this one as its error workflow has failed.",
        Group = NodeGroup.Trigger,
        Inputs = 0,
        Differences = ["It makes up no sample failure for a run by hand. Pin one to it instead."],
    };

    public override bool StartsErrorRuns => true;
}
