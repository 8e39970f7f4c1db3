using Wakeline.Core.Database;
using Wakeline.Core.FanOuts;
using Wakeline.Core.Signals;

namespace Wakeline.Core.Channels.Settlement;

internal enum Receipt
{
    Accepted,

    /// <summary>The command exists, but the report was a repeat, was late, or had lost its lease.</summary>
    Ignored,

    Unknown,
}

/// <summary>
/// Applies reports to commands: lock the rows, let the reports decide, write. A child's end and what it causes in its
/// fan-out are one transaction.
/// </summary>
internal sealed class Settler(Postgres postgres, FanOutProgress fanOuts, Switchboard switchboard)
{
    /// <summary>Returns a receipt for each report. Several reports on one command apply in order.</summary>
    public async Task<Receipt[]> SettleAsync(params Report[] reports) =>
        reports.Length == 0 ? [] : await postgres.InTransactionAsync(transaction => SettleAsync(transaction, reports));

    private async Task<Receipt[]> SettleAsync(Session transaction, Report[] reports)
    {
        var ids = Array.ConvertAll(reports, report => report.Id);
        var parents = await FanOutProgress.LockParentsAsync(transaction, ids);
        var before = await LockAsync(transaction, ids);

        var commands = before.ToDictionary(command => command.Id, command => command.Expire());
        var receipts = Array.ConvertAll(reports, report => Apply(report, commands));
        Standing[] changed = [.. commands.Values.Except(before)];
        if (changed.Length == 0)
        {
            return receipts;
        }

        await WriteAsync(transaction, changed);
        var endedChildren = changed.Where(command => !command.IsOpen).ToLookup(command => command.UncountedIn);
        foreach (var parent in parents.Where(parent => endedChildren.Contains(parent.Id)))
        {
            await fanOuts.AdvanceAsync(transaction, parent, endedChildren[parent.Id].Select(child => child.State));
        }

        // Even a command that has ended makes work claimable, on a channel that was at its concurrency limit.
        switchboard.AnnounceWork(transaction, changed.Select(command => command.Channel));
        switchboard.Announce(transaction, changed.Where(one => !one.IsOpen).Select(one => Topic.Finished(one.Id)));
        return receipts;
    }

    private static Receipt Apply(Report report, Dictionary<Guid, Standing> commands)
    {
        if (!commands.TryGetValue(report.Id, out var command) || !report.Recognises(command))
        {
            return Receipt.Unknown;
        }

        var next = report.Apply(command);
        commands[report.Id] = next ?? command;
        return next is null ? Receipt.Ignored : Receipt.Accepted;
    }

    private static Task<List<Standing>> LockAsync(Session transaction, Guid[] ids) => transaction.QueryAsync(
        $"""
        SELECT id, channel_key, state::text AS state_name, statement_timestamp() AS now,
               {Command.DeadlineSql} AS deadline, timeout_seconds, attempt, failures, max_attempts, retry_at,
               lease_token, lease_expires_at, callback_secret, answered_attempt,
               CASE WHEN NOT counted THEN fanout_id END AS uncounted_in
        FROM n8n_postgresql_event_channel
        WHERE id = ANY({ids})
        ORDER BY id
        FOR UPDATE
        """,
        row => new Standing
        {
            Id = row.Get<Guid>("id"),
            Channel = row.Get<string>("channel_key"),
            State = row.Choice<CommandState>("state_name"),
            Now = row.Time("now"),
            Deadline = row.Time("deadline"),
            TimeoutSeconds = row.Get<int>("timeout_seconds"),
            Attempt = row.Get<int>("attempt"),
            Failures = row.Get<int>("failures"),
            MaxAttempts = row.Get<int>("max_attempts"),
            RetryAt = row.Get<DateTime?>("retry_at"),
            LeaseToken = row.Get<Guid?>("lease_token"),
            LeaseExpiresAt = row.Get<DateTime?>("lease_expires_at"),
            CallbackSecret = row.Get<Guid?>("callback_secret"),
            AnsweredAttempt = row.Get<int>("answered_attempt"),
            UncountedIn = row.Get<Guid?>("uncounted_in"),
        });

    private static Task<int> WriteAsync(Session transaction, Standing[] commands)
    {
        T[] Each<T>(Converter<Standing, T> column) => Array.ConvertAll(commands, column);

        // The ids are given twice so that the rows are found by index however stale the table's statistics are.
        var ids = Each(command => command.Id);
        return transaction.ExecuteAsync(
            $"""
            UPDATE n8n_postgresql_event_channel AS c
            SET state = next.state, result_data = next.result, last_error = coalesce(next.last_error, c.last_error),
                failures = next.failures, retry_at = next.retry_at, answered_attempt = next.answered_attempt,
                lease_token = next.lease_token, lease_expires_at = next.lease_expires_at,
                counted = c.counted OR next.state IN ('completed', 'error'), updated_at = statement_timestamp()
            FROM unnest(
                {ids},
                {Each(command => Json.Name(command.State))}::n8n_postgresql_event_state[],
                {Each(command => command.Result?.Text)}::jsonb[],
                {Each(command => command.LastError?.Text)}::jsonb[],
                {Each(command => command.Failures)},
                {Each(command => command.RetryAt)}::timestamptz[],
                {Each(command => command.AnsweredAttempt)},
                {Each(command => command.LeaseToken)},
                {Each(command => command.LeaseExpiresAt)}::timestamptz[]
            ) AS next (
                id, state, result, last_error, failures, retry_at, answered_attempt, lease_token, lease_expires_at)
            WHERE c.id = next.id AND c.id = ANY({ids})
            """);
    }
}
