using Microsoft.Extensions.Logging;
using Wakeline.Core.Background;
using Wakeline.Core.Database;
using Wakeline.Core.Signals;

namespace Wakeline.Core.Triggers;

/// <summary>Takes on the listening triggers that no instance has.</summary>
internal sealed class ListenerPump(
    Postgres postgres, Listeners listeners, Switchboard switchboard, Settings settings, ILogger<ListenerPump> log)
    : Pump(Topic.Listeners, listeners.Ended, switchboard, settings, log)
{
    protected override async Task<TimeSpan> RoundAsync()
    {
        var unheld = await postgres.QueryAsync(
            $"""
            UPDATE wakeline_listeners SET lease_token = gen_random_uuid(), due_at = now() + {OwnLease.Length}
            WHERE id = ANY(ARRAY(
                SELECT id FROM wakeline_listeners
                WHERE due_at <= now() AND id <> ALL({listeners.Leases.Select(held => held.Id).ToArray()})
                FOR UPDATE SKIP LOCKED))
            RETURNING *
            """,
            Listener.Read);
        unheld.ForEach(listeners.Start);
        return OwnLease.Length;
    }
}
