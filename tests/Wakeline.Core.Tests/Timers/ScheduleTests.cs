using System.Globalization;
using CsCheck;
using Wakeline.Core.Input;
using Wakeline.Core.Timers;

namespace Wakeline.Core.Tests.Timers;

public class ScheduleTests
{
    // Changes at 02:00, at midnight, of half an hour, in the southern summer, and none.
    private static readonly Gen<TimeZoneInfo> Zones = Gen
        .OneOf("Europe/Berlin", "America/New_York", "America/Santiago", "Australia/Lord_Howe", "Asia/Kolkata")
        .Select(TimeZoneInfo.FindSystemTimeZoneById);

    private static readonly Gen<DateTime> Instants =
        Gen.Int[0, 5 * 365 * 86_400].Select(seconds => Utc("2027-01-01T00:00Z").AddSeconds(seconds));

    [Fact]
    public void A_daily_timer_fires_once_on_every_day_of_a_year_in_any_zone() =>
        Gen.Select(Zones, Gen.OneOf(0, 1, 2, 3, 12, 22), Gen.OneOf(0, 15, 30, 59), Instants).ForAll(
            one =>
            {
                var (zone, hour, minute, from) = one;
                var days = CronSchedule.Parse($"{minute} {hour} * * *", zone).Following(from).Take(370)
                    .Select(slot => DateOnly.FromDateTime(TimeZoneInfo.ConvertTimeFromUtc(slot, zone)).DayNumber)
                    .ToArray();
                Assert.Equal(Enumerable.Range(days[0], days.Length), days);
            },
            cases: 200);

    [Theory]
    [InlineData("2030-03-30T12:00Z", "2030-03-31T01:00Z", "2030-04-01T00:30Z")]
    [InlineData("2030-10-26T12:00Z", "2030-10-27T00:30Z", "2030-10-28T01:30Z")]
    public void Half_past_two_in_Berlin_comes_once_on_both_daylight_saving_days(string from, string first, string next)
    {
        var schedule = CronSchedule.Parse("30 2 * * *", TimeZoneInfo.FindSystemTimeZoneById("Europe/Berlin"));
        Assert.Equal([Utc(first), Utc(next)], schedule.Following(Utc(from)).Take(2));
    }

    [Fact]
    public void An_interval_stays_on_its_grid_however_late_it_is_asked() =>
        Gen.Select(Gen.Int[1000, 90_000_000], Instants, Gen.Int[0, int.MaxValue]).ForAll(one =>
        {
            var (period, slot, lateness) = one;
            var now = slot.AddMilliseconds(lateness);
            var next = Schedule.Of(period / 1000.0, null, TimeZoneInfo.Utc)!.Next(slot, now)!.Value;
            Assert.Equal(0, (next - slot).Ticks % (period * TimeSpan.TicksPerMillisecond));
            Assert.InRange((next - now).TotalMilliseconds, 1, period);
        });

    [Fact]
    public void The_next_cron_slot_is_the_first_minute_that_matches() =>
        Gen.Select(Gen.Int[1, 30], Gen.Int[0, 23], Gen.Int[1, 28], Gen.Int[0, 6], Instants).ForAll(
            one =>
            {
                var (step, hour, day, weekday, from) = one;
                var expected = Enumerable.Range(1, 8 * 24 * 60)
                    .Select(minutes => from.AddSeconds(-from.Second).AddMinutes(minutes))
                    .Where(at => at.Minute % step == 0 && at.Hour == hour)
                    .First(at => at.Day == day || (int)at.DayOfWeek == weekday);
                Assert.Equal(expected, InUtc($"*/{step} {hour} {day} * {weekday}").Next(from));
            },
            cases: 300);

    [Fact]
    public void Any_text_is_a_schedule_or_a_format_error() =>
        Gen.String[Gen.Char["0123*/-,?LW#H@MON"], 1, 3].Array[1, 7].ForAll(
            fields => Assert.True(Record.Exception(() => InUtc(string.Join(' ', fields))) is null or FormatException),
            cases: 5000);

    [Theory]
    [InlineData("2030-07-01T09:00", "2030-07-01T07:00Z")]
    [InlineData("2030-03-31T02:30", "2030-03-31T01:30Z")]
    [InlineData("2030-03-31T09:00", "2030-03-31T07:00Z")]
    [InlineData("2030-10-27T02:30", "2030-10-27T00:30Z")]
    [InlineData("2030-10-27T09:00", "2030-10-27T08:00Z")]
    [InlineData("2030-01-01 9:00", "2030-01-01T08:00Z")]
    [InlineData("2030-01-01", "2029-12-31T23:00Z")]
    [InlineData("2030-01-01t09:00:00.000z", "2030-01-01T09:00Z")]
    [InlineData("2030-01-01T09:00:00+0530", "2030-01-01T03:30Z")]
    public void A_time_without_an_offset_is_local_to_the_zone(string text, string utc) =>
        Assert.Equal(
            Utc(utc), Moments.Read(Field.OfText("at", text), TimeZoneInfo.FindSystemTimeZoneById("Europe/Berlin")));

    [Theory]
    [InlineData("01/02/2030")]
    [InlineData("tomorrow")]
    [InlineData("2030-02-30T09:00")]
    [InlineData("9999-12-31T23:59:59Z")]
    public void A_time_that_is_ambiguous_or_impossible_is_refused(string text)
    {
        var refusal = Assert.Throws<RefusalException>(() => Moments.Read(Field.OfText("at", text), TimeZoneInfo.Utc));
        Assert.Equal("at", refusal.Field);
    }

    private static CronSchedule InUtc(string cron) => CronSchedule.Parse(cron, TimeZoneInfo.Utc);

    private static DateTime Utc(string text) => DateTimeOffset.Parse(text, CultureInfo.InvariantCulture).UtcDateTime;
}
