using CsCheck;
using Wakeline.Nodes.DateAndTime;

namespace Wakeline.Nodes.Tests.DateAndTime;

public class DateTimeV1NodeTests
{
    private static readonly DateTimeOffset Date = new(2024, 1, 31, 15, 4, 5, 678, TimeSpan.Zero);
    private static readonly TimeZoneInfo NewYork = TimeZoneInfo.FindSystemTimeZoneById("America/New_York");

    [Theory]
    [InlineData("M Mo MM MMM MMMM Q Do DDD DDDD", "1 1st 01 Jan January 1 31st 31 031")]
    [InlineData("d do dd ddd dddd E w Wo WW gggg GG", "3 3rd We Wed Wednesday 3 5 5th 05 2024 24")]
    [InlineData("YY YYYYYY A a Hmm hh k s S SSSSSS", "24 +002024 AM am 1004 10 10 5 6 678000")]
    [InlineData(@"Z ZZ X x [at YYYY] \Y T", "-05:00 -0500 1706713445 1706713445678 at YYYY Y T")]
    [InlineData("LTS|l|LLLL", "10:04:05 AM|1/31/2024|Wednesday, January 31, 2024 10:04 AM")]
    [InlineData("", "2024-01-31T10:04:05-05:00")]
    public void Tokens_are_written_as_Moment_writes_them(string format, string expected) =>
        Assert.Equal(expected, MomentFormat.Write(Date, NewYork, format));

    [Theory]
    [InlineData("YYYY-MM-DDTHH:mm:ss.SSSZ")]
    [InlineData("dddd, Do MMM YYYY [at] h:m:s,SSS a ZZ")]
    [InlineData("GGGG-[W]WW-E HH:mm:ss.SSS Z")]
    [InlineData("YYYYDDDDHHmmssSSSZ")]
    [InlineData("x")]
    public void What_is_written_is_read_back(string format) =>
        Gen.Long[0, 4_000_000_000_000].Select(DateTimeOffset.FromUnixTimeMilliseconds).ForAll(date =>
        {
            var text = MomentFormat.Write(date, NewYork, format);

            Assert.Equal(date, new MomentParser(TimeZoneInfo.Utc, Date).Parse(text, format));
            Assert.Equal(date, new MomentParser(TimeZoneInfo.Utc, Date) { IsStrict = true }.Parse(text, format));
        });

    [Theory]
    [InlineData("'2024-03-09T01:30:45'", "", "2024-03-09 01:30 +00:00")]
    [InlineData("'2024-03-09T01:30:45'", "fromTimezone: 'Asia/Tokyo'", "2024-03-08 11:30 -05:00")]
    [InlineData("'2024-03-09T01:30:45'", "toTimezone: 'Europe/Berlin'", "2024-03-09 07:30 +01:00")]
    [InlineData("'03/09/2024'", "fromTimezone: 'Asia/Tokyo'", "2024-03-08 19:00 -05:00")]
    [InlineData("1709987445.5", "", "2024-03-09 12:30 +00:00")]
    [InlineData("'31-1-24 3:04 pm'", "fromFormat: 'DD/MM/YY hh:mm a'", "2024-01-31 15:04 +00:00")]
    [InlineData("'31/13/2024'", "fromFormat: 'DD/MM/YYYY'", "Invalid date")]
    public async Task Format_uses_the_zones_that_n8n_uses(string value, string options, string expected) =>
        (await RunAsync($"value: {value}, custom: true, toFormat: 'YYYY-MM-DD HH:mm Z', options: {{{options}}}"))
            .AssertOutput($"[{{id: 1, data: '{expected}'}}]");

    [Theory]
    [InlineData("duration: 1, timeUnit: 'months'", "2024-02-29T15")]
    [InlineData("duration: 1.5, timeUnit: 'weeks'", "2024-02-11T15")]
    [InlineData("duration: 1.5, timeUnit: 'years'", "2025-07-31T15")]
    [InlineData("duration: 120, timeUnit: 'minutes'", "2024-01-31T17")]
    [InlineData("duration: 1, timeUnit: 'quarters', operation: 'subtract'", "2023-10-31T15")]
    public async Task Calculation_moves_by_whole_days_and_months(string settings, string expected) =>
        (await RunAsync($"action: 'calculate', value: '2024-01-31T15:04:05.678Z', {settings}"))
            .AssertOutput($"[{{id: 1, data: '{expected}:04:05.678Z'}}]");

    [Theory]
    [InlineData("value: 'junk'", "\"value\" is \"junk\", which is not a date.")]
    [InlineData("value: '1e15'", "outside the years 1 to 9999")]
    [InlineData("value: '0', options: {toTimezone: 'Mars/Base'}", "\"Mars/Base\" is not known")]
    [InlineData("action: 'calculate', value: '1-2-24', options: {fromFormat: 'D/M/YY'}", "must have the form D/M/YY")]
    public async Task Bad_input_is_named(string settings, string message) =>
        (await RunAsync(settings)).AssertError(message);

    private static Task<TestRun> RunAsync(string settings) => DateTimeNodeTests.RunAsync(settings, version: 1);
}
