using Wakeline.Core.Channels.Settlement;
using Wakeline.Core.Database;
using Wakeline.Core.Input;
using Wakeline.Core.Signals;

namespace Wakeline.Core.Channels;

internal enum ListOrder
{
    Oldest,
    Newest,
}

internal sealed record CommandFilter(string? Channel, CommandState? State, Guid? TimerId, ListOrder Order)
{
    /// <summary>If given, only this owner's commands are listed, and those on <see cref="Inbox"/>.</summary>
    public string? Owner { get; init; }

    public string? Inbox { get; init; }

    public static CommandFilter Read(Fields query) => new(
        query["channel"]?.Text(),
        query["state"]?.Choice<CommandState>(),
        query["timerId"]?.Id(),
        query["order"]?.Choice<ListOrder>() ?? ListOrder.Oldest);
}

/// <summary>What a sender does with commands: send, wait for, list, cancel and retry.</summary>
internal sealed class CommandStore(
    Postgres postgres,
    CommandGuard guard,
    CommandWriter writer,
    Settler settler,
    Floors floors,
    Switchboard switchboard)
{
    // One statement is a transaction by itself.
    private readonly Batcher<NewCommand, Command> _singles =
        new(async commands =>
        {
            var sent = await postgres.ReadAsync(session => writer.InsertAsync(session, commands));
            var byId = sent.ToDictionary(command => command.Id);
            return Array.ConvertAll(commands, command => byId[command.Id]);
        });

    /// <summary>Sends all or none. A repeat under the same key gives the first commands as they are now.</summary>
    public async Task<List<Command>> SendAsync(string channel, NewCommand[] commands, IdempotencyKey? key)
    {
        if (key is null && commands is [{ Text.Length: <= Batcher.MostBytesEach } one] && CommandGuard.Passes(one.Text))
        {
            return [await _singles.AddAsync(one)];
        }

        return await postgres.InTransactionAsync(async transaction =>
        {
            if (await transaction.FindOrReserveAsync(key, Array.ConvertAll(commands, command => command.Id)) is { } ids)
            {
                return await transaction.QueryAsync(ById(ids), Command.Read);
            }

            await guard.RefuseDangerousAsync(transaction, channel, commands.Select(each => (each.Field, each.Text)));
            return await writer.InsertAsync(transaction, commands);
        });
    }

    public async Task<Command> GetAsync(Guid id) =>
        await postgres.FindAsync(ById([id]), Command.Read) ?? throw RefusalException.NotFound("command", id);

    /// <summary>Returns the command once it has finished, or as it is when the patience runs out.</summary>
    public Task<Command> WaitAsync(Guid id, TimeSpan patience, CancellationToken cancel) =>
        switchboard.WaitUntilAsync(
            Topic.Finished(id), () => GetFreshAsync(id), command => command.IsFinished, patience, cancel);

    /// <summary>The same for many commands, which share the patience.</summary>
    public async Task<List<Command>> WaitAsync(List<Command> commands, TimeSpan patience, CancellationToken cancel)
    {
        Guid[] ids = [.. commands.Select(command => command.Id)];
        var until = Environment.TickCount64 + patience.TotalMilliseconds;
        while (commands.FindLast(command => !command.IsFinished) is { } open && Environment.TickCount64 < until)
        {
            var seen = await WaitAsync(open.Id, TimeSpan.FromMilliseconds(until - Environment.TickCount64), cancel);
            commands = await postgres.QueryAsync(ById(ids), Command.Read);
            if (!seen.IsFinished)
            {
                break;
            }
        }

        return commands;
    }

    public async Task<Page<Command>> ListAsync(CommandFilter filter, PageRequest<Position> page)
    {
        var (beyond, direction, start) = filter.Order == ListOrder.Oldest
            ? (new SqlText(">"), new SqlText("ASC"), Position.First)
            : (new SqlText("<"), new SqlText("DESC"), Position.Last);
        var after = page.After ?? start;
        var floor = filter.State is CommandState.Sent or CommandState.Processing
            ? await postgres.ReadAsync(session => floors.FindAsync(session, filter.Channel).AsTask())
            : null;

        // Of two places to start at, an index scan may take the earlier.
        if (filter.Order == ListOrder.Oldest && floor is { } lowest && after.CreatedAt < lowest)
        {
            after = new Position(lowest.AddMicroseconds(-1), Position.Last.Id);
        }

        // Spelled out, not bound, so that the planner can match it to a partial index.
        var inState = new SqlText(filter.State is { } state ? $"state = '{Json.Name(state)}'" : "true");
        var rows = await postgres.QueryAsync(
            $"""
            SELECT {Command.Columns} FROM n8n_postgresql_event_channel
            WHERE (created_at, id) {beyond} ({after.CreatedAt.ToUniversalTime()}, {after.Id})
              AND {inState}
              AND ({floor is null} OR created_at >= {floor})
              AND ({filter.Channel is null} OR channel_key = {filter.Channel})
              AND ({filter.TimerId is null} OR timer_id = {filter.TimerId})
              AND ({filter.Owner is null} OR owner = {filter.Owner} OR channel_key = {filter.Inbox})
            ORDER BY created_at {direction}, id {direction}
            LIMIT {page.Probe}
            """,
            Command.Read);
        return page.Cut(rows, command => new Position(command.CreatedAt, command.Id));
    }

    /// <summary>Cancelling twice is harmless; a command that has ended in another way is refused.</summary>
    public async Task<Command> CancelAsync(Guid id)
    {
        await settler.SettleAsync(new Cancellation(id));
        var command = await GetAsync(id);
        return command is { State: CommandState.Error, Result: { } result } && Outcome.IsCancellation(result)
            ? command
            : throw RefusalException.WrongState($"The command has already ended as {Json.Name(command.State)}.");
    }

    /// <summary>Sends a failed command again, with all its attempts and its whole timeout.</summary>
    public async Task<Command> RetryAsync(Guid id)
    {
        var restarted = await postgres.InTransactionAsync(async transaction =>
        {
            var commands = await transaction.QueryAsync(
                $"""
                UPDATE n8n_postgresql_event_channel
                SET state = 'sent', last_error = result_data, result_data = NULL, failures = 0, retry_at = now(),
                    restarted_at = now(), updated_at = now(), lease_token = NULL, lease_expires_at = NULL
                WHERE id = {id} AND state = 'error' AND fanout_id IS NULL
                RETURNING {Command.Columns}
                """,
                Command.Read);
            switchboard.AnnounceWork(transaction, commands.Select(command => command.Channel));
            return commands.SingleOrDefault();
        });
        return restarted ?? throw RefusalException.WrongState(await GetAsync(id) switch
        {
            { FanoutId: { } fanOut } => $"The command is a child of the fan-out {fanOut}. Retry the fan-out.",
            var command => $"Only a failed command can be retried, and this one is {Json.Name(command.State)}.",
        });
    }

    /// <summary>Spares a reader the poller's interval. Our clock only decides whether to ask the database.</summary>
    private async Task<Command> GetFreshAsync(Guid id)
    {
        var command = await GetAsync(id);
        if (command.IsFinished || command.Deadline > DateTime.UtcNow)
        {
            return command;
        }

        // A reader does not wait for a row that another program has locked.
        var isFree = await postgres.FindAsync(
            $"SELECT FROM n8n_postgresql_event_channel WHERE id = {id} FOR UPDATE SKIP LOCKED", _ => true);
        if (isFree)
        {
            await settler.SettleAsync(new Overdue(id));
        }

        return await GetAsync(id);
    }

    private static Sql ById(Guid[] ids) =>
        Sql.Prepared($"SELECT {Command.Columns} FROM n8n_postgresql_event_channel WHERE id = ANY({ids}) ORDER BY id");
}
