namespace Wakeline.Client;

/// <summary>The calls about timers. An unknown id throws, with the code <c>not_found</c>.</summary>
public sealed class TimersClient
{
    private readonly Transport _transport;

    internal TimersClient(Transport transport) => _transport = transport;

    /// <summary>Sets a timer, and cancels the owner's live timer of the same name if there is one.</summary>
    public Task<AgentTimer> SetAsync(
        NewTimer timer, string? idempotencyKey = null, CancellationToken cancellationToken = default) =>
        _transport.SendAsync<AgentTimer>(HttpMethod.Post, "timers", timer, idempotencyKey, cancellationToken);

    /// <summary>Reads a timer as it is now.</summary>
    public Task<AgentTimer> GetAsync(Guid id, CancellationToken cancellationToken = default) =>
        _transport.GetAsync<AgentTimer>($"timers/{id}", cancellationToken);

    /// <summary>Returns the timer when it is done or cancelled, or as it is once the timeout has passed.</summary>
    public Task<AgentTimer> WaitAsync(
        Guid id, TimeSpan? timeout = null, CancellationToken cancellationToken = default) =>
        _transport.WaitAsync<AgentTimer>(
            $"timers/{id}", seen => seen.State is TimerState.Done or TimerState.Cancelled, timeout, cancellationToken);

    /// <summary>Lists the commands that a timer's firings have made, oldest first.</summary>
    public IAsyncEnumerable<Command> FiringsAsync(Guid id, CancellationToken cancellationToken = default) =>
        _transport.ListAsync<Command>($"commands?limit=1000&timerId={id}", cancellationToken);

    /// <summary>Lists timers, oldest first. Replaced ones are listed only when the cancelled are asked for.</summary>
    public IAsyncEnumerable<AgentTimer> ListAsync(
        string? owner = null, TimerState? state = null, CancellationToken cancellationToken = default) =>
        _transport.ListAsync<AgentTimer>(
            $"timers?limit=1000&owner={Uri.EscapeDataString(owner ?? "")}&state={state}", cancellationToken);

    /// <summary>Cancels a timer and withdraws its undelivered firings. A repeat is harmless.</summary>
    public Task<AgentTimer> CancelAsync(Guid id, CancellationToken cancellationToken = default) =>
        _transport.SendAsync<AgentTimer>(HttpMethod.Delete, $"timers/{id}", null, null, cancellationToken);

    /// <summary>Fires a timer now. A recurring one keeps its next slot; one that has ended throws.</summary>
    public Task<AgentTimer> FireAsync(Guid id, CancellationToken cancellationToken = default) =>
        _transport.PostAsync<AgentTimer>($"timers/{id}/fire", null, cancellationToken);

    /// <summary>Keeps a timer from firing. A repeat is harmless; one that has ended throws.</summary>
    public Task<AgentTimer> PauseAsync(Guid id, CancellationToken cancellationToken = default) =>
        _transport.PostAsync<AgentTimer>($"timers/{id}/pause", null, cancellationToken);

    /// <summary>Lets a timer fire again. A recurring one skips the slots of its pause; an ended one throws.</summary>
    public Task<AgentTimer> ResumeAsync(Guid id, CancellationToken cancellationToken = default) =>
        _transport.PostAsync<AgentTimer>($"timers/{id}/resume", null, cancellationToken);
}
