using Wakeline.Nodes.Routing;

namespace Wakeline.Nodes.Filter;

internal sealed class FilterV1Node : Node
{
    public override NodeDescription Description { get; } = FilterNode.Current with
    {
        Versions = [1],
        Parameters = [LegacyConditions.Parameter, Parameter.Options("combineConditions", "AND", ["AND", "OR"])],
    };

    public override ValueTask<NodeOutput> ExecuteAsync(NodeContext context)
    {
        var needsAll = context.Parameters.Text("combineConditions") == "AND";
        return Partition.By(context, parameters => LegacyConditions.Hold(parameters, needsAll));
    }
}
