namespace Wakeline.Nodes.Schedule;

/// <summary>
/// A schedule, and which of its slots count. Cron cannot say "every 3 weeks", so such a rule is woken each week and
/// keeps the week in which it last fired.
/// </summary>
/// <param name="Schedule">When the node is woken.</param>
/// <param name="Every">How many units lie between two that fire.</param>
/// <param name="UnitOf">Numbers the hour, day, week or month of a local time. Null if all slots count.</param>
internal sealed record Recurrence(TriggerSchedule Schedule, int Every = 1, Func<DateTimeOffset, long>? UnitOf = null)
{
    public static Recurrence ByCron(string expression) => new(TriggerSchedule.ByCron(expression.Trim()));

    public static Recurrence Seconds(int every) =>
        every == 60 ? Minutes(1)
        : 60 % every == 0 ? ByCron($"*/{every} * * * * *")
        : new(TriggerSchedule.Every(TimeSpan.FromSeconds(every)));

    public static Recurrence Minutes(int every) =>
        every == 60 ? Hours(1, 0)
        : 60 % every == 0 ? ByCron($"*/{every} * * * *")
        : new(TriggerSchedule.Every(TimeSpan.FromMinutes(every)));

    public static Recurrence Hours(int every, int minute) =>
        every == 24 ? Days(1, 0, minute)
        : 24 % every == 0 ? ByCron($"{minute} */{every} * * *")
        : Counted($"{minute} * * * *", every, time => time.UtcTicks / TimeSpan.TicksPerHour);

    public static Recurrence Days(int every, int hour, int minute) =>
        Counted($"{minute} {hour} * * *", every, DayOf);

    /// <summary>A week begins on Sunday, which is weekday 0. Without weekdays, each day of the week fires.</summary>
    public static Recurrence Weeks(int every, IReadOnlyList<string> weekdays, int hour, int minute) => Counted(
        $"{minute} {hour} * * {(weekdays.Count == 0 ? "*" : string.Join(',', weekdays))}",
        every,
        time => (DayOf(time) + 1) / 7);

    public static Recurrence Months(int every, int day, int hour, int minute) =>
        Counted($"{minute} {hour} {day} * *", every, time => (time.Year * 12L) + time.Month);

    /// <summary>A whole number within a range.</summary>
    public static int Read(Parameters rule, string name, int least = 1, int most = 1_000_000) =>
        rule.Number(name) is var value && value >= least && value <= most && double.IsInteger(value)
            ? (int)value
            : throw new NodeException($"\"{name}\" is {Js.Format(value)}. Use a whole number from {least} to {most}.");

    /// <summary>Whether a slot fires. The first one does, and that is noted in the node's static data.</summary>
    public bool Take(NodeContext context, DateTimeOffset slot)
    {
        if (UnitOf is null)
        {
            return true;
        }

        // The rule is the key, so that one which has been changed starts afresh and one which has moved does not.
        var (key, unit) = ($"{Schedule.Cron} /{Every}", UnitOf(TimeZoneInfo.ConvertTime(slot, context.TimeZone)));
        var passed = unit - Js.AsNumber(context.StaticData[key]);
        if (passed > 0 && passed < Every)
        {
            return false;
        }

        context.StaticData[key] = unit;
        return true;
    }

    private static Recurrence Counted(string cron, int every, Func<DateTimeOffset, long> unitOf) =>
        new(TriggerSchedule.ByCron(cron), every, every == 1 ? null : unitOf);

    private static long DayOf(DateTimeOffset time) => time.Ticks / TimeSpan.TicksPerDay;
}
