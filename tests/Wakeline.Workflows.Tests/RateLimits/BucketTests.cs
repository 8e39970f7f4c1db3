using CsCheck;
using Wakeline.Workflows.RateLimits;

namespace Wakeline.Workflows.Tests.RateLimits;

public class BucketTests
{
    private static readonly DateTime Start = new(2030, 3, 7, 0, 0, 0, DateTimeKind.Utc);

    private static readonly Gen<RateLimit> Limits =
        from requests in Gen.Int[1, 60]
        from seconds in Gen.OneOf(0.1, 1, 2.5, 60, 86_400)
        from burst in Gen.OneOf(Gen.Const(1), Gen.Int[1, requests])
        select new RateLimit(requests, seconds) { Burst = burst };

    [Fact]
    public void Parked_runs_are_woken_in_turn_but_no_crowd_puts_one_off_for_more_than_a_quarter_hour()
    {
        var clock = new SkippingClock();
        var (pacer, limit) = (new Pacer(new MemoryPaceStore(clock), clock), new RateLimit(1, Seconds: 60));
        var now = clock.GetUtcNow();

        var waits = Enumerable.Range(0, 1000).Select(_ => pacer.PlanWakeUp("key", limit, now) - now).ToList();

        Assert.Equal([0, 1, 2], waits.Take(3).Select(wait => (int)wait.TotalMinutes));
        Assert.Equal(TimeSpan.FromMinutes(15), waits.Max());
    }

    [Fact]
    public void No_period_has_more_than_the_limit_and_the_burst_however_callers_come()
    {
        var gaps = Gen.Frequency((20, Gen.Const(0.0)), (9, Gen.Double[0, 0.05]), (1, Gen.Double[0, 2]));
        Limits.Select(gaps.Array[300]).ForAll(
            one =>
            {
                var (limit, period) = (one.Item1, TimeSpan.FromSeconds(one.Item1.Seconds));
                var grants = Grants(limit, one.Item2.Select(gap => period * gap));
                var most = limit.Requests + limit.Burst - 1;
                Assert.All(grants.Zip(grants.Skip(most)), pair => Assert.True(pair.Second - pair.First >= period));
            },
            cases: 300);
    }

    [Fact]
    public void Eager_callers_get_at_least_95_percent_of_the_limit() => Limits.ForAll(
        limit =>
        {
            var grants = Grants(limit, new TimeSpan[limit.Requests * 10]);
            Assert.InRange((grants[^1] - Start).TotalSeconds, 0, limit.Seconds * 10 / 0.95);
        },
        cases: 300);

    [Fact]
    public void A_burst_goes_at_once() => Limits.ForAll(limit =>
        Assert.All(Grants(limit, new TimeSpan[limit.Burst]), grant => Assert.Equal(Start, grant)));

    [Fact]
    public void Runs_that_park_for_one_bucket_wake_one_token_apart()
    {
        var (clock, limit) = (new SkippingClock(), new RateLimit(1, Seconds: 10));
        var (pacer, open) = (new Pacer(new MemoryPaceStore(clock), clock), clock.GetUtcNow().AddSeconds(10));

        var wakeUps = Enumerable.Range(0, 3).Select(_ => pacer.PlanWakeUp("key", limit, open) - open);

        Assert.Equal([TimeSpan.Zero, limit.Interval, limit.Interval * 2], wakeUps.ToList());
    }

    /// <summary>Each caller comes a while after the one before has got its token, and waits for its own.</summary>
    private static List<DateTime> Grants(RateLimit limit, IEnumerable<TimeSpan> gaps)
    {
        var (grants, now, notBefore) = (new List<DateTime>(), Start, (DateTime?)null);
        foreach (var gap in gaps)
        {
            now += gap;
            now = limit.Bucket.Available(notBefore, now) > 0 ? now : notBefore!.Value;
            notBefore = limit.Bucket.Take(1, notBefore, now);
            grants.Add(now);
        }

        return grants;
    }
}
