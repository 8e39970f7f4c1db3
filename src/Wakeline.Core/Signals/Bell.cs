namespace Wakeline.Core.Signals;

/// <summary>
/// Wakes all who listen. Take <see cref="Next"/> before looking at the state that it stands for, and wait on it
/// after: then a ring in between is not missed.
/// </summary>
internal sealed class Bell
{
    private TaskCompletionSource? _listeners;

    public Task Next => (Volatile.Read(ref _listeners) ?? Arm()).Task;

    public void Ring() => Interlocked.Exchange(ref _listeners, null)?.SetResult();

    // Not LazyInitializer: it reads the field again after setting it, and by then a ring may have cleared it.
    private TaskCompletionSource Arm()
    {
        var mine = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        return Interlocked.CompareExchange(ref _listeners, mine, null) ?? mine;
    }
}
