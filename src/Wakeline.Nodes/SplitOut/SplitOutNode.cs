using Wakeline.Nodes.FieldLists;
using static Wakeline.Workflows.Parameter;

namespace Wakeline.Nodes.SplitOut;

internal sealed class SplitOutNode : Node
{
    public static IReadOnlyList<Parameter> Parameters { get; } =
    [
        Text("fieldToSplitOut").Required().Described("The lists, with commas between. $binary is the item's files."),
        Options("include", "noOtherFields", ["noOtherFields", "allOtherFields", "selectedOtherFields"]),
        Text("fieldsToInclude").When("include", "selectedOtherFields"),
        Collection(
            "options",
            FieldNames.DisableDotNotation,
            Text("destinationFieldName").Described("Where each element goes: one name for each list."),
            Boolean("includeBinary").Described("Whether each new item gets the input item's files.")),
    ];

    public override NodeDescription Description { get; } = new("n8n-nodes-base.splitOut", "Split Out")
    {
        Summary = "Makes an item of each element of a list.",
        Parameters = Parameters,
    };

    public override ValueTask<NodeOutput> ExecuteAsync(NodeContext context) =>
        NodeOutput.Of(ItemSplitter.SplitAll(context, Splittable.Anything));
}
