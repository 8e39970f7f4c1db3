using Wakeline.Nodes.HttpRequest.Credentials;

namespace Wakeline.Nodes.HttpRequest;

/// <summary>Sends the items' requests side by side, and emits what comes of them in the items' order.</summary>
/// <remarks>The context is not thread-safe, so parameters are read in turn, before each request starts.</remarks>
internal sealed class RequestLoop(NodeContext context, Func<Item, Parameters, Request> read)
{
    public const int MaxInFlight = 100;

    private readonly Queue<Task<List<Item>>> _pending = [];
    private readonly List<Item> _output = [];
    private readonly Dictionary<string, Task<Caller>> _callers = [];

    public static Task PauseAsync(double milliseconds, NodeContext context) => Task.Delay(
        TimeSpan.FromMilliseconds(Math.Clamp(milliseconds, 0, int.MaxValue)), context.Host.Time, context.Cancellation);

    /// <summary>Pauses after starting each batch. A size below 0 means that there are no batches.</summary>
    public async ValueTask<NodeOutput> RunAsync(int batchSize, double batchInterval)
    {
        var progress = new NodeProgress(context);
        _output.AddRange(progress.Outputs.SelectMany(items => items));
        try
        {
            await SendAllAsync(progress, batchSize, batchInterval);
            return NodeOutput.Of(_output);
        }
        catch (OperationCanceledException) when (progress.IsPaused)
        {
            // What is under way must come back before the progress is saved.
        }
        finally
        {
            progress.Dispose();

            // Breaking off a request would leave it unknown whether the server acted, and a retry could overtake it.
            await Task.WhenAll((IEnumerable<Task>)_pending).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }

        context.Cancellation.ThrowIfCancellationRequested();
        return progress.Suspend(_output);
    }

    private async Task SendAllAsync(NodeProgress progress, int batchSize, double batchInterval)
    {
        var first = progress.NextItem;
        for (var index = first; index < context.Items.Count && !progress.IsPaused; index++)
        {
            var startsBatch = index > first && batchSize >= 0 && index % Math.Max(batchSize, 1) == 0;
            await PauseAsync(startsBatch ? batchInterval : 0, context);
            while (_pending.Count >= MaxInFlight || (_pending.TryPeek(out var oldest) && oldest.IsCompleted))
            {
                await FinishOldestAsync(progress);
            }

            _pending.Enqueue(await StartAsync(index));
        }

        // After a pause, one of these is the request that met it, and throws.
        while (_pending.Count > 0)
        {
            await FinishOldestAsync(progress);
        }
    }

    private async Task<Task<List<Item>>> StartAsync(int index)
    {
        var (input, key) = (context.Items[index], $"{context.IdempotencyKey}-{index}");
        try
        {
            var parameters = context.ParametersFor(index);
            var caller = await CallerFor(Authentication.TypeOf(parameters));
            var request = read(input, parameters) with { Item = index };
            if (request.Pagination is not { } pagination)
            {
                return ReadAsync(caller.SendAsync(request, key, request.Url), request.Reading, input);
            }

            // Each page evaluates expressions, so this item is finished before the next one starts.
            var pages = await pagination.FetchAsync(request, key, caller, context);
            return Task.FromResult(pages.SelectMany(page => request.Reading.ToItems(page, input)).ToList());
        }
        catch (NodeException error)
        {
            error.ItemIndex ??= index;
            if (!context.ContinuesOnError)
            {
                throw;
            }

            return Task.FromException<List<Item>>(error);
        }
    }

    private Task<Caller> CallerFor(string type) =>
        _callers.TryGetValue(type, out var caller) ? caller : _callers[type] = Caller.ForAsync(context, type);

    private static async Task<List<Item>> ReadAsync(Task<HttpReply> sending, ReplyReading reading, Item input)
    {
        var reply = await sending;
        reading.CheckStatus(reply);
        return [.. reading.ToItems(reply, input)];
    }

    private async Task FinishOldestAsync(NodeProgress progress)
    {
        var index = progress.NextItem;
        try
        {
            _output.AddRange(await _pending.Dequeue());
        }
        catch (NodeException error)
        {
            error.ItemIndex ??= index;
            if (!context.ContinuesOnError)
            {
                throw;
            }

            _output.Add(new Item(Describe(error, index)) { Links = context.Items[index].Links });
        }

        progress.FinishItem();
    }

    private JsonObject Describe(NodeException error, int index) => error switch
    {
        StatusException refusal => refusal.ToJson(index, withDetails: context.Version >= 4.5),
        HttpCallException { Code: not "ERR_INVALID_URL" } failure => new()
        {
            ["error"] = new JsonObject { ["message"] = failure.Message, ["name"] = "Error", ["code"] = failure.Code },
        },
        _ => new() { ["error"] = error.Message },
    };
}
