using System.Globalization;
using CsCheck;
using Wakeline.Workflows.RateLimits;

namespace Wakeline.Workflows.Tests.RateLimits;

public class RetryAfterTests
{
    private static readonly DateTimeOffset Now = new(2025, 3, 7, 12, 0, 0, TimeSpan.Zero);

    [Fact]
    public void Seconds_and_each_form_of_date_mean_the_same() => Gen.Int[1, 1_000_000].ForAll(seconds =>
    {
        string[] formats = ["R", "dddd, dd-MMM-yy HH:mm:ss 'GMT'", "ddd MMM d HH:mm:ss yyyy"];
        var dates = formats.Select(format => Now.AddSeconds(seconds).ToString(format, CultureInfo.InvariantCulture));
        Assert.All(
            [$"{seconds}", $" {seconds}.0 ", .. dates],
            header => Assert.Equal(TimeSpan.FromSeconds(seconds), Waits.RetryAfter(header, Now)));
    });

    [Fact]
    public void A_date_is_measured_by_the_services_own_clock() => Gen.Int[-100_000, 100_000].ForAll(skew =>
    {
        var theirs = Now.AddSeconds(skew);
        (string Name, string Value)[] headers =
            [("date", $"{theirs:R}"), ("retry-after", $"{theirs.AddSeconds(90):R}")];
        var reply = new HttpReply("", 429, "", headers.ToLookup(one => one.Name, one => one.Value), default);
        Assert.Equal(TimeSpan.FromSeconds(90), Waits.RetryAfter(reply, Now));
    });

    [Fact]
    public void Any_text_gives_a_wait_that_can_be_added_to_a_date_or_none() =>
        Gen.OneOf(Gen.String, Gen.String[Gen.Char["0123456789.-e, "], 0, 400], Gen.String[Gen.Char["09"], 1, 400])
            .ForAll(header => Assert.True(Waits.RetryAfter(header, Now) is not { } wait || Now + wait > Now));

    [Theory]
    [InlineData("0")]
    [InlineData("-5")]
    [InlineData("Infinity")]
    [InlineData("soon")]
    [InlineData("Thu, 01 Jan 1970 00:00:00 GMT")]
    public void What_asks_for_no_wait_gives_none(string header) => Assert.Null(Waits.RetryAfter(header, Now));

    [Fact]
    public void Backoff_doubles_to_its_limit_and_is_never_less_than_was_asked() =>
        Gen.Select(Gen.Int[1, 2000], Gen.Int[0, 20], Gen.Double[0, 1]).ForAll(one =>
        {
            var (failures, asked, jitter) = one;
            var backoff = Math.Min(0.3 * Math.Pow(2, failures - 1), 10);
            var delay = SendRules.Default.DelayAfter(failures, TimeSpan.FromSeconds(asked), jitter);
            Assert.Equal(Math.Max(backoff, asked) + (backoff * jitter / 2), delay.TotalSeconds, tolerance: 0.001);
        });
}
