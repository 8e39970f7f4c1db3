using System.Globalization;

namespace Wakeline.Nodes.DateAndTime;

/// <summary>Writes a date in English by the tokens of Moment.js.</summary>
internal static class MomentFormat
{
    private static readonly CultureInfo English = CultureInfo.InvariantCulture;

    /// <summary>A blank format means ISO 8601, to the second.</summary>
    public static string Write(DateTimeOffset moment, TimeZoneInfo zone, string format)
    {
        var date = TimeZoneInfo.ConvertTime(moment, zone);
        var pieces = MomentTokens.Split(format == "" ? "YYYY-MM-DDTHH:mm:ssZ" : format);
        return string.Concat(pieces.Select(piece => piece.IsToken ? Spell(piece.Text, date, zone) : piece.Text));
    }

    private static string Spell(string token, DateTimeOffset date, TimeZoneInfo zone) => token switch
    {
        "MMM" or "MMMM" or "ddd" or "dddd" => date.ToString(token, English),
        "dd" => date.ToString("ddd", English)[..2],
        "A" => date.Hour < 12 ? "AM" : "PM",
        "a" => date.Hour < 12 ? "am" : "pm",
        "NNNN" => "Anno Domini",
        ['N', ..] => "AD",
        "Z" => date.ToString("zzz", English),
        "ZZ" => date.ToString("zzz", English).Replace(":", ""),
        "z" or "zz" => zone.HasSameRules(TimeZoneInfo.Utc) ? "UTC" : throw new NodeException(
            "The token z, a zone's short name, is not implemented. Use Z for the offset, or [brackets] around text."),
        "X" => Pad(date.ToUnixTimeSeconds(), 1),
        "x" => Pad(date.ToUnixTimeMilliseconds(), 1),
        ['S', ..] => date.ToString("fff", English).PadRight(9, '0')[..token.Length],
        "YYYYYY" => $"+{Pad(date.Year, 6)}",
        "YY" or "gg" or "GG" => Pad(Count(token, date.DateTime) % 100, 2),
        "DDD" => Pad(date.DayOfYear, 1),
        "DDDD" => Pad(date.DayOfYear, 3),
        [.., 'o'] => Ordinal(Count(token, date.DateTime)),
        _ => Pad(Count(token, date.DateTime), token.Length),
    };

    private static int Count(string token, DateTime date) => token[0] switch
    {
        'Y' or 'y' => date.Year,
        'Q' => (date.Month + 2) / 3,
        'M' => date.Month,
        'D' => token == "DDDo" ? date.DayOfYear : date.Day,
        'd' or 'e' => (int)date.DayOfWeek,
        'E' => (((int)date.DayOfWeek + 6) % 7) + 1,
        'W' => ISOWeek.GetWeekOfYear(date),
        'G' => ISOWeek.GetYear(date),
        'w' => (EndOfWeek(date).DayOfYear + 6) / 7,
        'g' => EndOfWeek(date).Year,
        'H' => date.Hour,
        'h' => ((date.Hour + 11) % 12) + 1,
        'k' => date.Hour == 0 ? 24 : date.Hour,
        'm' => date.Minute,
        _ => date.Second,
    };

    /// <summary>An American week belongs to the year of its Saturday.</summary>
    private static DateTime EndOfWeek(DateTime date) => date.AddDays(DayOfWeek.Saturday - date.DayOfWeek);

    private static string Pad(long number, int digits) => number.ToString(English).PadLeft(digits, '0');

    private static string Ordinal(int number) => Pad(number, 1) + (number / 10 % 10, number % 10) switch
    {
        (not 1, 1) => "st",
        (not 1, 2) => "nd",
        (not 1, 3) => "rd",
        _ => "th",
    };
}
