using Wakeline.Core.Channels;
using Wakeline.Core.Channels.Settlement;
using Wakeline.Core.Database;
using Wakeline.Core.Input;
using Wakeline.Core.Signals;
using Wakeline.Workflows.Telemetry;

namespace Wakeline.Core.Timers;

internal delegate Task<Timer> Admit(Session transaction, Timer timer, DateTime now);

/// <summary>What an owner does with timers: set, list, cancel, fire, pause and resume.</summary>
internal sealed class TimerStore(Postgres postgres, Alarms alarms, Switchboard switchboard, Settings settings)
{
    private static readonly RawJson Withdrawn =
        Outcome.Failure(Outcome.CancelledCode, "The timer was cancelled or replaced before this was delivered.").Result;

    /// <summary>Sets a timer, in place of the owner's live timer of the same name if there is one.</summary>
    public Task<Timer> SetAsync(Field request, IdempotencyKey? key) => SetAsync(request, key, (_, timer, _) =>
        timer.Owner.StartsWith(ChannelName.InternalPrefix, StringComparison.Ordinal)
            ? throw RefusalException.Invalid("owner", $"must not begin with \"{ChannelName.InternalPrefix}\".")
            : Task.FromResult(timer));

    /// <summary>The same for any owner. <paramref name="admit"/> may refuse the timer, or add to it.</summary>
    public Task<Timer> SetAsync(Field request, IdempotencyKey? key, Admit admit) =>
        postgres.InTransactionAsync(transaction => SetAsync(transaction, request, key, admit));

    /// <summary>Cancels what the nodes of a workflow have set, in all of its conversations.</summary>
    public static async Task CancelAllOfAsync(Session transaction, string workflowId)
    {
        var owner = TimerCaller.OwnerOf(workflowId);
        var live = await transaction.QueryAsync(
            $"""
            SELECT id FROM wakeline_timers
            WHERE state IN ('sleeping', 'paused') AND (owner = {owner} OR starts_with(owner, {owner + ":"}))
            FOR UPDATE
            """,
            row => row.Get<Guid>("id"));
        foreach (var id in live)
        {
            await CancelAsync(transaction, id, replacedBy: null);
        }
    }

    private async Task<Timer> SetAsync(Session transaction, Field request, IdempotencyKey? key, Admit admit)
    {
        // The key comes first: a repeat may arrive when it is too late to set the timer anew.
        var id = Ids.Next();
        if (await transaction.FindOrReserveAsync(key, [id]) is [var first])
        {
            return await LockAsync(transaction, first);
        }

        var now = await transaction.NowAsync();
        var timer = await admit(transaction, NewTimer.Read(id, request, now, settings.MinRecurrence), now);
        await WorkflowTarget.RefuseUnknownAsync(transaction, timer.Target, "target");

        // An owner's requests take turns, so that two of them cannot both take one name or the last place.
        await transaction.ExecuteAsync(
            $"SELECT pg_advisory_xact_lock(hashtext('wakeline_timers'), hashtext({timer.Owner}))");
        var replaced = await transaction.FindAsync(
            $"""
            SELECT id FROM wakeline_timers
            WHERE owner = {timer.Owner} AND name = {timer.Name} AND state IN ('sleeping', 'paused')
            FOR UPDATE
            """,
            row => row.Get<Guid?>("id"));
        if (replaced is { } old)
        {
            await CancelAsync(transaction, old, replacedBy: timer.Id);
        }
        else
        {
            await RefuseOverCapAsync(transaction, timer.Owner);
        }

        alarms.Hint(transaction, timer, now);
        return await InsertAsync(transaction, timer);
    }

    /// <summary>Gives one of Wakeline's own owners exactly these timers. One that it has keeps its slot.</summary>
    public async Task ReplaceAllAsync(Session transaction, string owner, IReadOnlyList<Timer> wanted, DateTime now)
    {
        static object Essence(Timer timer) => (timer.Name, timer.Target, timer.Every, timer.Cron, timer.TimeZone);

        var live = await transaction.QueryAsync(
            $"SELECT * FROM wakeline_timers WHERE owner = {owner} AND state IN ('sleeping', 'paused') FOR UPDATE",
            Timer.Read);
        foreach (var old in live.ExceptBy(wanted.Select(Essence), Essence))
        {
            await CancelAsync(transaction, old.Id, replacedBy: null);
        }

        foreach (var timer in wanted.ExceptBy(live.Select(Essence), Essence))
        {
            alarms.Hint(transaction, await InsertAsync(transaction, timer), now);
        }
    }

    public async Task<Timer> GetAsync(Guid id) =>
        await postgres.FindAsync($"SELECT * FROM wakeline_timers WHERE id = {id}", Timer.Read)
        ?? throw RefusalException.NotFound("timer", id);

    /// <summary>Returns the timer within a second of its end, or as it is when the patience runs out.</summary>
    public Task<Timer> WaitAsync(Guid id, TimeSpan patience, CancellationToken cancel) =>
        switchboard.WaitUntilAsync(
            Topic.Finished(id), () => GetAsync(id), timer => !timer.IsLive, patience, cancel);

    /// <summary>A replaced timer is listed only among the cancelled.</summary>
    public async Task<Page<Timer>> ListAsync(TimerFilter filter, PageRequest<TimerPlace> page)
    {
        var (owner, state, order) = (filter.Owner, filter.State, filter.Order);
        var after = page.After ?? TimerPlace.Start(order);
        var sorted = new SqlText(order switch
        {
            TimerOrder.Newest => "created_at DESC, id DESC",
            TimerOrder.Next => "next_at, id",
            TimerOrder.Owner => "owner, name, id",
            _ => "created_at, id",
        });
        var (createdAt, nextAt) = (after.CreatedAt.ToUniversalTime(), after.NextAt.ToUniversalTime());
        var rows = await postgres.QueryAsync(
            $"""
            SELECT * FROM wakeline_timers
            WHERE ({order != TimerOrder.Oldest} OR (created_at, id) > ({createdAt}, {after.Id}))
              AND ({order != TimerOrder.Newest} OR (created_at, id) < ({createdAt}, {after.Id}))
              AND ({order != TimerOrder.Next} OR (next_at, id) > ({nextAt}, {after.Id}))
              AND ({order != TimerOrder.Owner}
                   OR (owner, name, id) > ({after.Owner ?? ""}, {after.Name ?? ""}, {after.Id}))
              AND ({owner is null} OR owner = {owner})
              AND ({state is null} OR state = {Json.Name(state.GetValueOrDefault())})
              AND ({state is not null} OR replaced_by IS NULL)
              AND ({filter.Name is null} OR name = {filter.Name})
              AND ({!filter.OnlyLive && order != TimerOrder.Next} OR state IN ('sleeping', 'paused'))
            ORDER BY {sorted}
            LIMIT {page.Probe}
            """,
            Timer.Read);
        return page.Cut(rows, timer => TimerPlace.Of(timer, order));
    }

    /// <summary>A timer that has ended and has no firing waiting stays as it is.</summary>
    public Task<Timer> CancelAsync(Guid id) => postgres.InTransactionAsync(async transaction =>
    {
        await LockAsync(transaction, id);
        await CancelAsync(transaction, id, replacedBy: null);
        return await LockAsync(transaction, id);
    });

    public Task<Timer> FireAsync(Guid id) => ChangeAsync(id, "fired", FiringPlan.Early);

    public Task<Timer> PauseAsync(Guid id) =>
        ChangeAsync(id, "paused", (timer, _) => new FiringPlan(timer with { State = TimerState.Paused }, []));

    /// <summary>A recurring timer skips the slots of its pause. One that fires once is due as it was.</summary>
    public Task<Timer> ResumeAsync(Guid id) => ChangeAsync(id, "resumed", (timer, now) =>
    {
        var next = timer.NextAt;
        if (timer.State == TimerState.Paused && next < now && timer.Recurrence() is { } schedule)
        {
            next = schedule.Next(next.Value, now);
        }

        return new FiringPlan((timer with { State = TimerState.Sleeping }).MoveTo(next), []);
    });

    private Task<Timer> ChangeAsync(Guid id, string verb, Func<Timer, DateTime, FiringPlan> change) =>
        postgres.InTransactionAsync(async transaction =>
        {
            var timer = await LockAsync(transaction, id);
            if (!timer.IsLive)
            {
                throw RefusalException.WrongState(
                    $"The timer \"{timer.Name}\" is {Json.Name(timer.State)} and cannot be {verb}. Set it again.");
            }

            var now = await transaction.NowAsync();
            var plan = change(timer, now);
            await alarms.CarryOutAsync(transaction, plan);
            alarms.Hint(transaction, plan.After, now);
            return await LockAsync(transaction, id);
        });

    private static async Task<Timer> LockAsync(Session transaction, Guid id) =>
        await transaction.FindAsync($"SELECT * FROM wakeline_timers WHERE id = {id} FOR UPDATE", Timer.Read)
        ?? throw RefusalException.NotFound("timer", id);

    // Firings that still wait are withdrawn. One that is being handled may finish, for that is often the very agent
    // that is cancelling, but its attempts are used up, so that it is not tried again.
    private static Task<int> CancelAsync(Session transaction, Guid id, Guid? replacedBy) => transaction.ExecuteAsync(
        $"""
        WITH withdrawn AS (
            UPDATE n8n_postgresql_event_channel
            SET failures = max_attempts, updated_at = now(),
                state = CASE WHEN state = 'sent' THEN 'error' ELSE state END,
                result_data = CASE WHEN state = 'sent' THEN {Withdrawn} END
            WHERE timer_id = {id} AND state IN ('sent', 'processing')
            RETURNING state
        )
        UPDATE wakeline_timers SET state = 'cancelled', next_at = NULL, replaced_by = {replacedBy}, updated_at = now()
        WHERE id = {id}
          AND (state IN ('sleeping', 'paused')
               OR state = 'done' AND EXISTS (SELECT FROM withdrawn WHERE state = 'error'))
        """);

    private async Task RefuseOverCapAsync(Session transaction, string owner)
    {
        var live = await transaction.FindAsync(
            $"SELECT count(*) FROM wakeline_timers WHERE owner = {owner} AND state IN ('sleeping', 'paused')",
            row => row.Get<long>("count"));
        if (live >= settings.MaxTimersPerOwner)
        {
            var message = $"The owner \"{owner}\" has {live} timers, which is the limit. Cancel one, or reuse a name.";
            throw new RefusalException(Refusal.NotAllowed, "too_many_timers", message, "owner");
        }
    }

    private static async Task<Timer> InsertAsync(Session transaction, Timer timer) => (await transaction.QueryAsync(
        $"""
        INSERT INTO wakeline_timers
            (id, owner, name, state, prompt, data, target, every_seconds, cron, time_zone, until, max_fires, missed,
             shard, next_at, traceparent)
        VALUES ({timer.Id}, {timer.Owner}, {timer.Name}, 'sleeping', {timer.Prompt}, {timer.Data?.Text},
                {timer.Target.ToJson()}, {timer.Every}, {timer.Cron}, {timer.TimeZone}, {timer.Until}::timestamptz,
                {timer.MaxFires}, {Json.Name(timer.Missed)}, {timer.Shard}, {timer.NextAt}, {Tracing.Current})
        RETURNING *
        """,
        Timer.Read)).Single();
}
