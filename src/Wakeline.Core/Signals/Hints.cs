namespace Wakeline.Core.Signals;

/// <summary>
/// Hints on their way to Durable Task, of which Core knows nothing. Repeats merge, and past a bound hints are dropped:
/// the poller repairs whatever a lost hint leaves behind.
/// </summary>
internal sealed class Hints
{
    private const int Capacity = 10_000;

    private readonly Lock _gate = new();
    private readonly OrderedDictionary<Hint, bool> _pending = [];

    public Bell Added { get; } = new();

    public void Add(Hint hint)
    {
        lock (_gate)
        {
            // A fan-out that ended before its orchestration could be started no longer needs one.
            if (hint is Hint.FanOut { Running: false } ended)
            {
                _pending.Remove(ended with { Running = true });
            }

            if (_pending.Count < Capacity)
            {
                _pending.TryAdd(hint, true);
            }
        }

        Added.Ring();
    }

    /// <summary>Takes the oldest hints. Alarms go first, since someone is counting their seconds.</summary>
    public Hint[] Take(int max)
    {
        lock (_gate)
        {
            Hint[] taken = [.. _pending.Keys.OrderBy(hint => hint is not Hint.Alarm).Take(max)];
            Array.ForEach(taken, hint => _pending.Remove(hint));
            return taken;
        }
    }
}
