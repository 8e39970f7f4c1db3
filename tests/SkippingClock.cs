using System.Collections.Concurrent;

namespace Wakeline;

/// <summary>A clock that stands still, except that it jumps to the end of each delay at once.</summary>
internal sealed class SkippingClock : TimeProvider
{
    private long _ticks = new DateTimeOffset(2030, 3, 7, 12, 0, 0, TimeSpan.Zero).UtcTicks;

    public ConcurrentQueue<TimeSpan> Delays { get; } = [];

    public override DateTimeOffset GetUtcNow() => new(Interlocked.Read(ref _ticks), TimeSpan.Zero);

    public void Skip(TimeSpan length) => Interlocked.Add(ref _ticks, length.Ticks);

    public override ITimer CreateTimer(TimerCallback callback, object? state, TimeSpan dueTime, TimeSpan period)
    {
        Delays.Enqueue(dueTime);
        Skip(dueTime);
        return base.CreateTimer(callback, state, TimeSpan.Zero, period);
    }
}
