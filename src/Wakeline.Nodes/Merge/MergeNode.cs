namespace Wakeline.Nodes.Merge;

internal sealed class MergeNode : Node
{
    public override NodeDescription Description => MergeDescription.Current;

    public override ValueTask<NodeOutput> ExecuteAsync(NodeContext context)
    {
        var parameters = context.Parameters;
        var items = (parameters.Text("mode"), parameters.Text("combineBy")) switch
        {
            ("append", _) => Pairings.Append(context),
            ("combine", "combineByFields") => FieldJoin.Run(context),
            ("combine", "combineByPosition") => Pairings.ByPosition(context),
            ("combine", "combineAll") => Pairings.AllCombinations(context),
            ("chooseBranch", _) when parameters.Text("output") == "empty" => Pairings.Blank(Pairings.Append(context)),
            ("chooseBranch", _) => ChooseInput(context, parameters.WholeNumber("useDataOfInput")),
            var (mode, way) => throw UnknownMode(mode == "combine" ? way : mode),
        };
        return NodeOutput.Of(items.ToList());
    }

    internal static NodeException UnknownMode(string mode) =>
        new($"\"{mode}\" is not a way to merge. Choose one from the node's list.");

    private static IReadOnlyList<Item> ChooseInput(NodeContext context, int number) =>
        context.Inputs.ElementAtOrDefault(number - 1) ?? throw new NodeException(
            $"\"useDataOfInput\" is {number}, but there is no such input. Use 1 to {context.Inputs.Count}.");
}
