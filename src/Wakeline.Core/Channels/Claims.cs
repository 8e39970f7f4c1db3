using Wakeline.Core.Channels.Settlement;
using Wakeline.Core.Database;
using Wakeline.Core.Signals;
using Wakeline.Core.Telemetry;

namespace Wakeline.Core.Channels;

/// <summary>A command that its claimer now holds, with what a handler needs to deliver it.</summary>
internal sealed record Claimed(Command Command, Lease Lease, Target? OwnTarget, Guid CallbackSecret, bool Screened)
{
    /// <summary>Its place in the channel's order.</summary>
    public required DateTime DueAt { get; init; }

    /// <summary>The span below which this attempt goes on.</summary>
    public string? TraceParent { get; init; }

    public CallbackToken CallbackToken => new(Command.Id, Command.Attempt, CallbackSecret);

    /// <summary>A child's item or a firing as it is. A channel's command is wrapped, to say where it is from.</summary>
    public string Payload => OwnTarget is not null ? Command.Text : RawJson.Of(Envelope).Text;

    private object Envelope =>
        new { Command.Id, Command.Channel, Command.EventType, command = Command.Text, Command.Attempt };
}

/// <summary>The commands of one claim, and the state in which it left their channel.</summary>
internal sealed record Claim(List<Claimed> Commands, Throttle Throttle);

/// <summary>Hands out commands under leases, oldest first, to workers and handlers alike.</summary>
internal sealed class Claims(
    Postgres postgres, CommandGuard guard, Settler settler, Bookmarks bookmarks, Floors floors, Switchboard switchboard)
{
    // A claim takes no further command past this. One too large to send would leave all of its commands held by nobody.
    private const int FullAtBytes = 32 * 1024 * 1024;

    /// <summary>A worker's claim, which waits for as long as it asks if there is nothing to take.</summary>
    public async Task<IEnumerable<Command>> ClaimAsync(ClaimRequest request, CancellationToken callerGone)
    {
        var claimed = await switchboard.WaitAsync(
            Topic.Channel(request.Channel),
            request.Wait,
            async () =>
            {
                var (commands, throttle) = await TryClaimAsync(request);
                return (commands, commands.Count > 0 ? null : (TimeSpan?)(throttle.OpensIn ?? Switchboard.LookEvery));
            },
            callerGone);

        if (callerGone.IsCancellationRequested)
        {
            await settler.SettleAsync([.. claimed.Select(one => new HandBack(one.Lease))]);
            return [];
        }

        return claimed.Select(one => one.Command with { LeaseToken = one.Lease.Token, TraceParent = one.TraceParent });
    }

    /// <summary>Takes what can be taken now; for a handler, only what there is a handler for.</summary>
    public Task<Claim> TryClaimAsync(ClaimRequest request, bool forHandler = false) =>
        postgres.InTransactionAsync(transaction => TryClaimAsync(transaction, request, forHandler));

    public async Task<Claim> TryClaimAsync(Session transaction, ClaimRequest request, bool forHandler = false)
    {
        while (true)
        {
            var claim = await TakeAsync(transaction, request, forHandler);
            var blocked = await RemoveBlockedAsync(transaction, claim);
            if (claim.Commands.Count > 0 || blocked == 0)
            {
                CommandTelemetry.Claimed(transaction, claim.Commands);
                return claim;
            }
        }
    }

    private async Task<Claim> TakeAsync(Session transaction, ClaimRequest request, bool forHandler)
    {
        var throttle = await ReadThrottleAsync(transaction, request.Channel);
        if (throttle.IsMetered)
        {
            // Read again once it is our turn, to see what the claim before ours took.
            await transaction.ExecuteAsync($"SELECT FROM wakeline_channels WHERE name = {request.Channel} FOR UPDATE");
            throttle = await ReadThrottleAsync(transaction, request.Channel);
        }

        var allowed = throttle.Allow(request.Max);
        var needsOwnTarget = forHandler && throttle.Settings.Handler is null;
        var commands = allowed == 0 ? [] : await LeaseOldestAsync(transaction, request, allowed, needsOwnTarget);
        var after = throttle.After(commands.Count);
        if (after.NotBefore != throttle.NotBefore)
        {
            await transaction.ExecuteAsync(
                $"UPDATE wakeline_channels SET not_before = {after.NotBefore} WHERE name = {request.Channel}");
        }

        return new Claim(commands, after);
    }

    private static async Task<Throttle> ReadThrottleAsync(Session transaction, string channel) =>
        (await transaction.QueryAsync(
            Sql.Prepared(
                $"""
                SELECT handler, concurrency, rate_per_second, paused, command_guard, not_before,
                       clock_timestamp() AS now,
                       CASE WHEN concurrency IS NOT NULL THEN (
                           SELECT count(*) FROM n8n_postgresql_event_channel
                           WHERE channel_key = {channel} AND state = 'processing'
                       ) END AS held
                FROM (SELECT) AS always LEFT JOIN wakeline_channels settings ON name = {channel}
                """),
            row => new Throttle(
                ChannelSettings.Read(row), row.Get<DateTime?>("not_before"), row.Get<long>("held"), row.Time("now"))))
        .Single();

    private async Task<List<Claimed>> LeaseOldestAsync(
        Session transaction, ClaimRequest request, int max, bool needsOwnTarget)
    {
        var bookmark = await bookmarks.FindAsync(transaction, request);
        var claimed = bookmark is null ? [] : await LeaseAsync(transaction, request, max, needsOwnTarget, bookmark);
        var isFromStart = claimed.Count == 0;
        if (isFromStart)
        {
            var floor = await floors.FindAsync(transaction, request.Channel);
            claimed = await LeaseAsync(transaction, request, max, needsOwnTarget, floor);
        }

        bookmarks.Note(request, claimed, isFromStart);
        return claimed;
    }

    // The locking select is fenced in a materialised CTE. Inlined, the planner may run it more than once and claim
    // more rows than the limit. CASE hides the deadline from it, whose index it might otherwise read whole.
    private static Task<List<Claimed>> LeaseAsync(
        Session transaction, ClaimRequest request, int max, bool needsOwnTarget, DateTime? from)
    {
        Sql lease =
            $"""
            WITH picked AS MATERIALIZED (
                SELECT id, coalesce(retry_at, created_at) AS due_at, octet_length(command) AS bytes
                FROM n8n_postgresql_event_channel
                WHERE channel_key = {request.Channel} AND state = 'sent'
                  AND ({request.EventType is null} OR event_type = {request.EventType})
                  AND ({request.Owner is null} OR owner = {request.Owner})
                  AND ({!needsOwnTarget} OR target IS NOT NULL)
                  AND ({from is null} OR coalesce(retry_at, created_at) >= {from})
                  AND coalesce(retry_at, created_at) <= statement_timestamp()
                  AND CASE WHEN {Command.DeadlineSql} > clock_timestamp() THEN true END
                ORDER BY coalesce(retry_at, created_at), id
                LIMIT {max}
                FOR UPDATE SKIP LOCKED
            ), measured AS (
                SELECT id, sum(bytes) OVER (ORDER BY due_at, id) - bytes AS bytes_before FROM picked
            ), leased AS (
                UPDATE n8n_postgresql_event_channel
                SET state = 'processing', attempt = attempt + 1, updated_at = statement_timestamp(),
                    lease_token = gen_random_uuid(), lease_seconds = {request.LeaseSeconds},
                    lease_expires_at = statement_timestamp() + {TimeSpan.FromSeconds(request.LeaseSeconds)},
                    callback_secret = coalesce(callback_secret, gen_random_uuid())
                WHERE id = ANY(ARRAY(SELECT id FROM measured WHERE bytes_before < {FullAtBytes}))
                RETURNING {Command.Columns}, coalesce(retry_at, created_at) AS due_at,
                    lease_token, target, callback_secret, screened, traceparent
            )
            SELECT * FROM leased ORDER BY due_at, id
            """;
        var hasUsualPlan = request.EventType is null && from is null && max <= Sql.MostRowsOfKeptPlan;
        return transaction.QueryAsync(
            hasUsualPlan ? Sql.Prepared(lease) : lease,
            row => new Claimed(
                Command.Read(row),
                new Lease(row.Get<Guid>("id"), row.Get<Guid>("lease_token")),
                row.Json("target")?.To<Target>(),
                row.Get<Guid>("callback_secret"),
                row.Get<bool>("screened"))
            {
                DueAt = row.Time("due_at"),
                TraceParent = CommandTelemetry.IsOn ? row.Get<string?>("traceparent") : null,
            });
    }

    /// <summary>Rows that plain SQL inserted meet the guard here, before anyone is given them.</summary>
    private async Task<int> RemoveBlockedAsync(Session transaction, Claim claim)
    {
        var refusals = claim.Commands
            .Where(claimed => claim.Throttle.Settings.CommandGuard && !claimed.Screened)
            .Select(claimed => guard.Screen(claimed.Command) is { } no ? new LeaseResult(claimed.Lease, no) : null)
            .OfType<LeaseResult>()
            .ToDictionary(refusal => refusal.Id);
        await settler.SettleAsync(transaction, [.. refusals.Values]);
        return claim.Commands.RemoveAll(claimed => refusals.ContainsKey(claimed.Command.Id));
    }
}
