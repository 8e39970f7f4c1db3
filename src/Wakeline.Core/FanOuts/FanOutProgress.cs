using Wakeline.Core.Channels;
using Wakeline.Core.Database;
using Wakeline.Core.Executions;
using Wakeline.Core.Signals;
using Wakeline.Core.Telemetry;

namespace Wakeline.Core.FanOuts;

/// <summary>
/// The one step that moves a fan-out on: count the children that have ended, then join or let more out. A child's
/// result, the orchestration and the poller all take this step under the lock of the fan-out's row. So it can be taken
/// any number of times, and the join happens once.
/// </summary>
internal sealed class FanOutProgress(
    CommandWriter writer, Errands errands, Switchboard switchboard, Hints hints, Settings settings)
{
    public static Task<FanOut?> LockAsync(Session transaction, Guid id) =>
        transaction.FindAsync($"SELECT {FanOut.Columns} FROM wakeline_fanouts WHERE id = {id} FOR UPDATE", FanOut.Read);

    /// <summary>Fan-outs are always locked before their children, since a join goes on to lock all of those.</summary>
    public static Task<List<FanOut>> LockParentsAsync(Session transaction, Guid[] commandIds) => transaction.QueryAsync(
        Sql.Prepared(
            $"""
            SELECT {FanOut.Columns} FROM wakeline_fanouts
            WHERE id = ANY(ARRAY(
                SELECT DISTINCT fanout_id FROM n8n_postgresql_event_channel WHERE id = ANY({commandIds})))
            ORDER BY id
            FOR UPDATE
            """),
        FanOut.Read);

    /// <param name="transaction">Holds the fan-out's lock.</param>
    /// <param name="fanOut">As it was read under that lock.</param>
    /// <param name="justEnded">The states of children that this transaction has ended and marked as counted.</param>
    /// <param name="otherwise">An ending to impose if the fan-out would go on.</param>
    public async Task<FanOut> AdvanceAsync(
        Session transaction, FanOut fanOut, IEnumerable<CommandState> justEnded, Ending? otherwise = null)
    {
        CommandState[] ended = [.. justEnded, .. await CountEndedBySqlAsync(transaction, fanOut.Id)];
        var next = fanOut switch
        {
            { IsRunning: true } => await TallyAsync(transaction, fanOut, ended, otherwise),
            { HasStragglers: true } => await CallOffAsync(transaction, fanOut),
            _ => fanOut,
        };
        if (next == fanOut)
        {
            return fanOut;
        }

        var saved = await SaveAsync(transaction, next);
        await errands.WakeAsync(transaction, saved.IsRunning ? [] : [saved.ExecutionId]);
        return saved;
    }

    public void Hint(Session transaction, FanOut fanOut) =>
        transaction.AfterCommit(() => hints.Add(new Hint.FanOut(fanOut.Id, fanOut.Round, fanOut.IsRunning)));

    private static Task<List<CommandState>> CountEndedBySqlAsync(Session transaction, Guid id) =>
        transaction.QueryAsync(
            $"""
            UPDATE n8n_postgresql_event_channel SET counted = true
            WHERE fanout_id = {id} AND NOT counted AND state IN ('completed', 'error')
            RETURNING state::text AS state_name
            """,
            row => row.Choice<CommandState>("state_name"));

    private async Task<FanOut> TallyAsync(Session transaction, FanOut fanOut, CommandState[] ended, Ending? otherwise)
    {
        var tallied = fanOut with
        {
            Completed = fanOut.Completed + ended.Count(state => state == CommandState.Completed),
            Failed = fanOut.Failed + ended.Count(state => state == CommandState.Error),
        };
        return (Ending.Of(tallied) ?? otherwise) is { } ending
            ? await EndAsync(transaction, tallied, ending)
            : await ReleaseAsync(transaction, tallied);
    }

    private async Task<FanOut> ReleaseAsync(Session transaction, FanOut fanOut)
    {
        if (fanOut.Room == 0)
        {
            return fanOut;
        }

        // A child's own timeout is the rest of the fan-out's, rounded up so that the fan-out's comes first.
        var route = fanOut.Target.Route(fanOut.Id);
        var released = await transaction.ExecuteAsync(
            $"""
            WITH first AS MATERIALIZED (
                SELECT fanout_index FROM wakeline_fanout_items
                WHERE fanout_id = {fanOut.Id} ORDER BY fanout_index LIMIT {fanOut.Room}
            ), items AS (
                DELETE FROM wakeline_fanout_items
                WHERE fanout_id = {fanOut.Id} AND fanout_index <= (SELECT max(fanout_index) FROM first)
                RETURNING *
            )
            INSERT INTO n8n_postgresql_event_channel
                (id, command, fanout_id, fanout_index, attempt, answered_attempt, callback_secret,
                 channel_key, event_type, target, max_attempts, screened, timeout_seconds, owner, traceparent)
            SELECT command_id, command, fanout_id, fanout_index, attempt, answered_attempt, callback_secret,
                   {route.Channel}, {route.EventType}, {route.Handler?.ToJson()}, {fanOut.MaxAttempts}, true,
                   ceil(date_part('epoch', {fanOut.Deadline} - now())), {fanOut.Owner}, {fanOut.TraceParent}
            FROM items
            """);
        switchboard.AnnounceWork(transaction, route.Channel);
        if (!settings.FastPath)
        {
            // This instance will not deliver them unasked, so have the orchestration ask.
            Hint(transaction, fanOut);
        }

        return fanOut with { Waiting = fanOut.Waiting - released };
    }

    private async Task<FanOut> EndAsync(Session transaction, FanOut fanOut, Ending ending)
    {
        var ended = ending.Apply(fanOut) with { UpdatedAt = fanOut.Now };
        var join = FanOutTelemetry.Joined(transaction, ended);
        if (ended.Notify is { } listener)
        {
            var notice = NewCommand.Notice(listener, RawJson.Of(ended), ended.Owner);
            await writer.InsertAsync(transaction, notice with { TraceParent = join });
        }

        switchboard.Announce(transaction, [Topic.Finished(ended.Id)]);
        Hint(transaction, ended);
        return fanOut.Unfinished > fanOut.Waiting ? await CallOffAsync(transaction, ended) : ended;
    }

    // Locked rows are left for a later step. A worker that uses plain SQL may hold one for as long as it works, and
    // waiting for it here would stop the poller, and all who need this fan-out's lock.
    private async Task<FanOut> CallOffAsync(Session transaction, FanOut ended)
    {
        var calledOff = await transaction.QueryAsync(
            $"""
            WITH free AS MATERIALIZED (
                SELECT id FROM n8n_postgresql_event_channel
                WHERE fanout_id = {ended.Id} AND state IN ('sent', 'processing')
                FOR UPDATE SKIP LOCKED
            )
            UPDATE n8n_postgresql_event_channel
            SET state = 'error', result_data = {Ending.ChildResult(ended)}, counted = true, updated_at = now(),
                lease_token = NULL, lease_expires_at = NULL
            WHERE id = ANY(ARRAY(SELECT id FROM free))
            RETURNING id
            """,
            row => row.Get<Guid>("id"));
        switchboard.Announce(transaction, calledOff.Select(Topic.Finished));

        var hasStragglers = await transaction.FindAsync(
            $"""
            SELECT FROM n8n_postgresql_event_channel
            WHERE fanout_id = {ended.Id} AND state IN ('sent', 'processing') LIMIT 1
            """,
            _ => true);
        return ended with { HasStragglers = hasStragglers };
    }

    private static async Task<FanOut> SaveAsync(Session transaction, FanOut fanOut)
    {
        await transaction.ExecuteAsync(
            $"""
            UPDATE wakeline_fanouts
            SET state = {Json.Name(fanOut.State)}, error = {fanOut.Error}, waiting = {fanOut.Waiting},
                completed = {fanOut.Completed}, failed = {fanOut.Failed}, has_stragglers = {fanOut.HasStragglers},
                updated_at = {fanOut.Now}
            WHERE id = {fanOut.Id}
            """);
        return fanOut with { UpdatedAt = fanOut.Now };
    }
}
