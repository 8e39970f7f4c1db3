using System.Collections.Concurrent;
using Wakeline.Faults.Load;
using Wakeline.Faults.Schedules;

namespace Wakeline.Faults.Outside;

/// <summary>Does the work of the receiver and the workers, slowly enough that faults find some under way.</summary>
internal sealed class Workbench(Ledger ledger, Cluster cluster, CancellationToken stop)
{
    private static readonly TimeSpan AfterWaking = TimeSpan.FromSeconds(2);

    private readonly ConcurrentDictionary<int, Effect> _underWay = new();

    public ICollection<Effect> UnderWay => _underWay.Values;

    /// <summary>Enters the effect at once, and returns the result when the work is done.</summary>
    public async Task<JsonObject> DoAsync(Job job, Effect effect)
    {
        var (stamped, isRepeat) = ledger.Add(effect with { DueAt = job.DueAt });
        _underWay[stamped.Stamp] = stamped;
        await Task.Delay(Random.Shared.Next(job.N % 3 == 0 ? 1500 : 100), stop);

        // The hardest case for a fence: the former holder wakes with its reply while its successor has none yet.
        if (isRepeat && job.N % 2 == 0 && cluster.Waking is { IsCompleted: false } waking)
        {
            await waking.WaitAsync(stop);
            await Task.Delay(AfterWaking, stop);
        }

        _underWay.TryRemove(stamped.Stamp, out _);
        var trail = new JsonArray([.. stamped.Trail.Append(stamped.Stamp).Select(stamp => (JsonNode)stamp)]);
        return new JsonObject { ["item"] = job.Item, ["n"] = job.N, ["value"] = job.Value, ["trail"] = trail };
    }
}
