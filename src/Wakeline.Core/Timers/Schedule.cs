namespace Wakeline.Core.Timers;

/// <summary>The slots of a recurring timer. Each derives from the one before, so late firings cause no drift.</summary>
internal abstract class Schedule
{
    /// <summary>Null for a timer that fires once.</summary>
    public static Schedule? Of(double? everySeconds, string? cron, TimeZoneInfo zone) =>
        everySeconds is { } seconds ? new Every(TimeSpan.FromMilliseconds(Math.Round(seconds * 1000)))
        : cron is not null ? CronSchedule.Parse(cron, zone)
        : null;

    /// <summary>The first slot later than both <paramref name="slot"/> and <paramref name="after"/>, if any.</summary>
    public abstract DateTime? Next(DateTime slot, DateTime after);

    public DateTime? Next(DateTime slot) => Next(slot, slot);

    /// <summary>The slots that follow one, without it.</summary>
    public IEnumerable<DateTime> Following(DateTime slot)
    {
        for (var next = Next(slot); next is { } found; next = Next(found))
        {
            yield return found;
        }
    }

    private sealed class Every(TimeSpan period) : Schedule
    {
        public override DateTime? Next(DateTime slot, DateTime after)
        {
            var periodsPassed = Math.Max((after - slot).Ticks, 0) / period.Ticks;
            return slot.AddTicks((periodsPassed + 1) * period.Ticks);
        }
    }
}
