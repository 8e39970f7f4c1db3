using Wakeline.Nodes.Routing;

namespace Wakeline.Nodes.If;

internal sealed class IfV1Node : Node
{
    public override NodeDescription Description { get; } = IfNode.Current with
    {
        Versions = [1],
        Parameters = [LegacyConditions.Parameter, Parameter.Options("combineOperation", "all", ["all", "any"])],
    };

    public override ValueTask<NodeOutput> ExecuteAsync(NodeContext context) => Partition.By(
        context,
        parameters => LegacyConditions.Hold(parameters, needsAll: parameters.Text("combineOperation") == "all"));
}
