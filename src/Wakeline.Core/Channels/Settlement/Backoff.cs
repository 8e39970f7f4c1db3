using Wakeline.Workflows.RateLimits;

namespace Wakeline.Core.Channels.Settlement;

internal static class Backoff
{
    /// <summary>
    /// One second after the first failure, doubling up to ten minutes. The jitter, from 0 to 1, takes off up to half,
    /// so that commands which failed together do not return together.
    /// </summary>
    public static TimeSpan After(int failures, double jitter) =>
        Waits.Doubling(failures, TimeSpan.FromSeconds(1), TimeSpan.FromMinutes(10)) * (1 - (jitter / 2));
}
