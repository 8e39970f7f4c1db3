using Wakeline.Nodes.Routing;

namespace Wakeline.Nodes.If;

internal sealed class IfNode : Node
{
    public static NodeDescription Current { get; } = new("n8n-nodes-base.if", "If")
    {
        Summary = "Sends each item one way if conditions hold, and another way if not.",
        Group = NodeGroup.Flow,
        Versions = [2, 2.1, 2.2, 2.3],
        Outputs = Ports.Named("true", "false"),
        Parameters = ConditionParameters.OfOneFilter,
        Differences = ConditionParameters.Differences,
    };

    public override NodeDescription Description => Current;

    public override ValueTask<NodeOutput> ExecuteAsync(NodeContext context) => Partition.ByFilter(context);
}
