using Wakeline.Nodes.Aggregate;
using Wakeline.Nodes.Limit;
using Wakeline.Nodes.RemoveDuplicates;
using Wakeline.Nodes.Sort;
using Wakeline.Nodes.SplitOut;
using Wakeline.Nodes.Summarize;

namespace Wakeline.Nodes.ItemLists;

internal sealed class ItemListsNode : Node
{
    public override NodeDescription Description => ItemListsDescription.Current;

    public override async ValueTask<NodeOutput> ExecuteAsync(NodeContext context) =>
        NodeOutput.Of(context.Parameters.Text("operation") switch
        {
            "splitOutItems" => ItemSplitter.SplitAll(context, SplittableIn(context.Version)),
            "aggregateItems" or "concatenateItems" => [Aggregate(context)],
            "sort" => await SortNode.SortAsync(context),
            "limit" => LimitNode.Limit(context),
            "removeDuplicates" => DistinctItems.Find(context, context.Version < 3.1 ? TypeRule.Same : TypeRule.Any),
            "summarize" => new Summary(context.Parameters, SummaryRulesOf(context.Version)).Of(context.Items),
            var other => throw new NodeException($"\"operation\" is \"{other}\", which is not known. Choose another."),
        });

    private static Splittable SplittableIn(double version) => version switch
    {
        < 2 => Splittable.Arrays,
        < 2.1 => Splittable.Objects,
        < 2.2 => Splittable.Missing,
        _ => Splittable.Anything,
    };

    private static Item Aggregate(NodeContext context)
    {
        var item = AggregateNode.Aggregate(context, fieldsMustExist: context.Version < 2.1);
        var linksFirstOnly = context.Version < 2 && context.Parameters.Text("aggregate") == "aggregateAllItemData";
        return linksFirstOnly ? item.LinkedTo(0) : item;
    }

    private static SummaryRules SummaryRulesOf(double version) => new()
    {
        Grouping = Grouping.ByPropertyName,
        FieldsMustExist = version < 2.1,
        KeepsPunctuation = version < 2,
        ComparesOnlyNumbers = version < 3,
    };
}
