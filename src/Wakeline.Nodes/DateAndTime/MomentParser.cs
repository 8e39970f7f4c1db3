using System.Globalization;
using System.Text.RegularExpressions;

namespace Wakeline.Nodes.DateAndTime;

/// <summary>Reads a date by the tokens of Moment.js.</summary>
/// <param name="Zone">The zone of a date that names no offset.</param>
/// <param name="Now">What gives the year, month and day of a date that leaves out its first parts.</param>
internal sealed record MomentParser(TimeZoneInfo Zone, DateTimeOffset Now)
{
    private const string Months = "jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec";

    /// <summary>Whether the text must fit exactly. If not, each token takes the next thing that looks right.</summary>
    public bool IsStrict { get; init; }

    /// <summary>The date, or null if the text has none in that form.</summary>
    public DateTimeOffset? Parse(string text, string format)
    {
        var found = new Dictionary<char, string>();
        foreach (var (piece, isToken) in MomentTokens.Split(format).Where(piece => piece.IsToken || IsStrict))
        {
            var pattern = isToken ? PatternOf(piece) : Regex.Escape(piece);
            var match = Regex.Match(text, pattern, RegexOptions.IgnoreCase | RegexOptions.CultureInvariant);
            if (IsStrict && match is not { Success: true, Index: 0 })
            {
                return null;
            }

            text = text[(match.Index + match.Length)..];
            if (isToken && match.Success)
            {
                found[KeyOf(piece)] = match.Value;
            }
        }

        try
        {
            return found.Count == 0 || (IsStrict && text != "") ? null : Assemble(found);
        }
        catch (ArgumentOutOfRangeException)
        {
            return null;
        }
    }

    /// <summary>One letter for all tokens that give the same part. <c>j</c> is the day of the year.</summary>
    private static char KeyOf(string token) => token switch
    {
        ['D', 'D', 'D', ..] => 'j',
        ['y', ..] => 'Y',
        ['h' or 'k', ..] => 'H',
        "A" => 'a',
        _ => token[0],
    };

    private static TimeSpan ReadOffset(string text)
    {
        var digits = text[1..].Replace(":", "").PadRight(4, '0');
        var offset = new TimeSpan((int)Js.ParseNumber(digits[..2]), (int)Js.ParseNumber(digits[2..]), 0);
        return text[0] == '-' ? -offset : offset;
    }

    private string PatternOf(string token) => token switch
    {
        "MMM" or "MMMM" => $"({Months})[a-z]*",
        "dd" or "ddd" or "dddd" => "(su|mo|tu|we|th|fr|sa)[a-z]*",
        "a" or "A" => @"[ap]\.?m?\.?",
        "Z" or "ZZ" => "Z|[+-][0-9]{2}(:?[0-9]{2})?",
        "X" or "x" => @"[+-]?[0-9]+(\.[0-9]+)?",
        [.., 'o'] => "[0-9]{1,3}(st|nd|rd|th)?",
        ['S', ..] => "[0-9]+",
        "DDD" or "DDDD" => "[0-9]{1,3}",
        "Y" or "y" => "[0-9]{1,4}",
        "Q" or "d" or "e" or "E" => "[0-9]",
        ['w' or 'g' or 'z' or 'N', ..] => throw new NodeException(
            $"Reading a date by the token {token} is not implemented. Use another, or [brackets] around text."),
        [_] => "[0-9]{1,2}",
        _ => IsStrict ? $"[0-9]{{{token.Length}}}" : $"[0-9]{{1,{token.Length}}}",
    };

    private DateTimeOffset Assemble(Dictionary<char, string> found)
    {
        if (found.TryGetValue('X', out var time) || found.TryGetValue('x', out time))
        {
            var milliseconds = Js.ParseNumber(time) * (found.ContainsKey('X') ? 1000 : 1);
            return DateTimeOffset.FromUnixTimeMilliseconds((long)milliseconds);
        }

        int Part(char key) => (int)Js.ParseFloat(found.GetValueOrDefault(key, "0"));
        var hour = found.GetValueOrDefault('a') is [var half, ..]
            ? (Part('H') % 12) + (half is 'p' or 'P' ? 12 : 0)
            : Part('H');
        var fraction = (int)Js.ParseNumber(found.GetValueOrDefault('S', "").PadRight(3, '0')[..3]);
        var clock = AssembleDay(found) + (hour == 24
            ? TimeSpan.FromDays(1)
            : new TimeOnly(hour, Part('m'), Part('s'), fraction).ToTimeSpan());
        return found.TryGetValue('Z', out var offset)
            ? new DateTimeOffset(clock, ReadOffset(offset))
            : DateText.InZone(clock, Zone);
    }

    private DateTime AssembleDay(Dictionary<char, string> found)
    {
        int? Part(char key) => found.TryGetValue(key, out var text) ? (int)Js.ParseFloat(text) : null;
        int? Year(char key) =>
            found.GetValueOrDefault(key) is [_, _] ? Part(key) + (Part(key) > 68 ? 1900 : 2000) : Part(key);

        var today = TimeZoneInfo.ConvertTime(Now, Zone);
        var year = Year('Y') ?? Year('G');
        var month = found.GetValueOrDefault('M') is [> '9', ..] name
            ? (Months.IndexOf(name[..3], StringComparison.OrdinalIgnoreCase) / 4) + 1
            : Part('M') ?? (Part('Q') * 3) - 2;
        if (Part('j') is { } dayOfYear)
        {
            var day = new DateTime(year ?? today.Year, 1, 1).AddDays(dayOfYear - 1);
            ArgumentOutOfRangeException.ThrowIfNotEqual(day.Year, year ?? today.Year);
            return day;
        }

        return month is null && Part('W') is { } week
            ? ISOWeek.ToDateTime(year ?? today.Year, week, (DayOfWeek)(Part('E') ?? 1))
            : new DateTime(
                year ?? today.Year,
                month ?? (year is null ? today.Month : 1),
                Part('D') ?? ((year ?? month) is null ? today.Day : 1));
    }
}
