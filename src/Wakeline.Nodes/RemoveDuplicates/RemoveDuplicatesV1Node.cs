using Wakeline.Nodes.FieldLists;
using static Wakeline.Workflows.Parameter;

namespace Wakeline.Nodes.RemoveDuplicates;

internal sealed class RemoveDuplicatesV1Node : Node
{
    public static IReadOnlyList<Parameter> Parameters { get; } =
    [
        .. RemoveDuplicatesDescription.Comparison,
        Collection("options", FieldNames.DisableDotNotation, RemoveDuplicatesDescription.RemoveOtherFields)
            .Unless("compare", "allFields"),
    ];

    public override NodeDescription Description { get; } = RemoveDuplicatesDescription.Current with
    {
        Versions = [1, 1.1],
        Outputs = 1,
        Parameters = Parameters,
        Differences = RemoveDuplicatesDescription.DifferencesWithinInput,
    };

    public override ValueTask<NodeOutput> ExecuteAsync(NodeContext context) =>
        NodeOutput.Of(DistinctItems.Find(context, context.Version < 1.1 ? TypeRule.Same : TypeRule.SameOrNull));
}
