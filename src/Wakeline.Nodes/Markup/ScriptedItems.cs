namespace Wakeline.Nodes.Markup;

/// <summary>Handles items one by one, as an <see cref="ItemNode"/> does, but enters V8 once for many of them.</summary>
internal static class ScriptedItems
{
    /// <summary>Pages can be large, and V8's limits on memory and time are for one call.</summary>
    private const int BatchSize = 32;

    /// <summary>The script that the build made of an .mjs file. It is read when a workflow first needs it.</summary>
    public static Lazy<NodeScript> Load(string name) =>
        new(() => NodeScript.FromResource(typeof(ScriptedItems).Assembly, $"markup.{name}.js"));

    /// <param name="context">The node's run.</param>
    /// <param name="script">A script whose default export takes one request.</param>
    /// <param name="prepare">Makes the request for the item at a position.</param>
    /// <param name="finish">Makes that item's output of what the script gave.</param>
    public static NodeOutput Map(
        NodeContext context,
        Lazy<NodeScript> script,
        Func<int, JsonObject> prepare,
        Func<int, JsonNode?, IEnumerable<JsonObject>> finish)
    {
        var output = new List<Item>();
        foreach (var batch in Enumerable.Range(0, context.Items.Count).Chunk(BatchSize))
        {
            var requests = Array.ConvertAll(batch, index => Attempt(() => prepare(index)));
            var sound = requests.Where(request => request.Error is null).Select(request => request.Value);
            var results = new Queue<ScriptResult>(context.Scripts.Map(script.Value, "run", sound));
            foreach (var (index, request) in batch.Zip(requests))
            {
                var (value, error) = request.Error is null ? results.Dequeue() : request;
                output.AddRange(EachItem.Handle(
                    context, index, () => error is null ? finish(index, value) : throw new NodeException(error)));
            }
        }

        return NodeOutput.Of(output);
    }

    private static ScriptResult Attempt(Func<JsonObject> prepare)
    {
        try
        {
            return new ScriptResult(prepare(), null);
        }
        catch (NodeException error)
        {
            return new ScriptResult(null, error.Message);
        }
    }
}
