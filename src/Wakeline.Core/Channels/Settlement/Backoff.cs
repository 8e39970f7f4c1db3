namespace Wakeline.Core.Channels.Settlement;

internal static class Backoff
{
    private const double LongestSeconds = 600;

    /// <summary>
    /// One second after the first failure, doubling up to ten minutes. The jitter, from 0 to 1, takes off up to half,
    /// so that commands which failed together do not return together.
    /// </summary>
    public static TimeSpan After(int failures, double jitter) =>
        TimeSpan.FromSeconds(Math.Min(Math.Pow(2, failures - 1), LongestSeconds) * (1 - (jitter / 2)));
}
