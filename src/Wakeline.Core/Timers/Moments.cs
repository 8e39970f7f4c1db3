using System.Globalization;
using System.Text.RegularExpressions;
using Wakeline.Core.Input;

namespace Wakeline.Core.Timers;

/// <summary>Reads time zones, and times that are either absolute or local to a zone.</summary>
internal static partial class Moments
{
    public static TimeZoneInfo ReadZone(Field field) =>
        TimeZoneInfo.TryFindSystemTimeZoneById(field.Name().Trim(), out var zone)
            ? zone
            : throw field.Expected("an IANA time zone such as Europe/Berlin");

    /// <summary>Only year-first forms are read, since 01/02/2030 means different days to different people.</summary>
    public static DateTime Read(Field field, TimeZoneInfo zone)
    {
        var text = field.Text().Trim().ToUpperInvariant();
        var form = Form().Match(text);
        var culture = CultureInfo.InvariantCulture;
        if (!form.Success || !DateTimeOffset.TryParse(text, culture, DateTimeStyles.AssumeUniversal, out var time))
        {
            throw field.Expected("a time such as 2030-03-07T09:00:00Z, or 2030-03-07T09:00 for one in timeZone");
        }

        if (time.Year is < 1970 or > 2200)
        {
            throw field.Invalid("must be in the years 1970 to 2200.");
        }

        return ToMillisecond(form.Groups["offset"].Success ? time.UtcDateTime : ToUtc(time.DateTime, zone));
    }

    /// <summary>
    /// A local time that is skipped or comes twice is read with the offset from before the change. So 02:30 in a gap
    /// is 03:30, and of two 02:30s it is the first.
    /// </summary>
    public static DateTime ToUtc(DateTime local, TimeZoneInfo zone)
    {
        var asIfUtc = DateTime.SpecifyKind(local, DateTimeKind.Utc);
        var early = asIfUtc - zone.GetUtcOffset(asIfUtc.AddDays(-1));
        var late = asIfUtc - zone.GetUtcOffset(asIfUtc.AddDays(1));
        bool Fits(DateTime instant) => instant + zone.GetUtcOffset(instant) == asIfUtc;
        return Fits(early) || !Fits(late) ? early : late;
    }

    /// <summary>Rounds up, so that a timer is never early.</summary>
    public static DateTime ToMillisecond(DateTime time)
    {
        var excess = time.Ticks % TimeSpan.TicksPerMillisecond;
        return excess == 0 ? time : time.AddTicks(TimeSpan.TicksPerMillisecond - excess);
    }

    [GeneratedRegex(@"^\d{4}-\d\d-\d\d([T ]\d\d?:\d\d(:\d\d(\.\d{1,9})?)? ?(?<offset>Z|[+-]\d\d(:?\d\d)?)?)?$")]
    private static partial Regex Form();
}
