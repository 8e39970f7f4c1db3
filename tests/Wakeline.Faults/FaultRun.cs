using Wakeline.Faults.Auditing;
using Wakeline.Faults.Load;
using Wakeline.Faults.Outside;
using Wakeline.Faults.Schedules;
using Wakeline.Rig;

namespace Wakeline.Faults;

/// <summary>One run: the load under the faults, the drain, and the audit.</summary>
internal sealed class FaultRun(int seed, bool isShort, bool breaksFencing)
{
    private static readonly ItemKind[] CountedKinds =
        [ItemKind.Command, ItemKind.Child, ItemKind.Timer, ItemKind.SteppedRun];

    private static readonly TimeSpan LongestLoad = TimeSpan.FromMinutes(20);

    private readonly Ledger _ledger = new();
    private readonly int _leastItems = isShort ? 500 : 10_000;

    /// <summary>True if the audit found nothing. If not, the logs, the ledger and the database are left.</summary>
    public async Task<bool> RunAsync(CancellationToken cancel)
    {
        await using var backend = await Backend.StartAsync(cancel);
        backend.KeepsFolder = true;
        var size = isShort ? "A short" : "A full";
        Console.WriteLine($"{size} run with the seed {seed}{(breaksFencing ? ", and the fencing broken" : "")}.");
        try
        {
            await using var cluster = new Cluster(backend, _ledger);
            await cluster.StartAsync(cancel);
            if (breaksFencing)
            {
                await cluster.BreakFencingAsync();
            }

            var report = await EndureAsync(cluster, cancel);
            report.Print(Console.Out);
            await report.SaveAsync(backend.Folder);
            backend.KeepsFolder = !report.IsClean;
            return report.IsClean;
        }
        finally
        {
            if (backend.KeepsFolder)
            {
                Console.WriteLine($"The logs and the database are kept in {backend.Folder}");
            }
        }
    }

    private async Task<Report> EndureAsync(Cluster cluster, CancellationToken cancel)
    {
        using var over = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        var stop = over.Token;
        using var api = new Balancer(cluster, _ledger);
        var bench = new Workbench(_ledger, cluster, stop);
        await using var receiver = new Receiver(bench, api, _ledger, stop);
        await receiver.StartAsync();
        var requests = new Requests(api, _ledger, receiver.Url, stop);
        await requests.SetUpAsync();

        var workers = new Workers(bench, api, _ledger, stop);
        Task[] working = [workers.ContestAsync(), .. cluster.Instances.Select(one => workers.PullAsync(one.Url))];
        var watching = Task.WhenAll(working.Select(work => _ledger.WatchAsync(work, stop)));
        try
        {
            var began = DateTimeOffset.UtcNow;
            var saboteur = new Saboteur(cluster, bench, api, _ledger);
            await LoadAsync(requests, saboteur.RunAsync(Schedule.Draw(seed, isShort), stop), stop);
            var loaded = DateTimeOffset.UtcNow;
            var endings = await new Census(api, _ledger).TakeWhenDrainedAsync(stop);
            Array.ForEach(cluster.Instances, instance => instance.NoteCrash());
            return new Report(_ledger, endings, [.. saboteur.Blows], loaded - began, DateTimeOffset.UtcNow - loaded);
        }
        finally
        {
            await over.CancelAsync();
            await watching;
        }
    }

    /// <summary>The load goes on until the faults are over and enough of it has been acknowledged.</summary>
    private async Task LoadAsync(Requests requests, Task faults, CancellationToken cancel)
    {
        var deadline = DateTimeOffset.UtcNow + LongestLoad;
        bool HasEnough() => _ledger.AcknowledgedItems.Count(item => CountedKinds.Contains(item.Kind)) >= _leastItems;
        bool IsOver() => faults.IsFaulted || (faults.IsCompleted && (HasEnough() || DateTimeOffset.UtcNow > deadline));

        await Task.WhenAll(faults, new Traffic(requests, _ledger, seed).RunAsync(IsOver, cancel));
        if (!HasEnough())
        {
            _ledger.Surprises.Enqueue($"Fewer than {_leastItems} items were acknowledged.");
        }
    }
}
