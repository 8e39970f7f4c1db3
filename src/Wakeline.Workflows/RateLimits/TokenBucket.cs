namespace Wakeline.Workflows.RateLimits;

/// <summary>A token bucket whose whole state is one moment: the one before which it has no token.</summary>
/// <param name="PerSecond">How fast it fills.</param>
/// <param name="Credit">How much unused time it may make up for, which is its size.</param>
internal readonly record struct TokenBucket(double PerSecond, TimeSpan Credit)
{
    public long Available(DateTime? notBefore, DateTime now) =>
        notBefore > now ? 0 : (long)((now - Start(notBefore, now)).TotalSeconds * PerSecond) + 1;

    /// <summary>The state after some tokens are taken.</summary>
    public DateTime Take(int tokens, DateTime? notBefore, DateTime now) =>
        Start(notBefore, now) + TimeSpan.FromSeconds(tokens / PerSecond);

    private DateTime Start(DateTime? notBefore, DateTime now) =>
        notBefore > now - Credit ? notBefore.Value : now - Credit;
}
