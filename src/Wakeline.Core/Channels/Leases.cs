using Wakeline.Core.Channels.Settlement;
using Wakeline.Core.Database;

namespace Wakeline.Core.Channels;

/// <summary>Keeps leases alive, and ends the commands whose lease or time has run out.</summary>
internal sealed class Leases(Postgres postgres, Settler settler)
{
    private const int SweepSize = 2000;

    /// <summary>Extends leases, by default for as long as their claim asked. Returns those still held.</summary>
    public async Task<HashSet<Lease>> RenewAsync(Lease[] leases, int? seconds = null)
    {
        var ids = Array.ConvertAll(leases, lease => lease.CommandId);
        var renewed = await postgres.QueryAsync(
            $"""
            WITH held AS MATERIALIZED (
                SELECT id FROM n8n_postgresql_event_channel
                WHERE id = ANY({ids})
                  AND (id, lease_token) IN (SELECT * FROM unnest({ids}, {Array.ConvertAll(leases, one => one.Token)}))
                  AND state = 'processing' AND lease_expires_at > now() AND {Command.DeadlineSql} > now()
                ORDER BY id
                FOR UPDATE
            )
            UPDATE n8n_postgresql_event_channel
            SET lease_expires_at = now() + coalesce({seconds}, lease_seconds) * interval '1 second'
            WHERE id = ANY(ARRAY(SELECT id FROM held))
            RETURNING id, lease_token
            """,
            row => new Lease(row.Get<Guid>("id"), row.Get<Guid>("lease_token")));
        return [.. renewed];
    }

    /// <summary>Settles some of the overdue commands. True if there may be more.</summary>
    public async Task<bool> ExpireAsync()
    {
        // Rows that another program has locked are left for later, so that it cannot hold up the rest.
        var overdue = await postgres.QueryAsync(
            $"""
            WITH timed_out AS MATERIALIZED (
                SELECT id FROM n8n_postgresql_event_channel
                WHERE state IN ('sent', 'processing') AND {Command.DeadlineSql} <= now()
                ORDER BY {Command.DeadlineSql}
                LIMIT {SweepSize} FOR UPDATE SKIP LOCKED
            ), abandoned AS MATERIALIZED (
                SELECT id FROM n8n_postgresql_event_channel
                WHERE state = 'processing' AND lease_expires_at <= now()
                LIMIT {SweepSize} FOR UPDATE SKIP LOCKED
            )
            SELECT id FROM timed_out UNION SELECT id FROM abandoned
            """,
            row => new Overdue(row.Get<Guid>("id")));
        await settler.SettleAsync([.. overdue]);
        return overdue.Count >= SweepSize;
    }
}
