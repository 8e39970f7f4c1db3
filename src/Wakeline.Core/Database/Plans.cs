using System.Diagnostics;
using Npgsql;

namespace Wakeline.Core.Database;

/// <summary>Prepares the statements of the hot paths where that is safe, and keeps their plans young.</summary>
internal sealed class Plans
{
    // Left to choose, PostgreSQL plans anew each time: for short arrays that looks cheaper, though planning is most of
    // the work. The setting ends with the transaction at the latest.
    private const string KeepPlan = "SELECT set_config('plan_cache_mode', 'force_generic_plan', true)";
    private const string ChoosePlans = "SELECT set_config('plan_cache_mode', 'auto', true)";

    // A queue's table can grow a thousandfold long before its statistics say so, and a plan that was made when it was
    // empty would read all of it for every row.
    private static readonly TimeSpan Lifetime = TimeSpan.FromSeconds(2);

    private readonly HashSet<int> _renewedOn = [];
    private long _since = Stopwatch.GetTimestamp();

    /// <summary>False behind a pooler, whose next backend may never have seen a statement.</summary>
    public bool AreKept { get; set; }

    /// <summary>
    /// Makes a batch of one statement run by its kept plan. The statement's result is then the batch's second. The
    /// connection remembers statements by their text, so only the first time costs a round trip.
    /// </summary>
    public async Task PrepareAsync(NpgsqlBatch batch, bool isInTransaction)
    {
        if (AreOldOn(batch.Connection!.ProcessID))
        {
            await using var discard = new NpgsqlCommand("DISCARD PLANS", batch.Connection);
            await discard.ExecuteNonQueryAsync();
        }

        batch.BatchCommands.Insert(0, new NpgsqlBatchCommand(KeepPlan));
        if (isInTransaction)
        {
            batch.BatchCommands.Add(new NpgsqlBatchCommand(ChoosePlans));
        }

        await batch.PrepareAsync();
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
