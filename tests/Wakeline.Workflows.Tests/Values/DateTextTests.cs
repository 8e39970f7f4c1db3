namespace Wakeline.Workflows.Tests.Values;

public class DateTextTests
{
    [Theory]
    [InlineData("2026-03-07", "2026-03-07T00:00:00.000+01:00")]
    [InlineData("2026-07-07 10:00:00", "2026-07-07T10:00:00.000+02:00")]
    [InlineData("2026-03-07T10:00:00.123456Z", "2026-03-07T10:00:00.123+00:00")]
    [InlineData("2026-03-07T10:00-0530", "2026-03-07T10:00:00.000-05:30")]
    [InlineData("20260307T100000Z", "2026-03-07T10:00:00.000+00:00")]
    [InlineData("Sat, 07 Mar 2026 10:00:00 EST", "2026-03-07T10:00:00.000-05:00")]
    [InlineData("March 7, 2026 10:00 GMT+2", "2026-03-07T10:00:00.000+02:00")]
    [InlineData("Sat Mar 07 2026 10:00:00 GMT+0900 (Japan Standard Time)", "2026-03-07T10:00:00.000+09:00")]
    [InlineData("3/7/2026 1:30 PM", "2026-03-07T13:30:00.000+01:00")]
    [InlineData("2026-03-29T02:30", "2026-03-29T03:30:00.000+02:00")]
    [InlineData("2026-10-25T02:30", "2026-10-25T02:30:00.000+02:00")]
    [InlineData("2026-02-30", null)]
    [InlineData("2026-03-07T10:00+99:00", null)]
    [InlineData("10:00", null)]
    public void Date_without_an_offset_is_in_the_given_zone(string text, string? expected)
    {
        var berlin = TimeZoneInfo.FindSystemTimeZoneById("Europe/Berlin");

        Assert.Equal(expected, DateText.TryParse(text, berlin, out var date) ? DateText.Format(date) : null);
    }
}
