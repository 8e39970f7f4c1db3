using Wakeline.Core.Database;
using Wakeline.Core.Telemetry;

namespace Wakeline.Core.Channels.Settlement;

/// <summary>Reads and writes where commands stand.</summary>
internal static class StandingRows
{
    public static Task<List<Standing>> LockAsync(Session transaction, Guid[] ids) => transaction.QueryAsync(
        Sql.Prepared(
            $"""
            SELECT id, channel_key, state::text AS state_name, statement_timestamp() AS now,
                   {Command.DeadlineSql} AS deadline, timeout_seconds, attempt, failures, max_attempts, retry_at,
                   lease_token, lease_expires_at, callback_secret, answered_attempt, execution_id,
                   CASE WHEN NOT counted THEN fanout_id END AS uncounted_in, {CommandTrail.Columns}
            FROM n8n_postgresql_event_channel
            WHERE id = ANY({ids})
            ORDER BY id
            FOR UPDATE
            """),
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
            ExecutionId = row.Get<long?>("execution_id"),
            UncountedIn = row.Get<Guid?>("uncounted_in"),
            Trail = CommandTrail.Read(row),
        });

    // A retried child has no row until maxParallel lets it out. Till then it stands as it ended: reports are too late.
    public static Task<List<Standing>> FindRequeuedAsync(Session transaction, Guid[] ids) => transaction.QueryAsync(
        $"""
        SELECT command_id, attempt, callback_secret, now() AS now FROM wakeline_fanout_items
        WHERE command_id = ANY({ids}) AND callback_secret IS NOT NULL
        """,
        row => new Standing
        {
            Id = row.Get<Guid>("command_id"),
            Channel = "",
            State = CommandState.Error,
            Now = row.Time("now"),
            Deadline = row.Time("now"),
            Attempt = row.Get<int>("attempt"),
            CallbackSecret = row.Get<Guid>("callback_secret"),
        });

    // A child that was let out after the parents were locked stays uncounted, for its fan-out's next step to find.
    public static Task<int> WriteAsync(Session transaction, Standing[] commands, Guid[] lockedParents)
    {
        T[] Each<T>(Converter<Standing, T> column) => Array.ConvertAll(commands, column);

        // The ids are given twice so that the rows are found by index however stale the table's statistics are.
        var ids = Each(command => command.Id);
        return transaction.ExecuteAsync(
            Sql.Prepared(
                $"""
                UPDATE n8n_postgresql_event_channel AS c
                SET state = next.state, result_data = next.result, last_error = coalesce(next.last_error, c.last_error),
                    failures = next.failures, retry_at = next.retry_at, answered_attempt = next.answered_attempt,
                    lease_token = next.lease_token, lease_expires_at = next.lease_expires_at,
                    updated_at = statement_timestamp(),
                    counted = c.counted
                        OR next.state IN ('completed', 'error') AND (c.fanout_id = ANY({lockedParents})) IS TRUE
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
                """));
    }
}
