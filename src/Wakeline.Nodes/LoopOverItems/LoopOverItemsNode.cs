namespace Wakeline.Nodes.LoopOverItems;

/// <summary>
/// Its first run takes all items and emits a batch. Each later run is the loop coming round: it emits the next batch,
/// and after the last one, everything that came back.
/// </summary>
internal class LoopOverItemsNode : Node
{
    public override NodeDescription Description { get; } = new("n8n-nodes-base.splitInBatches", "Loop Over Items")
    {
        Summary = "Sends items round a loop a batch at a time, and then emits all that came back.",
        Group = NodeGroup.Flow,
        Versions = [3],
        Outputs = Ports.Named("done", "loop"),
        Parameters = Declare(batchSize: 1),
        Differences = ["Its `context` has no `items` or `processedItems`; it counts them in `total` and `taken`."],
    };

    public sealed override ValueTask<NodeOutput> ExecuteAsync(NodeContext context)
    {
        var state = context.State;
        var size = Math.Max(context.Parameters.WholeNumber("batchSize"), 0);
        if (!state.ContainsKey("total") || context.Parameters.Boolean("options.reset"))
        {
            context.HoldInput();
            state["total"] = context.Items.Count;
            state["taken"] = 0;
            state["currentRunIndex"] = 0;
            state["maxRunIndex"] = Js.Number(Math.Ceiling((double)context.Items.Count / size));
        }
        else
        {
            state["currentRunIndex"] = Count(state, "currentRunIndex") + 1;
        }

        var batch = context.TakeHeld(Count(state, "taken"), size);
        state["taken"] = Count(state, "taken") + batch.Count;
        state["noItemsLeft"] = Count(state, "taken") == Count(state, "total");
        if (context.Version == 1)
        {
            return batch.Count > 0 ? NodeOutput.Of(batch) : NodeOutput.Unrecorded;
        }

        state["done"] = batch.Count == 0;
        var done = batch.Count == 0 ? context.TakeInputsSinceHold() : [];
        return context.Version == 2 ? NodeOutput.Of(batch, done) : NodeOutput.Of(done, batch);
    }

    protected static IReadOnlyList<Parameter> Declare(int batchSize) =>
    [
        Parameter.Number("batchSize", batchSize),
        Parameter.Collection(
            "options",
            Parameter.Boolean("reset").Described("Whether to start again with this input.")),
    ];

    private static int Count(JsonObject state, string name) => (int)Js.ToNumber(state[name]);
}
