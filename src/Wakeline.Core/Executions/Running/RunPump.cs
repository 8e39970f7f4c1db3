using Microsoft.Extensions.Logging;
using Wakeline.Core.Background;
using Wakeline.Core.Database;
using Wakeline.Core.Signals;

namespace Wakeline.Core.Executions.Running;

/// <summary>Claims the executions that are due: new, at the end of a wait, or left by a dead holder.</summary>
internal sealed class RunPump(
    Postgres postgres, Runs runs, RunRoom room, Switchboard switchboard, Settings settings, ILogger<RunPump> log)
    : Pump(Topic.Runs, room.WorthALook, switchboard, settings, log)
{
    private const int MostAtOnce = 50;

    // A run that another instance starts for itself is not announced, but must be taken over if that instance dies.
    private readonly TimeSpan _longestSleep = settings.FastPath ? OwnLease.Length : LongestSleep;

    protected override async Task<TimeSpan> RoundAsync()
    {
        var open = Enum.GetValues<Lane>()
            .Select(lane => (Lane: lane, Places: room.SetAside(lane, MostAtOnce)))
            .Where(lane => lane.Places > 0)
            .ToArray();
        var lanes = Array.ConvertAll(open, lane => (int)lane.Lane);
        List<HeldExecution>? claimed = null;
        try
        {
            claimed = await ClaimAsync(lanes, Array.ConvertAll(open, lane => lane.Places), [.. runs.Leases]);
        }
        finally
        {
            foreach (var (lane, places) in open)
            {
                var unused = places - (claimed?.Count(execution => execution.Lease.Lane == lane) ?? 0);
                room.Claimed(lane, unused, mayHaveQueue: claimed is null || unused == 0);
            }
        }

        claimed.ForEach(runs.Start);
        return claimed.Count > 0 ? TimeSpan.Zero : await UntilNextAsync(lanes);
    }

    // After an outage our own leases look expired. Taking one of those would repeat a step that is still under way.
    private Task<List<HeldExecution>> ClaimAsync(int[] lanes, int[] rooms, RunLease[] held) => postgres.QueryAsync(
        $"""
        WITH picked AS MATERIALIZED (
            SELECT due.id AS picked_id, open.lane AS taken_from
            FROM unnest({lanes}, {rooms}) AS open (lane, room) CROSS JOIN LATERAL (
                SELECT id FROM wakeline_executions
                WHERE lane = open.lane AND due_at <= now()
                  AND (lease_token IS NULL OR lease_token <> ALL({Array.ConvertAll(held, lease => lease.Token)}))
                ORDER BY due_at LIMIT open.room
                FOR NO KEY UPDATE SKIP LOCKED) due
        )
        UPDATE wakeline_executions
        SET status = 'running', started_at = coalesce(started_at, now()), due_at = now() + {OwnLease.Length},
            crashes = crashes + (lease_token IS NOT NULL)::integer, lease_token = gen_random_uuid()
        FROM picked WHERE id = picked_id AND id = ANY(ARRAY(SELECT picked_id FROM picked))
        RETURNING {HeldExecution.Columns}, taken_from
        """,
        HeldExecution.Read);

    private async Task<TimeSpan> UntilNextAsync(int[] lanes)
    {
        var seconds = await postgres.FindAsync(
            $"""
            SELECT date_part('epoch', least(min(first.due_at), now() + {_longestSleep}) - now()) AS seconds
            FROM unnest({lanes}) AS open (lane) CROSS JOIN LATERAL (
                SELECT min(due_at) AS due_at FROM wakeline_executions WHERE lane = open.lane) first
            """,
            row => row.Get<double>("seconds"));

        // What is due and was not claimed is locked, or has only just become due.
        return TimeSpan.FromSeconds(Math.Max(seconds, 0.05));
    }
}
