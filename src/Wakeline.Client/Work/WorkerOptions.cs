namespace Wakeline.Client;

/// <summary>How a <see cref="Worker"/> takes and holds commands.</summary>
public sealed record WorkerOptions
{
    /// <summary>Takes only commands of this kind.</summary>
    public string? EventType { get; init; }

    /// <summary>How many commands are held at once, up to 10,000. A larger number also makes larger batches.</summary>
    public int Concurrency { get; init; } = 1;

    /// <summary>How long after this worker dies its commands are given up. Heartbeats go thrice as often.</summary>
    public int LeaseSeconds { get; init; } = 30;

    /// <summary>How long running commands get to finish once the worker is told to stop.</summary>
    public TimeSpan DrainTimeout { get; init; } = TimeSpan.FromSeconds(30);

    /// <summary>Is told of failures that the worker rides out, such as a server that is down.</summary>
    public Action<Exception>? OnError { get; init; }
}
