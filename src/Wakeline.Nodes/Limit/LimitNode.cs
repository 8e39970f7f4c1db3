using static Wakeline.Workflows.Parameter;

namespace Wakeline.Nodes.Limit;

internal sealed class LimitNode : Node
{
    public static IReadOnlyList<Parameter> Parameters { get; } =
    [
        Number("maxItems", 1),
        Options("keep", "firstItems", ["firstItems", "lastItems"]),
    ];

    public override NodeDescription Description { get; } = new("n8n-nodes-base.limit", "Limit")
    {
        Summary = "Keeps the first or the last few items.",
        Parameters = Parameters,
        Differences = ["A maximum that is not a number fails the node, where n8n passes no items or all of them."],
    };

    public override ValueTask<NodeOutput> ExecuteAsync(NodeContext context) => NodeOutput.Of(Limit(context));

    /// <summary>A negative maximum of first items counts from the end, as JavaScript's <c>slice</c> does.</summary>
    public static IReadOnlyList<Item> Limit(NodeContext context)
    {
        var (items, maximum) = (context.Items, context.Parameters.Number("maxItems"));
        return context.Parameters.Text("keep") == "firstItems"
            ? [.. items.Take((int)(maximum < 0 ? items.Count + maximum : maximum))]
            : [.. items.Skip((int)(items.Count - maximum))];
    }
}
