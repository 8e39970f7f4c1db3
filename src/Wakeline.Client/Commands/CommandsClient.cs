namespace Wakeline.Client;

/// <summary>The calls about commands. To do work, <see cref="Worker"/> is simpler than claiming by hand.</summary>
public sealed class CommandsClient
{
    private readonly Transport _transport;

    internal CommandsClient(Transport transport) => _transport = transport;

    /// <summary>Returns once the command is stored. A repeat with the same key and command gives the first.</summary>
    public Task<Command> SendAsync(
        string channel,
        NewCommand command,
        string? idempotencyKey = null,
        CancellationToken cancellationToken = default) =>
        _transport.SendAsync<Command>(
            HttpMethod.Post, On(channel, "commands"), command, idempotencyKey, cancellationToken);

    /// <summary>Sends all of the commands or none, and returns them in the same order.</summary>
    public async Task<IReadOnlyList<Command>> SendBatchAsync(
        string channel,
        IEnumerable<NewCommand> commands,
        string? idempotencyKey = null,
        CancellationToken cancellationToken = default)
    {
        var sending = _transport.SendAsync<Page<Command>>(
            HttpMethod.Post, On(channel, "batches"), new { commands }, idempotencyKey, cancellationToken);
        return (await sending.ConfigureAwait(false)).Data;
    }

    /// <summary>Reads a command. An unknown id throws, with the code <c>not_found</c>.</summary>
    public Task<Command> GetAsync(Guid id, CancellationToken cancellationToken = default) =>
        _transport.GetAsync<Command>($"commands/{id}", cancellationToken);

    /// <summary>Returns the command when it has finished, or unfinished once the timeout, if any, has passed.</summary>
    public Task<Command> WaitAsync(Guid id, TimeSpan? timeout = null, CancellationToken cancellationToken = default) =>
        _transport.WaitAsync<Command>($"commands/{id}", command => command.IsFinished, timeout, cancellationToken);

    /// <summary>Lists commands, oldest first, fetching more as they are needed.</summary>
    public IAsyncEnumerable<Command> ListAsync(
        string? channel = null, CommandState? state = null, CancellationToken cancellationToken = default) =>
        _transport.ListAsync<Command>(
            $"commands?limit=1000&channel={Uri.EscapeDataString(channel ?? "")}&state={state}", cancellationToken);

    /// <summary>Ends a command as an error. A repeat is harmless; one that ended in another way throws.</summary>
    public Task<Command> CancelAsync(Guid id, CancellationToken cancellationToken = default) =>
        _transport.PostAsync<Command>($"commands/{id}/cancel", null, cancellationToken);

    /// <summary>Sends a failed command again, with all its attempts and time. Any other command throws.</summary>
    public Task<Command> RetryAsync(Guid id, CancellationToken cancellationToken = default) =>
        _transport.PostAsync<Command>($"commands/{id}/retry", null, cancellationToken);

    /// <summary>
    /// Takes the oldest commands of a channel under a lease; there may be none. If the call is cancelled just as the
    /// server answers, the commands stay held until their lease runs out.
    /// </summary>
    public async Task<IReadOnlyList<Command>> ClaimAsync(
        string channel, ClaimOptions? options = null, CancellationToken cancellationToken = default)
    {
        var claiming = _transport.PostAsync<Page<Command>>(On(channel, "claims"), options, cancellationToken);
        return (await claiming.ConfigureAwait(false)).Data;
    }

    /// <summary>Reports results, and says for each whether it counted. One whose lease is lost does not.</summary>
    public Task<IReadOnlyList<bool>> CompleteAsync(
        IEnumerable<CommandResult> results, CancellationToken cancellationToken = default)
    {
        var entries = results.Select(one => new { one.Command.Id, one.Command.LeaseToken, one.Result });
        return AcknowledgeAsync("results", new { results = entries }, cancellationToken);
    }

    /// <summary>Extends the leases of claimed commands, and says for each whether it is still held.</summary>
    public Task<IReadOnlyList<bool>> HeartbeatAsync(
        IEnumerable<Command> commands, CancellationToken cancellationToken = default)
    {
        var leases = commands.Select(command => new { command.Id, command.LeaseToken });
        return AcknowledgeAsync("heartbeats", new { leases }, cancellationToken);
    }

    private async Task<IReadOnlyList<bool>> AcknowledgeAsync(string path, object body, CancellationToken cancel)
    {
        var page = await _transport.PostAsync<Page<Acknowledgement>>(path, body, cancel).ConfigureAwait(false);
        return [.. page.Data.Select(one => one.Accepted)];
    }

    private static string On(string channel, string route) => $"channels/{Uri.EscapeDataString(channel)}/{route}";

    private sealed record Acknowledgement(bool Accepted);
}
