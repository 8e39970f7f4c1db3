using Wakeline.Rig;

namespace Wakeline.Benchmarks.Server;

internal sealed record BenchOptions(bool WithPeers, string Workflows, string Body);

/// <summary>What all cases share: one PostgreSQL, in which each contender gets a new database.</summary>
internal sealed class Bench(BenchOptions options, Backend backend, CancellationToken stop) : IAsyncDisposable
{
    private int _databases;

    public BenchOptions Options => options;

    public Backend Backend => backend;

    /// <summary>Ctrl-C.</summary>
    public CancellationToken Stop => stop;

    public static async Task<Bench> StartAsync(BenchOptions options, CancellationToken stop) =>
        new(options, await Backend.StartAsync(stop), stop);

    /// <summary>What the contender before left to vacuum or to write is not charged to the next.</summary>
    public async Task<string> NewDatabaseAsync()
    {
        await backend.QueryAsync($"DROP DATABASE IF EXISTS bench_{_databases} WITH (FORCE)");
        await backend.QueryAsync("CHECKPOINT");
        return await backend.CreateDatabaseAsync($"bench_{++_databases}");
    }

    public async Task<Subject> StartWakelineAsync() => await Subject.StartAsync(this, await NewDatabaseAsync());

    public ValueTask DisposeAsync() => backend.DisposeAsync();
}
