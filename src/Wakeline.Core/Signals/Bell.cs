namespace Wakeline.Core.Signals;

/// <summary>
/// Wakes all who listen. Take <see cref="Next"/> before looking at the state that it stands for, and wait on it
/// after: then a ring in between is not missed.
/// </summary>
internal sealed class Bell
{
    private TaskCompletionSource? _listeners;

    public Task Next => LazyInitializer
        .EnsureInitialized(ref _listeners, () => new(TaskCreationOptions.RunContinuationsAsynchronously))
        .Task;

    public void Ring() => Interlocked.Exchange(ref _listeners, null)?.SetResult();
}
