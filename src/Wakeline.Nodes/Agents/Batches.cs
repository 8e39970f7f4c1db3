using static Wakeline.Workflows.Parameter;

namespace Wakeline.Nodes.Agents;

/// <summary>Begins an item's work, perhaps sending its first request, and gives what finishes it.</summary>
/// <param name="index">The item's position.</param>
/// <param name="pause">To be awaited before each request to a model.</param>
internal delegate Task<Func<Task<JsonObject>>> ItemStart(int index, Func<Task> pause);

/// <summary>Takes items a batch at a time: all are started, then finished in order.</summary>
internal static class Batches
{
    private const int MaxSize = 100;

    public static Parameter Settings(int size) =>
        Collection("batching", Number("batchSize", size), Number("delayBetweenBatches"));

    public static async ValueTask<NodeOutput> RunAsync(
        NodeContext context, Parameters settings, int usualSize, ItemStart start)
    {
        var size = Math.Clamp(settings.WholeNumber("batchSize", usualSize), 1, MaxSize);
        var delay = settings.Number("delayBetweenBatches");
        var output = new List<Item>();
        foreach (var batch in Enumerable.Range(0, context.Items.Count).Chunk(size))
        {
            // It begins with the first request, so a batch that is only replayed does not wait.
            var pause = new Lazy<Task>(() => HttpRequest.RequestLoop.PauseAsync(batch[0] == 0 ? 0 : delay, context));
            var started = new List<Task<Func<Task<JsonObject>>>>();
            foreach (var index in batch)
            {
                started.Add(start(index, () => pause.Value));
                await ((Task)started[^1]).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            }

            foreach (var (index, work) in batch.Zip(started))
            {
                output.Add((await FinishAsync(context, index, work)).LinkedTo(index));
            }
        }

        return NodeOutput.Of(output);
    }

    private static async Task<Item> FinishAsync(NodeContext context, int index, Task<Func<Task<JsonObject>>> started)
    {
        try
        {
            return new Item(await (await started)());
        }
        catch (Exception error) when (!context.Cancellation.IsCancellationRequested)
        {
            return context.ContinuesOnError
                ? new Item([]) { Error = error.Message }
                : throw new NodeException(error.Message, error) { ItemIndex = index };
        }
    }
}
