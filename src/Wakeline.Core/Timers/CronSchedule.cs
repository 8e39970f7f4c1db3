using Cronos;

namespace Wakeline.Core.Timers;

/// <summary>
/// A cron expression in a time zone. When clocks go forward, a time that is skipped fires as the gap ends; when they go
/// back, a fixed time that comes twice fires the first time only.
/// </summary>
internal sealed class CronSchedule(CronExpression[] alternatives, TimeZoneInfo zone) : Schedule
{
    /// <exception cref="FormatException">The text is no cron expression. The message says why.</exception>
    public static CronSchedule Parse(string text, TimeZoneInfo zone)
    {
        var fields = text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
        if (fields is not ([['@', ..]] or { Length: 5 or 6 }))
        {
            throw new FormatException(
                $"It has {fields.Length} fields. Use 5 (minute hour day month weekday), or 6 with seconds first.");
        }

        // With both a day and a weekday, crontab fires on either. Cronos would ask for both at once.
        if (fields is [.. var time, var day, var month, var weekday] && Restricts(day) && Restricts(weekday))
        {
            var byDay = ParseFields([.. time, day, month, "*"]);
            var byWeekday = ParseFields([.. time, "*", month, weekday]);
            return new CronSchedule([byDay, byWeekday], zone);
        }

        return new CronSchedule([ParseFields(fields)], zone);
    }

    public override DateTime? Next(DateTime slot, DateTime after) =>
        alternatives.Min(expression => expression.GetNextOccurrence(slot > after ? slot : after, zone));

    private static bool Restricts(string field) => field[0] is not ('*' or '?');

    private static CronExpression ParseFields(string[] fields)
    {
        try
        {
            var format = fields.Length == 6 ? CronFormat.IncludeSeconds : CronFormat.Standard;
            return CronExpression.Parse(string.Join(' ', fields), format);
        }
        catch (MissingSeedException)
        {
            throw new FormatException("H, for a random value, is not supported. Name a value.");
        }
        catch (CronFormatException problem)
        {
            throw new FormatException(problem.Message.Replace("The given cron expression has an invalid format. ", ""));
        }
    }
}
