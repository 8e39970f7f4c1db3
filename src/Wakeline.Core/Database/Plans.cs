using System.Diagnostics;
using Npgsql;

namespace Wakeline.Core.Database;

/// <summary>Prepares the statements of the hot paths where that is safe, and keeps their plans young.</summary>
internal sealed class Plans
{
    // A queue's table can grow a thousandfold long before its statistics say so, and a plan that was made when it was
    // empty would read all of it for every row.
    private static readonly TimeSpan Lifetime = TimeSpan.FromSeconds(2);

    private readonly HashSet<int> _renewedOn = [];
    private long _since = Stopwatch.GetTimestamp();

    /// <summary>
    /// False behind a pooler, where the next transaction may get a backend that never saw the statement.
    /// </summary>
    public bool AreKept { get; private set; }

    /// <summary>A pooler gives itself away by greeting us with a process id of its own making.</summary>
    public void Probe(NpgsqlDataSource source)
    {
        using var connection = source.OpenConnection();
        using var ask = new NpgsqlCommand("SELECT pg_backend_pid()", connection);
        AreKept = (int)ask.ExecuteScalar()! == connection.ProcessID;
    }

    /// <summary>The connection remembers the statement by its text, so only the first time costs anything.</summary>
    public async Task PrepareAsync(NpgsqlCommand command)
    {
        if (!AreKept)
        {
            return;
        }

        if (AreOldOn(command.Connection!.ProcessID))
        {
            await using var discard = new NpgsqlCommand("DISCARD PLANS", command.Connection);
            await discard.ExecuteNonQueryAsync();
        }

        await command.PrepareAsync();
    }

    private bool AreOldOn(int backend)
    {
        lock (_renewedOn)
        {
            if (Stopwatch.GetElapsedTime(_since) > Lifetime)
            {
                _since = Stopwatch.GetTimestamp();
                _renewedOn.Clear();
            }

            return _renewedOn.Add(backend);
        }
    }
}
