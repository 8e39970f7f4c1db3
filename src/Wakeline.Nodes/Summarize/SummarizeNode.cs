using Wakeline.Nodes.FieldLists;
using static Wakeline.Workflows.Parameter;

namespace Wakeline.Nodes.Summarize;

internal sealed class SummarizeNode : Node
{
    public override NodeDescription Description { get; } = new("n8n-nodes-base.summarize", "Summarize")
    {
        Summary = "Counts, sums or joins fields, over all items or for each group, like a pivot table.",
        Versions = [1, 1.1],
        Parameters = Declare(
            Boolean("includeEmpty").When("aggregation", "append", "concatenate", "count", "countUnique"),
            Boolean("continueIfFieldNotFound").Before(1.1)),
    };

    /// <summary>The parameters, around the parts in which Item Lists differs.</summary>
    public static IReadOnlyList<Parameter> Declare(Parameter includeEmpty, params Parameter[] moreOptions) =>
    [
        FixedCollection(
            "fieldsToSummarize",
            Rows(
                "values",
                Options("aggregation", "count", [.. Aggregation.Prefixes.Keys]),
                Text("field"),
                includeEmpty.Described("Whether null, blank and missing values take part."),
                Options("separateBy", ",", Separators()).When("aggregation", "concatenate"),
                Text("customSeparator").When("separateBy", "other")))
            .WithDefaultJson("""{"values": [{}]}"""),
        Text("fieldsToSplitBy").Described("The fields to group by, with commas between."),
        Collection(
            "options",
            [
                FieldNames.DisableDotNotation,
                Options("outputFormat", "separateItems", ["separateItems", "singleItem"]),
                Boolean("skipEmptySplitFields").Described("Whether items with nothing to group by are left out."),
                .. moreOptions,
            ]),
    ];

    public override ValueTask<NodeOutput> ExecuteAsync(NodeContext context)
    {
        var rules = context.Version >= 1.1 ? new SummaryRules() : new SummaryRules
        {
            Grouping = Grouping.ByText,
            FieldsMustExist = !context.Parameters.Boolean("options.continueIfFieldNotFound"),
        };
        return NodeOutput.Of(new Summary(context.Parameters, rules).Of(context.Items));
    }

    private static Choice[] Separators() =>
    [
        new(",", "Comma"),
        new(", ", "Comma and Space"),
        new("\n", "Line Break"),
        new("", "Nothing"),
        new(" ", "Space"),
        "other",
    ];
}
