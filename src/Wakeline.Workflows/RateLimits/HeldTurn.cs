namespace Wakeline.Workflows.RateLimits;

/// <summary>A turn that is renewed while its request is under way, and runs out if its process dies.</summary>
internal sealed class HeldTurn : IAsyncDisposable
{
    public static readonly TimeSpan Lease = TimeSpan.FromSeconds(15);

    private readonly PeriodicTimer _beat = new(Lease / 3);
    private readonly CancellationTokenSource _over = new();
    private readonly Task _keeping;

    public HeldTurn(IPaceStore store, string key, Guid holder, IDisposable placeInLine) =>
        _keeping = KeepAsync(store, key, holder, placeInLine);

    public async ValueTask DisposeAsync()
    {
        await _over.CancelAsync();

        // The request has been made, and trouble with its turn must not lose the reply.
        await _keeping.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        _beat.Dispose();
        _over.Dispose();
    }

    private async Task KeepAsync(IPaceStore store, string key, Guid holder, IDisposable placeInLine)
    {
        try
        {
            while (await _beat.WaitForNextTickAsync(_over.Token))
            {
                await store.TryHoldAsync(key, holder, Lease, _over.Token);
            }
        }
        finally
        {
            await store.ReleaseAsync(key, holder);
            placeInLine.Dispose();
        }
    }
}
