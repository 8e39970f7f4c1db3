using Wakeline.Nodes.FieldLists;
using static Wakeline.Workflows.Parameter;

namespace Wakeline.Nodes.Aggregate;

internal sealed class AggregateNode : Node
{
    private const string Fields = "aggregateIndividualFields";
    private const string WholeItems = "aggregateAllItemData";

    public static IReadOnlyList<Parameter> Parameters { get; } =
    [
        Options("aggregate", Fields, [new(Fields, "Single Fields"), new(WholeItems, "Whole Items")]),
        FixedCollection(
            "fieldsToAggregate",
            Rows(
                "fieldToAggregate",
                Text("fieldToAggregate"),
                Boolean("renameField"),
                Text("outputFieldName").When("renameField", true)))
            .WithDefaultJson("""{"fieldToAggregate": [{}]}""")
            .When("aggregate", Fields),
        Text("destinationFieldName", "data").When("aggregate", WholeItems),
        Options("include", "allFields", ["allFields", "specifiedFields", "allFieldsExcept"])
            .When("aggregate", WholeItems),
        Text("fieldsToExclude").When("include", "allFieldsExcept"),
        Text("fieldsToInclude").When("include", "specifiedFields"),
        Collection(
            "options",
            FieldNames.DisableDotNotation.When("/aggregate", Fields),
            Boolean("mergeLists").When("/aggregate", Fields).Described("Whether arrays are joined into one."),
            Boolean("keepMissing").When("/aggregate", Fields).Described("Whether gaps are kept, as nulls."),
            Boolean("includeBinaries").Described("Whether the new item gets the files of the input items."),
            Boolean("keepOnlyUnique").When("includeBinaries", true)
                .Described("Whether to keep only one of the files that have the same type, size and extension.")),
    ];

    public override NodeDescription Description { get; } = new("n8n-nodes-base.aggregate", "Aggregate")
    {
        Summary = "Gathers whole items, or some of their fields, into lists in one item.",
        Parameters = Parameters,
    };

    public override ValueTask<NodeOutput> ExecuteAsync(NodeContext context) =>
        NodeOutput.Of([Aggregate(context, fieldsMustExist: false)]);

    public static Item Aggregate(NodeContext context, bool fieldsMustExist)
    {
        var parameters = context.Parameters;
        var (json, sources) = parameters.Text("aggregate") == WholeItems
            ? GatheredItems.Gather(context.Items, parameters)
            : (GatheredFields.Gather(context.Items, parameters, fieldsMustExist), context.Items);
        return new Item(json)
        {
            Links = [.. sources.SelectMany(item => item.Links)],
            Binary = parameters.Boolean("options.includeBinaries")
                ? GatheredFiles.Gather(sources, parameters.Boolean("options.keepOnlyUnique"))
                : null,
        };
    }
}
