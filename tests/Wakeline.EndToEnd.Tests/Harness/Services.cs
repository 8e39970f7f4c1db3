using System.Reflection;

[assembly: AssemblyFixture(typeof(Services))]

// These tests mostly wait, so more of them can run than there are cores.
[assembly: Xunit.v3.Parallelization(MaxThreads = 4)]

namespace Wakeline.EndToEnd.Tests.Harness;

/// <summary>The PostgreSQL and Azurite of the whole run, started as <c>wakeline up</c> starts them.</summary>
public sealed class Services : IAsyncLifetime
{
    private readonly Emulators _emulators = new();

    /// <summary>A server with the default settings, for tests that keep to channels and owners of their own.</summary>
    internal TestServer Shared { get; private set; } = null!;

    internal string Storage => _emulators.Backing.Storage;

    internal string DataFolder => _emulators.Folder;

    internal static string InRepository(params string[] path)
    {
        var metadata = typeof(Services).Assembly.GetCustomAttributes<AssemblyMetadataAttribute>();
        return Path.Combine([metadata.Single(one => one.Key == "RepositoryRoot").Value!, .. path]);
    }

    public async ValueTask InitializeAsync()
    {
        await _emulators.Backing.StartAsync(CancellationToken.None);
        Shared = await StartServerAsync();
    }

    internal Task<TestDatabase> CreateDatabaseAsync() => TestDatabase.CreateAsync(_emulators.Backing.Postgres);

    /// <summary>A server with a database and a task hub of its own. Settings are given as NAME=VALUE.</summary>
    internal async Task<TestServer> StartServerAsync(params string[] settings) =>
        await TestServer.StartAsync(await CreateDatabaseAsync(), Storage, settings);

    public async ValueTask DisposeAsync()
    {
        try
        {
            if (Shared is not null)
            {
                await Shared.DisposeAsync();
            }
        }
        finally
        {
            await Task.WhenAll(Pooler.StopAsync(), _emulators.DisposeAsync().AsTask());
        }
    }
}
