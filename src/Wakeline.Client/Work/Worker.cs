namespace Wakeline.Client;

/// <summary>Claims a channel's commands and reports their results in batches, and keeps their leases alive.</summary>
/// <remarks>Each command is done in an activity of the source <c>Wakeline.Client</c>, in its sender's trace.</remarks>
/// <param name="client">The server.</param>
/// <param name="channel">The channel to serve.</param>
/// <param name="options">Null for the defaults: one command at a time, of any kind.</param>
public sealed class Worker(WakelineClient client, string channel, WorkerOptions? options = null)
{
    /// <summary>Works until told to stop, then lets the running commands finish and reports them.</summary>
    /// <param name="handle">
    /// Does one command. What it returns is the result, and an exception is a failure. Its token is cancelled when the
    /// lease is lost, as by a cancellation or a timeout, and when the time to drain runs out. A command can come twice.
    /// </param>
    /// <param name="stop">Begins the drain. The task then completes normally.</param>
    /// <exception cref="WakelineException">The server refuses the claims for good, as with a wrong key.</exception>
    public async Task RunAsync(Func<Command, CancellationToken, Task<object?>> handle, CancellationToken stop)
    {
        var settings = options ?? new WorkerOptions();
        ArgumentOutOfRangeException.ThrowIfLessThan(settings.Concurrency, 1);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(settings.Concurrency, 10_000);
        ArgumentOutOfRangeException.ThrowIfLessThan(settings.LeaseSeconds, 1);
        using var shift = new Shift(client.Commands, channel, settings, handle);
        await shift.RunAsync(stop).ConfigureAwait(false);
    }
}
