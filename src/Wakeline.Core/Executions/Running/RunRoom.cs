using Wakeline.Core.Signals;

namespace Wakeline.Core.Executions.Running;

/// <summary>This instance's places for runs, lane by lane. A new run never overtakes those that queue.</summary>
internal sealed class RunRoom(Settings settings)
{
    private readonly Lock _gate = new();
    private readonly Dictionary<Lane, int> _free =
        Enum.GetValues<Lane>().ToDictionary(lane => lane, lane => lane == Lane.Suspect ? 1 : settings.MaxRuns);

    private readonly HashSet<Lane> _mayHaveQueue = [];

    /// <summary>Rings when a run that has left gives reason to look for due ones.</summary>
    public Bell WorthALook { get; } = new();

    public bool TryTakeForNew(Lane lane)
    {
        lock (_gate)
        {
            var isFree = _free[lane] > 0 && !_mayHaveQueue.Contains(lane);
            _free[lane] -= isFree ? 1 : 0;
            return isFree;
        }
    }

    /// <summary>Sets places aside for a claim, and returns how many. Follow it with <see cref="Claimed"/>.</summary>
    public int SetAside(Lane lane, int most)
    {
        lock (_gate)
        {
            var places = Math.Min(_free[lane], most);
            _free[lane] -= places;
            if (places == 0)
            {
                _mayHaveQueue.Add(lane);
            }

            return places;
        }
    }

    /// <summary>Frees the places for which a claim found no run.</summary>
    public void Claimed(Lane lane, int unused, bool mayHaveQueue)
    {
        lock (_gate)
        {
            _free[lane] += unused;
            if (mayHaveQueue)
            {
                _mayHaveQueue.Add(lane);
            }
            else
            {
                _mayHaveQueue.Remove(lane);
            }
        }
    }

    /// <param name="lane">Where the place was.</param>
    /// <param name="mayLeaveWork">Whether the run, or another because of it, may be due now or later.</param>
    public void Free(Lane lane, bool mayLeaveWork)
    {
        lock (_gate)
        {
            _free[lane]++;
            if (mayLeaveWork || _mayHaveQueue.Contains(lane))
            {
                WorthALook.Ring();
            }
        }
    }
}
