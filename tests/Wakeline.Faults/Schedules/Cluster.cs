using Wakeline.Rig;

namespace Wakeline.Faults.Schedules;

/// <summary>Two instances on one PostgreSQL and one Azurite, and what can be done to them.</summary>
internal sealed class Cluster(Backend backend, Ledger ledger) : IAsyncDisposable
{
    private const int MostWipeTries = 600;

    private volatile Task _outage = Task.CompletedTask;
    private volatile Task _pause = Task.CompletedTask;

    public Instance[] Instances { get; } = [new("a", backend, ledger), new("b", backend, ledger)];

    /// <summary>Completes when no instance is frozen.</summary>
    public Task Waking => _pause;

    public Uri PickUrl()
    {
        var first = Random.Shared.Next(2);
        return Instances[Instances[first].IsServing ? first : 1 - first].Url;
    }

    public Task StartAsync(CancellationToken cancel) => Task.WhenAll(Instances.Select(one => one.StartAsync(cancel)));

    /// <summary>Returns when the victim serves again.</summary>
    public Task SufferAsync(Fault fault, CancellationToken cancel) => fault.Kind switch
    {
        FaultKind.KillInstance => KillAsync(Instances[fault.Instance], fault.Length, cancel),
        FaultKind.PauseInstance => _pause = Instances[fault.Instance].PauseAsync(fault.Length, cancel),
        FaultKind.StopPostgres => _outage = StopPostgresAsync(fault.Length, cancel),
        FaultKind.KillAzurite => KillAzuriteAsync(fault.Length, cancel),
        _ => WipeAsync(cancel),
    };

    public async Task BreakFencingAsync()
    {
        using var script = new StreamReader(typeof(Cluster).Assembly.GetManifestResourceStream("BreakFencing.sql")!);
        await backend.QueryAsync(await script.ReadToEndAsync());
    }

    public async ValueTask DisposeAsync() => await Task.WhenAll(Instances.Select(one => one.DisposeAsync().AsTask()));

    private async Task KillAsync(Instance instance, TimeSpan length, CancellationToken cancel)
    {
        await instance.KillAsync();
        await Task.Delay(length, cancel);
        while (!instance.IsServing)
        {
            var lastOutage = _outage;
            await lastOutage;
            try
            {
                await instance.StartAsync(cancel);
            }
            catch (InvalidOperationException) when (_outage != lastOutage)
            {
                // The local host does not start without its database, which went away just then.
            }
        }
    }

    private async Task StopPostgresAsync(TimeSpan length, CancellationToken cancel)
    {
        await backend.CrashPostgresAsync();
        await Task.Delay(length, cancel);
        await backend.StartPostgresAsync();
    }

    private async Task KillAzuriteAsync(TimeSpan length, CancellationToken cancel)
    {
        await backend.KillAzuriteAsync();
        await Task.Delay(length, cancel);
        await backend.StartAzuriteAsync();
    }

    // Soon after the last fault there may be no hub yet, and wiping nothing would be no fault.
    private async Task WipeAsync(CancellationToken cancel)
    {
        for (var tries = 1; await backend.WipeTaskHubAsync() == 0; tries++)
        {
            if (tries == MostWipeTries)
            {
                ledger.Surprises.Enqueue("The task hub was never made again.");
                return;
            }

            await Task.Delay(500, cancel);
        }
    }
}
