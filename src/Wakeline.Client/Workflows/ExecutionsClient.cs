namespace Wakeline.Client;

/// <summary>The calls about runs of workflows. An unknown id throws, with the code <c>not_found</c>.</summary>
public sealed class ExecutionsClient
{
    private readonly Transport _transport;

    internal ExecutionsClient(Transport transport) => _transport = transport;

    /// <summary>Reads an execution as it is now.</summary>
    public Task<Execution> GetAsync(string id, CancellationToken cancellationToken = default) =>
        _transport.GetAsync<Execution>(PathOf(id), cancellationToken);

    /// <summary>Returns the execution when it has ended, or as it is once the timeout, if any, has passed.</summary>
    public Task<Execution> WaitAsync(
        string id, TimeSpan? timeout = null, CancellationToken cancellationToken = default) =>
        _transport.WaitAsync<Execution>(PathOf(id), execution => execution.HasEnded, timeout, cancellationToken);

    /// <summary>Lists executions, newest first, fetching more as they are needed. A null filter lets all by.</summary>
    public IAsyncEnumerable<Execution> ListAsync(
        string? workflowId = null, string? status = null, CancellationToken cancellationToken = default) =>
        _transport.ListAsync<Execution>(
            $"executions?workflowId={Uri.EscapeDataString(workflowId ?? "")}"
            + $"&status={Uri.EscapeDataString(status ?? "")}",
            cancellationToken);

    /// <summary>Ends an execution that is running or waiting as <c>canceled</c>.</summary>
    public Task<Execution> StopAsync(string id, CancellationToken cancellationToken = default) =>
        _transport.PostAsync<Execution>($"{PathOf(id)}/stop", null, cancellationToken);

    /// <summary>Starts a new execution from the node at which this one failed, and gives the new one.</summary>
    public Task<Execution> RetryAsync(string id, CancellationToken cancellationToken = default) =>
        _transport.PostAsync<Execution>($"{PathOf(id)}/retry", null, cancellationToken);

    private static string PathOf(string id) => $"executions/{Uri.EscapeDataString(id)}";
}
