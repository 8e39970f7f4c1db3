namespace Wakeline.Client;

/// <summary>A connection to a Wakeline server. It is safe to share between threads, and meant to be kept.</summary>
/// <remarks>
/// Every call throws <see cref="WakelineException"/> if the server refuses it, and <see cref="HttpRequestException"/>
/// if the server cannot be reached. Calls are not retried; give an idempotency key to make your own retry safe.
/// </remarks>
public sealed class WakelineClient : IDisposable
{
    private readonly Transport _transport;

    /// <summary>Makes a client. Nothing is sent until the first call.</summary>
    /// <param name="url">The server's address, without <c>/api/v1</c>.</param>
    /// <param name="apiKey">One of the server's API keys.</param>
    /// <param name="handler">A handler of your own, which stays yours to dispose.</param>
    public WakelineClient(Uri url, string apiKey, HttpMessageHandler? handler = null)
    {
        _transport = new Transport(url, apiKey, handler);
        Commands = new CommandsClient(_transport);
        FanOuts = new FanOutsClient(_transport);
        Timers = new TimersClient(_transport);
        Workflows = new WorkflowsClient(_transport);
        Executions = new ExecutionsClient(_transport);
        Keys = new KeysClient(_transport);
    }

    /// <summary>Sends, claims and finishes commands.</summary>
    public CommandsClient Commands { get; }

    /// <summary>Starts fan-outs and reads their results.</summary>
    public FanOutsClient FanOuts { get; }

    /// <summary>Sets and manages timers.</summary>
    public TimersClient Timers { get; }

    /// <summary>Saves, deploys and starts workflows.</summary>
    public WorkflowsClient Workflows { get; }

    /// <summary>Follows, stops and retries their runs.</summary>
    public ExecutionsClient Executions { get; }

    /// <summary>Creates and revokes API keys.</summary>
    public KeysClient Keys { get; }

    /// <summary>Closes the connections, and cancels the calls that are under way.</summary>
    public void Dispose() => _transport.Dispose();
}
