namespace Wakeline.Core.Signals;

internal static class Waiting
{
    /// <summary>Waits for a task, a length of time or a cancellation, whichever is first, and never throws.</summary>
    public static async Task OrAfterAsync(this Task task, TimeSpan patience, CancellationToken cancel)
    {
        // Timers count whole milliseconds, and waking a fraction early would only lead to another wait.
        var rounded = TimeSpan.FromMilliseconds(Math.Ceiling(Math.Max(patience.TotalMilliseconds, 0)));
        await task.WaitAsync(rounded, cancel).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    /// <summary>A delay that a cancellation ends without an exception.</summary>
    public static async Task PauseAsync(TimeSpan length, CancellationToken cancel) =>
        await Task.Delay(length, cancel).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);

    public static TimeSpan AtMost(this TimeSpan length, TimeSpan limit) => length < limit ? length : limit;
}
