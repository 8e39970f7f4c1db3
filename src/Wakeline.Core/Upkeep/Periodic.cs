using System.Diagnostics;
using Wakeline.Core.Signals;

namespace Wakeline.Core.Upkeep;

/// <summary>Paces a chore that is due at first, and then once in a period.</summary>
internal sealed class Periodic(TimeSpan period)
{
    private static readonly TimeSpan LongestRest = TimeSpan.FromSeconds(30);

    private long _began;
    private TimeSpan _rest;

    public bool IsDue()
    {
        if (Stopwatch.GetElapsedTime(_began) < _rest)
        {
            return false;
        }

        (_began, _rest) = (Stopwatch.GetTimestamp(), period);
        return true;
    }

    /// <summary>Puts the next turn off in proportion to how long this one has taken.</summary>
    public void RestFor(int timesAsLong)
    {
        var earned = (Stopwatch.GetElapsedTime(_began) * timesAsLong).AtMost(LongestRest);
        _rest = earned > period ? earned : period;
    }
}
