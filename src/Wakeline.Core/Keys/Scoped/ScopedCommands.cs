using Wakeline.Core.Channels;
using Wakeline.Core.Database;
using Wakeline.Core.Input;

namespace Wakeline.Core.Keys.Scoped;

/// <summary>Sending and reading commands, within a key's grants.</summary>
internal sealed class ScopedCommands(CommandStore commands, Postgres postgres)
{
    public async Task<Command> SendAsync(ApiKey key, NewCommand command, IdempotencyKey? once) =>
        await SendAsync(key, command.Channel, [command], once) is [var sent]
            ? sent
            : throw new RefusalException(
                Refusal.NotFound, "not_found", "The command that this Idempotency-Key made has been deleted.");

    public Task<List<Command>> SendAsync(ApiKey key, string channel, NewCommand[] batch, IdempotencyKey? once)
    {
        key.RequireChannel(channel);
        var owned = key.Owner is null ? batch : Array.ConvertAll(batch, command => command with { Owner = key.Owner });
        return commands.SendAsync(channel, owned, once);
    }

    public async Task<Command> WaitAsync(ApiKey key, Guid id, TimeSpan patience, CancellationToken cancel)
    {
        await RequireSeenAsync(key, id);
        return await commands.WaitAsync(id, patience, cancel);
    }

    public Task<Page<Command>> ListAsync(ApiKey key, CommandFilter filter, PageRequest<Position> page) =>
        commands.ListAsync(filter with { Owner = key.Owner, Inbox = key.Inbox }, page);

    public async Task<Command> CancelAsync(ApiKey key, Guid id)
    {
        await RequireSeenAsync(key, id);
        return await commands.CancelAsync(id);
    }

    /// <summary>This sends it again, so it is not enough that the command is the key's own.</summary>
    public async Task<Command> RetryAsync(ApiKey key, Guid id)
    {
        if (!key.IsAdmin)
        {
            await RequireSeenAsync(key, id);
            var target = await postgres.FindAsync(
                $"SELECT channel_key, event_type, target FROM n8n_postgresql_event_channel WHERE id = {id}",
                row => row.Json("target")?.To<Target>()
                    ?? new ChannelTarget(row.Get<string>("channel_key"), row.Get<string>("event_type")));
            key.RequireTarget(target ?? throw RefusalException.NotFound("command", id), "target");
        }

        return await commands.RetryAsync(id);
    }

    public async ValueTask RequireSeenAsync(ApiKey key, Guid id)
    {
        if (!key.SeesAll && !(await FindSeenAsync(key, [id])).Contains(id))
        {
            throw RefusalException.NotFound("command", id);
        }
    }

    /// <summary>Those of the ids whose commands exist and are the key's to see.</summary>
    public async Task<HashSet<Guid>> FindSeenAsync(ApiKey key, Guid[] ids)
    {
        var found = await postgres.QueryAsync(
            $"SELECT id, channel_key, owner FROM n8n_postgresql_event_channel WHERE id = ANY({ids})",
            row => (
                Id: row.Get<Guid>("id"),
                IsSeen: key.SeesCommand(row.Get<string>("channel_key"), row.Get<string?>("owner"))));
        return [.. found.Where(command => command.IsSeen).Select(command => command.Id)];
    }
}
