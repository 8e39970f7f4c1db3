using CsCheck;
using Wakeline.Core.Channels;

namespace Wakeline.Core.Tests.Channels;

public class ThrottleTests
{
    private static readonly DateTime Start = new(2030, 3, 7, 9, 0, 0, DateTimeKind.Utc);

    [Fact]
    public void No_second_has_more_claims_than_the_rate_and_its_slack() =>
        Gen.Select(Gen.Double[0.5, 200], Gen.Int[0, 400].Array[50, 200]).ForAll(
            one =>
            {
                var (rate, pauses) = one;
                var claims = Simulate(rate, pauses);
                foreach (var from in claims.Distinct())
                {
                    Assert.True(claims.Count(time => time >= from && time < from.AddSeconds(1)) <= (rate * 1.1) + 1);
                }
            },
            cases: 100);

    [Theory]
    [InlineData(2)]
    [InlineData(50)]
    [InlineData(1000)]
    public void Claims_that_come_a_little_late_still_get_the_whole_rate(double rate) =>
        Assert.InRange(Simulate(rate, [.. Enumerable.Repeat(70, 1000)]).Count, rate * 69.5, (rate * 70.1) + 1);

    [Theory]
    [InlineData(0, 3)]
    [InlineData(2, 1)]
    [InlineData(7, 0)]
    public void Concurrency_counts_what_is_held(int held, int allowed)
    {
        var throttle = new Throttle(ChannelSettings.Default with { Concurrency = 3 }, null, held, Start);
        Assert.Equal(allowed, throttle.Allow(9));
    }

    private static List<DateTime> Simulate(double rate, int[] pausesInMilliseconds)
    {
        var throttle = new Throttle(ChannelSettings.Default with { RatePerSecond = rate }, null, 0, Start);
        var claims = new List<DateTime>();
        foreach (var pause in pausesInMilliseconds)
        {
            throttle = throttle with { Now = throttle.Now.AddMilliseconds(pause) };
            var allowed = throttle.Allow(10_000);
            claims.AddRange(Enumerable.Repeat(throttle.Now, allowed));
            throttle = throttle.After(allowed);
        }

        return claims;
    }
}
