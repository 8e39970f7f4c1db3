using Wakeline.Core.Channels;
using Wakeline.Core.Input;

namespace Wakeline.Core.Timers;

/// <summary>Reads a request for a timer.</summary>
internal static class NewTimer
{
    private const double CenturySeconds = 100 * 365.25 * 24 * 60 * 60;

    private static readonly string[] WaysToSayWhen = ["interval", "at", "every", "cron"];

    /// <summary>Reads the timer as it would be if it were set at <paramref name="now"/>.</summary>
    public static Timer Read(Guid id, Field source, DateTime now, TimeSpan minRecurrence)
    {
        var fields = source.Object(
            ["owner", "name", "prompt", "data", "target", .. WaysToSayWhen, "timeZone", "until", "maxFires", "missed"]);
        var zone = fields["timeZone"] is { } zoneName ? Moments.ReadZone(zoneName) : TimeZoneInfo.Utc;
        var timer = new Timer
        {
            Id = id,
            Owner = fields.Required("owner").Name(),
            Name = fields.Required("name").Name(),
            State = TimerState.Sleeping,
            NextAt = null,
            Prompt = fields.Required("prompt").Text(),
            Data = fields["data"] is { } data ? RawJson.From(data.Value) : null,
            Target = Target.Read(fields.Required("target")),
            Every = fields["every"]?.Number(minRecurrence.TotalSeconds, CenturySeconds),
            Cron = fields["cron"]?.Name().Trim(),
            TimeZone = zone.Id,
            Until = fields["until"] is { } until ? Moments.Read(until, zone) : null,
            MaxFires = fields["maxFires"]?.Integer(1, int.MaxValue),
            Missed = fields["missed"]?.Choice<MissedSlots>() ?? MissedSlots.Once,
            Shard = Random.Shared.Next(Alarms.Shards),
        };

        var when = TheOneWay(fields);
        var first = Moments.ToMillisecond(when.Path switch
        {
            "at" => Moments.Read(when, zone),
            "cron" => FirstCronSlot(when, timer, now, minRecurrence),
            _ => now.AddSeconds(when.Number(0, CenturySeconds)),
        });
        return first > timer.Until
            ? throw fields.Required("until").Invalid($"comes before the first firing, which would be at {first:O}.")
            : timer with { NextAt = first };
    }

    private static Field TheOneWay(Fields fields) =>
        WaysToSayWhen.Select(name => fields[name]).OfType<Field>().ToArray() switch
        {
            [var one] => one,
            [var one, var another, ..] => throw another.Invalid($"cannot be given with \"{one.Path}\". Choose one."),
            _ => throw new RefusalException(
                Refusal.Invalid, "missing_field", "Say when, with one of: interval, at, every, cron.", "interval"),
        };

    private static DateTime FirstCronSlot(Field cron, Timer timer, DateTime now, TimeSpan minRecurrence)
    {
        DateTime[] slots;
        try
        {
            // Enough to see every gap within an hour, which is where short ones are.
            slots = [.. timer.Recurrence()!.Following(now).Take(62)];
        }
        catch (FormatException problem)
        {
            throw cron.Invalid($"of the timer \"{timer.Name}\" cannot be read as \"{timer.Cron}\". {problem.Message}");
        }

        if (slots.Zip(slots.Skip(1), (slot, next) => next - slot).Any(gap => gap < minRecurrence))
        {
            throw cron.Invalid($"would fire more often than every {minRecurrence.TotalSeconds} s, which is the limit.");
        }

        return slots.Length > 0 ? slots[0] : throw cron.Invalid($"names a day that never comes: \"{timer.Cron}\".");
    }
}
