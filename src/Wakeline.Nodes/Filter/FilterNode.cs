using Wakeline.Nodes.Routing;

namespace Wakeline.Nodes.Filter;

/// <remarks>The dropped items are recorded as a second output, for which there is no port.</remarks>
internal sealed class FilterNode : Node
{
    public static NodeDescription Current { get; } = new("n8n-nodes-base.filter", "Filter")
    {
        Summary = "Keeps only the items for which conditions hold.",
        Group = NodeGroup.Flow,
        Versions = [2, 2.1, 2.2, 2.3],
        Parameters = ConditionParameters.OfOneFilter,
        Differences = ConditionParameters.Differences,
    };

    public override NodeDescription Description => Current;

    public override ValueTask<NodeOutput> ExecuteAsync(NodeContext context) => Partition.ByFilter(context);
}
