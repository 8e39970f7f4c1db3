namespace Wakeline.Workflows.RateLimits;

/// <summary>How one request waits: asleep if the wait is short, and parked if it is long and the node can be.</summary>
internal sealed class Patience(NodeContext context, NodeProgress? progress) : IDisposable
{
    private static readonly TimeSpan LongestSleep = TimeSpan.FromMinutes(2);

    private readonly CancellationTokenSource _stop =
        CancellationTokenSource.CreateLinkedTokenSource(context.Cancellation, progress?.Halted ?? default);

    /// <summary>Ends waits, but never a request that has gone out.</summary>
    public CancellationToken Stop => _stop.Token;

    public bool CanPark => progress is not null && context.CanSuspend;

    public async Task WaitUntilAsync(DateTimeOffset? moment)
    {
        Stop.ThrowIfCancellationRequested();
        if (moment - context.Host.Time.GetUtcNow() is not { Ticks: > 0 } wait)
        {
            return;
        }

        if (wait >= Waits.Long && CanPark)
        {
            throw progress!.Pause(moment!.Value);
        }

        if (wait > LongestSleep)
        {
            throw new NodeException(
                $"The next request may not be sent before {DateText.Format(moment!.Value)}, and the node cannot wait "
                + "that long here. Try again then.");
        }

        await Waits.SleepAsync(wait, context.Host.Time, Stop);
    }

    public void Dispose() => _stop.Dispose();
}
