using static Wakeline.Nodes.RemoveDuplicates.RemoveDuplicatesDescription;

namespace Wakeline.Nodes.RemoveDuplicates;

internal sealed class RemoveDuplicatesNode : Node
{
    public override NodeDescription Description => Current;

    public override bool UsesStaticData(Parameters parameters) => parameters.Text("operation") != WithinInput;

    public override ValueTask<NodeOutput> ExecuteAsync(NodeContext context)
    {
        try
        {
            return context.Parameters.Text("operation") switch
            {
                WithinInput => NodeOutput.Of(DistinctItems.Find(context, TypeRule.SameOrNull)),
                SeenBefore => UnseenItems.Separate(context),
                Forget => ClearHistory(context),
                var other => throw new NodeException(
                    $"\"operation\" is \"{other}\". Use {WithinInput}, {SeenBefore} or {Forget}."),
            };
        }
        catch (NodeException error) when (context.ContinuesOnError)
        {
            return NodeOutput.Of([new Item(new JsonObject { ["error"] = error.Message }).LinkedTo(0)]);
        }
    }

    private static NodeOutput ClearHistory(NodeContext context)
    {
        History.Of(context).Clear();
        return NodeOutput.Of(context.Items);
    }
}
