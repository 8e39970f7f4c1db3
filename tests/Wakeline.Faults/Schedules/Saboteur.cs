using System.Collections.Concurrent;
using Wakeline.Faults.Load;
using Wakeline.Faults.Outside;

namespace Wakeline.Faults.Schedules;

/// <summary>A fault as it was dealt, with what was in flight at that moment.</summary>
/// <param name="Fault">What was done.</param>
/// <param name="At">When.</param>
/// <param name="Items">Acknowledged items that had yet to have their last effect.</param>
/// <param name="Effects">Effects that workers or the receiver had begun and not answered.</param>
/// <param name="Requests">Requests to the API that had no answer yet.</param>
internal sealed record Blow(Fault Fault, DateTimeOffset At, int Items, int Effects, int Requests);

/// <summary>Carries out a schedule.</summary>
internal sealed class Saboteur(Cluster cluster, Workbench bench, Balancer api, Ledger ledger)
{
    private static readonly TimeSpan LongestAim = TimeSpan.FromSeconds(60);

    public ConcurrentQueue<Blow> Blows { get; } = new();

    public Task RunAsync(Schedule schedule, CancellationToken cancel) =>
        Parallel.ForEachAsync(
            schedule.Lanes,
            new ParallelOptions { MaxDegreeOfParallelism = schedule.Lanes.Length, CancellationToken = cancel },
            async (lane, stop) =>
            {
                foreach (var fault in lane)
                {
                    await Task.Delay(fault.Calm, stop);
                    await AimAsync(fault, stop);
                    Blows.Enqueue(new(fault, DateTimeOffset.UtcNow, ledger.Unfinished, bench.UnderWay.Count, api.Open));
                    await cluster.SufferAsync(fault, stop);
                }
            });

    /// <summary>Waits a while for a workflow's step to be under way; for an instance's fault, one of its own.</summary>
    private async Task AimAsync(Fault fault, CancellationToken cancel)
    {
        var isPersonal = fault.Kind is FaultKind.KillInstance or FaultKind.PauseInstance;
        bool IsTarget(Effect effect) =>
            isPersonal ? effect.Sender == cluster.Instances[fault.Instance].Process : effect.Sender is not null;

        var deadline = DateTimeOffset.UtcNow + LongestAim;
        while (!bench.UnderWay.Any(IsTarget) && DateTimeOffset.UtcNow < deadline)
        {
            await Task.Delay(20, cancel);
        }
    }
}
