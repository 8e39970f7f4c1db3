using static Wakeline.Workflows.Parameter;

namespace Wakeline.Nodes.FanOut;

internal sealed class FanOutNode : Node
{
    private static readonly FieldRule Positive = new(FieldType.Integer) { Min = 1 };

    public override NodeDescription Description { get; } = new("wakeline.fanOut", "Fan Out")
    {
        Summary = "Runs another workflow for each item, in parallel, and gives the outputs in item order.",
        Group = NodeGroup.Flow,
        TouchesOutside = true,
        Parameters =
        [
            ResourceLocator("workflowId", "list", "id").Required(),
            Number("maxParallel").Meeting(Positive with { Min = 0 })
                .Described("The most children that run at once, or 0 for all."),
            Number("timeoutSeconds", 3600).Meeting(Positive).Described("How long all the children have together."),
            Number("maxAttempts", 1).Meeting(Positive).Described("How many failed runs end a child."),
            Options("join", "all", ["all", "any", "count"]).Described("How many children must succeed."),
            Number("count", 1).Meeting(Positive).When("join", "count"),
            Boolean("failFast").Described("Whether the first child that fails for good calls off the others."),
        ],
    };

    public override ValueTask<NodeOutput> ExecuteAsync(NodeContext context)
    {
        var parameters = context.Parameters;
        var items = context.Items.Select(item => item.Json).ToList();
        return context.SuspendFor(new FanOutWorkflow(parameters.ResourceId("workflowId").Trim(), items)
        {
            MaxParallel = parameters.WholeNumber("maxParallel") is > 0 and var most ? most : null,
            TimeoutSeconds = parameters.WholeNumber("timeoutSeconds", 3600),
            MaxAttempts = parameters.WholeNumber("maxAttempts", 1),
            Quorum = Quorum(context),
            FailFast = parameters.Boolean("failFast"),
        });
    }

    public override ValueTask<NodeOutput> FinishErrandAsync(NodeContext context, IReadOnlyList<ErrandResult> results)
    {
        var succeeded = results.Count(HasSucceeded);
        var needed = Quorum(context) ?? results.Count;
        if (succeeded < needed && !context.ContinuesOnError)
        {
            var (index, cause) = results.Index().Where(child => !HasSucceeded(child.Item))
                .MinBy(child => child.Item.WasCalledOff);
            throw new NodeException($"{succeeded} of the {needed} children that are needed succeeded. {Why(cause)}")
            {
                ItemIndex = index,
            };
        }

        // Once the join is reached, the children that it did without are no failures.
        return NodeOutput.Of(
        [
            .. results.SelectMany((result, index) =>
                HasSucceeded(result) ? result.Items.Select(item => item.LinkedTo(index))
                : succeeded < needed ? [new Item([]) { Error = Why(result) }.LinkedTo(index)]
                : []),
        ]);
    }

    private static bool HasSucceeded(ErrandResult result) => result is { Error: null, WasCalledOff: false };

    private static string Why(ErrandResult result) => result.Error ?? "The child was called off.";

    private static int? Quorum(NodeContext context) => context.Parameters.Text("join") switch
    {
        "all" => null,
        "any" => 1,
        "count" when context.Parameters.WholeNumber("count", 1) is var count => count <= context.Items.Count
            ? count
            : throw new NodeException($"\"count\" is {count}, but {context.Items.Count} items came in. Lower it."),
        var other => throw new NodeException($"\"join\" is \"{other}\". Use all, any or count."),
    };
}
