namespace Wakeline.Nodes.Merge;

internal sealed class MergeV2Node : Node
{
    public override NodeDescription Description => MergeDescription.Version2;

    public override ValueTask<NodeOutput> ExecuteAsync(NodeContext context)
    {
        var parameters = context.Parameters;
        var items = (parameters.Text("mode"), parameters.Text("combinationMode")) switch
        {
            ("append", _) => Pairings.Append(context),
            ("combine", "mergeByFields") => FieldJoin.Run(context),
            ("combine", "mergeByPosition") => Pairings.ByPosition(context),
            ("combine", "multiplex") => Pairings.AllCombinations(context),
            ("chooseBranch", _) when parameters.Text("output") == "empty" => Pairings.Blank(Pairings.Append(context)),
            ("chooseBranch", _) => context.Inputs[parameters.Text("output") == "input2" ? 1 : 0],
            var (mode, way) => throw MergeNode.UnknownMode(mode == "combine" ? way : mode),
        };
        return NodeOutput.Of(items.ToList());
    }
}
