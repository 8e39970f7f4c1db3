using Wakeline.Nodes.Aggregate;
using Wakeline.Nodes.Limit;
using Wakeline.Nodes.RemoveDuplicates;
using Wakeline.Nodes.Sort;
using Wakeline.Nodes.SplitOut;
using Wakeline.Nodes.Summarize;
using static Wakeline.Workflows.Parameter;

namespace Wakeline.Nodes.ItemLists;

/// <summary>Each operation has the parameters of the node that replaced it.</summary>
internal static class ItemListsDescription
{
    public static NodeDescription Current { get; } = new("n8n-nodes-base.itemLists", "Item Lists")
    {
        Summary = "Splits, gathers, sorts, limits, deduplicates or summarizes items.",
        Versions = [1, 2, 2.1, 2.2, 3, 3.1],
        Deprecation = "Use Split Out, Aggregate, Sort, Limit, Remove Duplicates or Summarize.",
        Parameters =
        [
            Hidden("resource", "itemList"),
            Operations("aggregateItems").Before(3),
            Operations("concatenateItems").Since(3),
            .. For(SplitOutNode.Parameters, "splitOutItems"),
            .. For(AggregateNode.Parameters, "aggregateItems", "concatenateItems"),
            .. For(SortNode.Parameters, "sort"),
            .. For(LimitNode.Parameters, "limit"),
            .. For(RemoveDuplicatesV1Node.Parameters, "removeDuplicates"),
            .. For(
                SummarizeNode.Declare(Boolean("includeEmpty").When("aggregation", "append", "concatenate")),
                "summarize"),
        ],
        Differences =
        [
            "Each operation differs as the node that replaced it does.",
            "Old versions also take what was added later, such as several fields to split out or options for files.",
        ],
    };

    private static Parameter Operations(string aggregate) => Options(
        "operation", "splitOutItems", [aggregate, "limit", "removeDuplicates", "sort", "splitOutItems", "summarize"]);

    private static IEnumerable<Parameter> For(IEnumerable<Parameter> parameters, params JsonNode[] operations) =>
        parameters.Select(parameter => parameter.When("operation", operations)).SelectMany(InEachVersion);

    /// <summary>Before version 3, a list of fields was rows instead of text with commas.</summary>
    private static IEnumerable<Parameter> InEachVersion(Parameter parameter)
    {
        if (parameter.Name is not ("fieldsToInclude" or "fieldsToExclude" or "fieldsToCompare"))
        {
            return [parameter];
        }

        var rows = FixedCollection(parameter.Name, Rows("fields", Text("fieldName"))).Before(3);
        return [parameter.Since(3), parameter.Conditions.Aggregate(rows, (each, condition) => each.When(condition))];
    }
}
