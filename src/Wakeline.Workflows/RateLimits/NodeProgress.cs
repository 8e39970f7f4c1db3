using System.Buffers;
using System.Text.Json;
using System.Text.Json.Nodes;
using Wakeline.Workflows.Checkpoints;
using Wakeline.Workflows.Items;
using Wakeline.Workflows.RateLimits;
using Wakeline.Workflows.Values;

namespace Wakeline.Workflows;

/// <summary>
/// Lets a loop over a node's items park for a rate limit, and go on later. <see cref="ItemNode"/> uses it by itself.
/// </summary>
/// <remarks>
/// When a <see cref="ServiceClient"/> meets a long wait, <see cref="IsPaused"/> becomes true and the requests that have
/// not gone out are cancelled. Wait for the others, and return <see cref="Suspend"/>. In
/// <see cref="Node.ResumeAsync"/>, run the loop again from <see cref="NextItem"/>: the requests that an unfinished item
/// has made are answered from the record, in their order, and are not sent again.
/// </remarks>
public sealed class NodeProgress : IDisposable
{
    private const string StateKey = "wakeline:progress";
    private const int MaxDepth = 1000;

    private readonly NodeContext _context;
    private readonly CancellationTokenSource _halt = new();
    private readonly Lock _gate = new();
    private readonly Dictionary<int, Queue<Exchange>> _earlier = [];
    private readonly Dictionary<int, List<Exchange>> _begun = [];
    private DateTimeOffset _until;
    private volatile bool _isPaused;

    /// <summary>Takes up what the node saved when it parked, or else starts at the first item.</summary>
    public NodeProgress(NodeContext context)
    {
        (_context, Halted) = (context, _halt.Token);
        context.Services.Progress = this;
        if (context.StateIfAny?.Detach(StateKey) is { } saved)
        {
            NextItem = saved.Int("next");
            Outputs = [.. saved["outputs"]!.AsArray().Select(items => SavedItems.Read(items!, FindInput, shelf: null))];
            _earlier = saved["requests"]!.AsArray().GroupBy(request => request!.Int("item"))
                .ToDictionary(item => item.Key, item => new Queue<Exchange>(item.Select(one => Exchange.Read(one!))));
        }
    }

    /// <summary>The position of the first item that is not finished.</summary>
    public int NextItem { get; private set; }

    /// <summary>What was given to <see cref="Suspend"/> before this pause; no outputs at all at the start.</summary>
    public IReadOnlyList<IReadOnlyList<Item>> Outputs { get; } = [];

    /// <summary>Whether the loop must stop and return <see cref="Suspend"/>.</summary>
    public bool IsPaused => _isPaused;

    /// <summary>Ends the waits of requests that have not gone out.</summary>
    internal CancellationToken Halted { get; }

    /// <summary>Counts <see cref="NextItem"/> as finished, and forgets its replies.</summary>
    public void FinishItem()
    {
        lock (_gate)
        {
            _earlier.Remove(NextItem);
            _begun.Remove(NextItem++);
        }
    }

    /// <summary>Saves the progress in the node's state, and suspends the run until the wait is over.</summary>
    /// <param name="outputs">All that the finished items have given, on each output.</param>
    public NodeOutput Suspend(params IReadOnlyList<IReadOnlyList<Item>> outputs)
    {
        var requests = new JsonArray();
        foreach (var item in _begun.Keys.Union(_earlier.Keys))
        {
            Exchange[] exchanges = [.. _begun.GetValueOrDefault(item) ?? [], .. _earlier.GetValueOrDefault(item) ?? []];
            foreach (var request in exchanges.Select(exchange => exchange.ToJson()))
            {
                request["item"] = item;
                requests.Add(request);
            }
        }

        _context.State[StateKey] = new JsonObject
        {
            ["next"] = NextItem,
            ["outputs"] = new JsonArray([.. outputs.Select(Save)]),
            ["requests"] = requests,
        };
        return NodeOutput.SuspendUntil(_until);
    }

    /// <summary>Cancels the requests that still wait to go out. Those under way are left to finish.</summary>
    public void Dispose()
    {
        if (_context.Services.Progress == this)
        {
            _context.Services.Progress = null;
            _halt.Cancel();
        }
    }

    /// <summary>An item's next request, as far as it had got before the pause.</summary>
    internal Exchange Begin(int item, Exchange fresh, out bool isFirst)
    {
        lock (_gate)
        {
            var exchange = _earlier.GetValueOrDefault(item) is { Count: > 0 } known ? known.Dequeue() : fresh;
            isFirst = _begun.TryAdd(item, []);
            _begun[item].Add(exchange);
            return exchange;
        }
    }

    /// <summary>Gives what the request that met the wait should throw. The first to ask sets the time.</summary>
    internal OperationCanceledException Pause(DateTimeOffset until)
    {
        lock (_gate)
        {
            _until = _isPaused ? _until : until;
            _isPaused = true;
        }

        _halt.Cancel();
        return new OperationCanceledException("The node is pausing for a rate limit.", Halted);
    }

    private Item? FindInput(ItemLink link) =>
        link.RunsAgo == 0 ? _context.Inputs.ElementAtOrDefault(link.Input)?.ElementAtOrDefault(link.Item) : null;

    private JsonNode? Save(IReadOnlyList<Item> items)
    {
        var bytes = new ArrayBufferWriter<byte>();
        using (var writer = new Utf8JsonWriter(bytes, ItemJson.WriterOptions))
        {
            SavedItems.Write(writer, items, FindInput, shelf: null);
        }

        return JsonTreeReader.Read(bytes.WrittenSpan, MaxDepth);
    }
}
