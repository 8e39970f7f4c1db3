namespace Wakeline.Client;

/// <summary>The calls about fan-outs. An unknown id throws, with the code <c>not_found</c>.</summary>
public sealed class FanOutsClient
{
    private readonly Transport _transport;

    internal FanOutsClient(Transport transport) => _transport = transport;

    /// <summary>Returns once the fan-out is stored. A repeat with the same key and fan-out gives the first.</summary>
    public Task<FanOut> StartAsync(
        NewFanOut fanOut, string? idempotencyKey = null, CancellationToken cancellationToken = default) =>
        _transport.SendAsync<FanOut>(HttpMethod.Post, "fanouts", fanOut, idempotencyKey, cancellationToken);

    /// <summary>Reads a fan-out as it is now.</summary>
    public Task<FanOut> GetAsync(Guid id, CancellationToken cancellationToken = default) =>
        _transport.GetAsync<FanOut>($"fanouts/{id}", cancellationToken);

    /// <summary>Returns the fan-out when it has ended, or running once the timeout, if any, has passed.</summary>
    public Task<FanOut> WaitAsync(Guid id, TimeSpan? timeout = null, CancellationToken cancellationToken = default) =>
        _transport.WaitAsync<FanOut>(
            $"fanouts/{id}", fanOut => fanOut.State != FanOutState.Running, timeout, cancellationToken);

    /// <summary>Lists fan-outs, newest first, fetching more as they are needed.</summary>
    public IAsyncEnumerable<FanOut> ListAsync(
        FanOutState? state = null, CancellationToken cancellationToken = default) =>
        _transport.ListAsync<FanOut>($"fanouts?state={state}", cancellationToken);

    /// <summary>Lists every child in item order, whether it has finished or not.</summary>
    public IAsyncEnumerable<ChildResult> ResultsAsync(Guid id, CancellationToken cancellationToken = default) =>
        _transport.ListAsync<ChildResult>($"fanouts/{id}/results?limit=1000", cancellationToken);

    /// <summary>Ends a fan-out and keeps its results. A repeat is harmless; one that ended otherwise throws.</summary>
    public Task<FanOut> CancelAsync(Guid id, CancellationToken cancellationToken = default) =>
        _transport.PostAsync<FanOut>($"fanouts/{id}/cancel", null, cancellationToken);

    /// <summary>Runs again the children that have not succeeded. A fan-out that has not failed throws.</summary>
    public Task<FanOut> RetryAsync(Guid id, CancellationToken cancellationToken = default) =>
        _transport.PostAsync<FanOut>($"fanouts/{id}/retry", null, cancellationToken);
}
