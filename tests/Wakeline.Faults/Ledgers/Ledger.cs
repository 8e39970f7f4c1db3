using System.Collections.Concurrent;

namespace Wakeline.Faults.Ledgers;

/// <summary>A time for which a process was frozen.</summary>
internal sealed record Pause(string Process, DateTimeOffset From, DateTimeOffset Until);

/// <summary>All that was seen from outside Wakeline. It lives in the driver, which no fault touches.</summary>
internal sealed class Ledger
{
    private readonly ConcurrentDictionary<(string Item, int Step), bool> _done = new();
    private readonly ConcurrentDictionary<(string Item, int LastStep), Item> _awaited = new();
    private int _stamps;

    /// <summary>Each is entered before its request is sent.</summary>
    public ConcurrentDictionary<string, Item> Items { get; } = new();

    /// <summary>The requests that were answered with a 2xx, with the id that the answer gave, if any.</summary>
    public ConcurrentDictionary<string, string?> Acknowledged { get; } = new();

    /// <summary>Results that Wakeline showed or accepted while the faults went on.</summary>
    public ConcurrentQueue<(string Item, Result Result)> Shown { get; } = new();

    public ConcurrentQueue<Effect> Effects { get; } = new();

    /// <summary>When each process was launched.</summary>
    public ConcurrentDictionary<string, DateTimeOffset> Processes { get; } = new();

    public ConcurrentQueue<Pause> Pauses { get; } = new();

    /// <summary>What no fault excuses, such as a 500 or an instance that died by itself.</summary>
    public ConcurrentQueue<string> Surprises { get; } = new();

    public IEnumerable<Item> AcknowledgedItems => Items.Values.Where(IsAcknowledged);

    /// <summary>How many acknowledged items have yet to have their last effect.</summary>
    public int Unfinished => _awaited.Values.Count(IsAcknowledged);

    public bool IsAcknowledged(Item item) => Acknowledged.ContainsKey(item.Request);

    public void Expect(params IEnumerable<Item> items)
    {
        foreach (var item in items)
        {
            Items[item.Name] = item;
            if (item.Steps > 0)
            {
                _awaited[(item.Name, item.Steps - 1)] = item;
            }
        }
    }

    /// <summary>Returns the effect with its stamp, and whether its step has been done before.</summary>
    public (Effect Stamped, bool IsRepeat) Add(Effect effect)
    {
        var stamped = effect with { Stamp = Interlocked.Increment(ref _stamps) };
        Effects.Enqueue(stamped);
        _awaited.TryRemove((effect.Item, effect.Step), out _);
        return (stamped, !_done.TryAdd((effect.Item, effect.Step), true));
    }

    /// <summary>Waits for work that rides out every fault, so that its failure is a surprise.</summary>
    public async Task WatchAsync(Task work, CancellationToken stop)
    {
        try
        {
            await work;
        }
        catch (Exception problem)
        {
            if (!stop.IsCancellationRequested)
            {
                Surprises.Enqueue($"{problem.GetType().Name}: {problem.Message}");
            }
        }
    }
}
