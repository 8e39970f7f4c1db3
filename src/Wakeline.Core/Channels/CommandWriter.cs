using Wakeline.Core.Database;
using Wakeline.Core.Signals;

namespace Wakeline.Core.Channels;

/// <summary>Adds commands inside a caller's transaction. They have passed the guard or are exempt from it.</summary>
internal sealed class CommandWriter(Switchboard switchboard)
{
    public Task<List<Command>> InsertAsync(Session transaction, params NewCommand[] commands)
    {
        T[] Each<T>(Converter<NewCommand, T> column) => Array.ConvertAll(commands, column);

        switchboard.AnnounceWork(transaction, Each(command => command.Channel));
        return transaction.QueryAsync(
            Sql.Prepared(
                $"""
                INSERT INTO n8n_postgresql_event_channel
                    (id, channel_key, event_type, command, timeout_seconds, max_attempts, target, timer_id,
                     execution_id, owner, traceparent, screened)
                SELECT *, true FROM unnest(
                    {Each(command => command.Id)},
                    {Each(command => command.Channel)},
                    {Each(command => command.EventType)},
                    {Each(command => command.Text)},
                    {Each(command => command.TimeoutSeconds)},
                    {Each(command => command.MaxAttempts)},
                    {Each(command => command.Target?.ToJson().Text)}::jsonb[],
                    {Each(command => command.TimerId)},
                    {Each(command => command.ExecutionId)},
                    {Each(command => command.Owner)},
                    {Each(command => command.TraceParent)})
                RETURNING {Command.Columns}
                """),
            Command.Read);
    }
}
