namespace Wakeline.Nodes.NoOp;

internal sealed class NoOpNode : Node
{
    public override NodeDescription Description { get; } = new("n8n-nodes-base.noOp", "No Operation")
    {
        Summary = "Passes its items on unchanged.",
        Group = NodeGroup.Flow,
    };

    public override ValueTask<NodeOutput> ExecuteAsync(NodeContext context) => NodeOutput.Of(context.Items);
}
