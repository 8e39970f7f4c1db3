using Wakeline.Workflows.RateLimits;

namespace Wakeline.Core.Channels;

/// <summary>How many commands a channel may hand out at this moment.</summary>
/// <param name="Settings">The channel's limits.</param>
/// <param name="NotBefore">When the next command may go out.</param>
/// <param name="Held">How many commands are being processed.</param>
/// <param name="Now">The database's time.</param>
internal sealed record Throttle(ChannelSettings Settings, DateTime? NotBefore, long Held, DateTime Now)
{
    // How much unused time a rate may make up for. Without some, every late wake-up would lower the rate.
    private static readonly TimeSpan Slack = TimeSpan.FromMilliseconds(100);

    /// <summary>Whether claims count against each other, and so must take turns.</summary>
    public bool IsMetered => Settings.Concurrency is not null || Settings.RatePerSecond is not null;

    /// <summary>How long until time alone allows another claim; null if time is not what is lacking.</summary>
    public TimeSpan? OpensIn => NotBefore > Now ? NotBefore - Now : null;

    private TokenBucket? Bucket => Settings.RatePerSecond is { } rate ? new TokenBucket(rate, Slack) : null;

    public int Allow(int wanted)
    {
        if (Settings.Paused || NotBefore > Now)
        {
            return 0;
        }

        var byConcurrency = Settings.Concurrency - Held ?? wanted;
        var byRate = Bucket?.Available(NotBefore, Now) ?? wanted;
        return (int)Math.Clamp(Math.Min(byConcurrency, byRate), 0, wanted);
    }

    public Throttle After(int claimed) =>
        Bucket is { } bucket && claimed > 0 ? this with { NotBefore = bucket.Take(claimed, NotBefore, Now) } : this;
}
