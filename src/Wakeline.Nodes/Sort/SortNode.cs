using Wakeline.Nodes.FieldLists;
using static Wakeline.Workflows.Parameter;

namespace Wakeline.Nodes.Sort;

internal sealed class SortNode : Node
{
    public static IReadOnlyList<Parameter> Parameters { get; } =
    [
        Options("type", "simple", [new("simple", "By Fields"), "random", "code"]),
        FixedCollection(
            "sortFieldsUi",
            Rows("sortField", Text("fieldName").Required(), Options("order", "ascending", ["ascending", "descending"])))
            .When("type", "simple"),
        Text("code", CodeSort.Example).When("type", "code"),
        Collection("options", FieldNames.DisableDotNotation).When("type", "simple"),
    ];

    public override NodeDescription Description { get; } = new("n8n-nodes-base.sort", "Sort")
    {
        Summary = "Puts items in order by their fields, by a comparison in JavaScript, or at random.",
        Parameters = Parameters,
        Differences =
        [
            "In more than 63 items, missing values and mixed types are put in a true order (missing, numbers, text), "
            + "where n8n leaves the list partly unsorted.",
        ],
    };

    public override async ValueTask<NodeOutput> ExecuteAsync(NodeContext context) =>
        NodeOutput.Of(await SortAsync(context));

    public static async ValueTask<IReadOnlyList<Item>> SortAsync(NodeContext context) =>
        context.Parameters.Text("type") switch
        {
            "simple" => FieldSort.Sort(context),
            "random" => [.. context.Items.Shuffle()],
            "code" => await CodeSort.SortAsync(context),
            var other => throw new NodeException($"\"type\" is \"{other}\". Use simple, random or code."),
        };
}
