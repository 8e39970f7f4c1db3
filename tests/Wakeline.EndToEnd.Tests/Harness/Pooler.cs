using System.Collections.Concurrent;
using Wakeline.Rig;

namespace Wakeline.EndToEnd.Tests.Harness;

/// <summary>
/// With WAKELINE_TEST_PGBOUNCER=on, every server reaches its database through a real PgBouncer in transaction mode,
/// and has notifications off. A test's own SQL, and the databases that nodes are pointed at, stay direct.
/// </summary>
internal static class Pooler
{
    private static readonly ConcurrentDictionary<int, Lazy<Task<PgBouncer>>> ByPostgresPort = new();

    public static bool IsOn { get; } = Environment.GetEnvironmentVariable("WAKELINE_TEST_PGBOUNCER") == "on";

    /// <summary>The value for WAKELINE_NOTIFICATIONS.</summary>
    public static string Notifications => IsOn ? "off" : "on";

    /// <summary>The URL that a server is given for a database. Each PostgreSQL gets a PgBouncer of its own.</summary>
    public static async Task<string> BeforeAsync(string postgres)
    {
        if (!IsOn)
        {
            return postgres;
        }

        var starting = ByPostgresPort.GetOrAdd(new Uri(postgres).Port, _ => new(() => PgBouncer.StartAsync(postgres)));
        return (await starting.Value).Before(postgres);
    }

    public static async Task StopAsync()
    {
        foreach (var started in ByPostgresPort.Values)
        {
            await (await started.Value).DisposeAsync();
        }
    }
}
