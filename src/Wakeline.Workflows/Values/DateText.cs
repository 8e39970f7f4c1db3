using System.Globalization;
using System.Text.RegularExpressions;

namespace Wakeline.Workflows;

/// <summary>Reads and writes dates as workflows spell them.</summary>
public static partial class DateText
{
    private static readonly string[] CompactForms =
        ["yyyy", "yyyyMM", "yyyyMMdd", "yyyyMMdd'T'HHmmss.FFFFFFF", "yyyyMMdd'T'HHmm", "yyyy-MM-dd'T'HH"];

    private static readonly Dictionary<string, int> ZoneHours = new(StringComparer.OrdinalIgnoreCase)
    {
        ["EST"] = -5,
        ["EDT"] = -4,
        ["CST"] = -6,
        ["CDT"] = -5,
        ["MST"] = -7,
        ["MDT"] = -6,
        ["PST"] = -8,
        ["PDT"] = -7,
    };

    /// <summary>
    /// Reads ISO 8601, RFC 2822, HTTP and SQL dates, and English ones such as <c>March 7, 2026 10:00 GMT+2</c>. With
    /// slashes the month comes first. Text without a four-digit year is refused.
    /// </summary>
    /// <param name="text">The date.</param>
    /// <param name="zone">The zone of a date that names no offset.</param>
    /// <param name="date">The moment, with the offset that the text or else the zone gave it.</param>
    public static bool TryParse(string text, TimeZoneInfo zone, out DateTimeOffset date)
    {
        date = default;
        if (text.Length > 100 || !Year().IsMatch(text))
        {
            return false;
        }

        text = Decoration().Replace(text.Trim(), "");
        var suffix = ZoneSuffix().Match(text);
        var clockText = suffix.Success ? text[..suffix.Index] : text;
        var culture = CultureInfo.InvariantCulture;
        if (!DateTime.TryParseExact(clockText, CompactForms, culture, DateTimeStyles.None, out var clock)
            && !DateTime.TryParse(clockText, culture, DateTimeStyles.AdjustToUniversal, out clock))
        {
            return false;
        }

        try
        {
            date = clock.Kind == DateTimeKind.Utc ? new DateTimeOffset(clock)
                : suffix.Success ? new DateTimeOffset(clock, ReadOffset(suffix))
                : InZone(clock, zone);
            return true;
        }
        catch (ArgumentOutOfRangeException)
        {
            return false;
        }
    }

    /// <summary>ISO 8601 with milliseconds and the date's own offset, as expressions print dates.</summary>
    public static string Format(DateTimeOffset date) =>
        date.ToString("yyyy-MM-dd'T'HH:mm:ss.fffzzz", CultureInfo.InvariantCulture);

    /// <summary>
    /// The moment at which a zone's clocks show a time. Of a time that they show twice it is the first; a time that
    /// they skip moves forward by the gap.
    /// </summary>
    public static DateTimeOffset InZone(DateTime clock, TimeZoneInfo zone)
    {
        clock = DateTime.SpecifyKind(clock, DateTimeKind.Unspecified);
        var offset = zone.IsAmbiguousTime(clock) ? zone.GetAmbiguousTimeOffsets(clock).Max()
            : zone.IsInvalidTime(clock) ? zone.GetUtcOffset(clock.AddDays(-1))
            : zone.GetUtcOffset(clock);
        return TimeZoneInfo.ConvertTime(new DateTimeOffset(clock, offset), zone);
    }

    private static TimeSpan ReadOffset(Match suffix)
    {
        int Part(string name) => int.TryParse(suffix.Groups[name].ValueSpan, out var value) ? value : 0;

        var offset = new TimeSpan(Part("hours"), Part("minutes"), 0);
        return TimeSpan.FromHours(ZoneHours.GetValueOrDefault(suffix.Groups["name"].Value))
            + (suffix.Groups["sign"].Value == "-" ? -offset : offset);
    }

    [GeneratedRegex("[0-9]{4}")]
    private static partial Regex Year();

    /// <summary>A leading day of the week, or a trailing zone name in brackets.</summary>
    [GeneratedRegex(@"^(mon|tue|wed|thu|fri|sat|sun)[a-z]*,?\s+|\s*\([^()]*\)$", RegexOptions.IgnoreCase)]
    private static partial Regex Decoration();

    [GeneratedRegex(
        """
        (?<=(:[0-9]{2}|T[0-9]{2,6})([.,][0-9]+)?(\s*[AP]M)?) \s* (?=\S)
        (?<name>Z|UTC?|GMT|[ECMP][SD]T)? ((?<sign>[+-])(?<hours>[0-9]{1,2}):?(?<minutes>[0-9]{2})?)? $
        """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.IgnoreCase)]
    private static partial Regex ZoneSuffix();
}
