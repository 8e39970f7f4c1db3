namespace Wakeline.Client;

/// <summary>The failures that a worker waits out.</summary>
internal static class Outage
{
    public static bool Is(Exception problem) =>
        problem is HttpRequestException or TaskCanceledException or WakelineException { IsTransient: true };

    /// <summary>The pause varies, so that many workers do not all return in the same instant.</summary>
    public static async Task RideOutAsync(Exception problem, WorkerOptions options, CancellationToken cancel)
    {
        options.OnError?.Invoke(problem);
        await Task.Delay(TimeSpan.FromSeconds(0.5 + Random.Shared.NextDouble()), cancel)
            .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }
}
