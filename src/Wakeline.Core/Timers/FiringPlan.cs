using Wakeline.Core.Channels;

namespace Wakeline.Core.Timers;

/// <summary>The firings that a timer makes at one moment, and the timer after them.</summary>
internal sealed record FiringPlan(Timer After, IReadOnlyList<Firing> Firings)
{
    /// <summary>A timer that is later than this has missed its slot, and its <c>missed</c> setting applies.</summary>
    public static readonly TimeSpan Grace = TimeSpan.FromSeconds(5);

    // A timer with more to catch up on stays due, and takes its turn again.
    private const int MaxFirings = 100;

    // Each firing is a copy of the prompt and the data, so a timer with large ones makes fewer in a turn.
    private const int MaxCopiedCharacters = 64 * 1024;

    public IEnumerable<NewCommand> Commands => Firings.Select(firing =>
        NewCommand.Notice(After.Target, RawJson.Of(firing), After.Owner) with { TimerId = After.Id });

    /// <summary>Fires the slots that are due.</summary>
    public static FiringPlan Due(Timer timer, DateTime now)
    {
        var schedule = timer.Recurrence();
        var plan = new FiringPlan(timer, []);
        if (timer is { NextAt: { } missed, Missed: not MissedSlots.All } && now - missed > Grace)
        {
            plan = timer.Missed == MissedSlots.Once ? plan.Fire(missed, now) : plan;
            return plan.MoveTo(schedule?.Next(missed, now));
        }

        var size = 1 + timer.Prompt.Length + (timer.Data?.Text.Length ?? 0);
        var most = Math.Clamp(MaxCopiedCharacters / size, 1, MaxFirings);
        while (plan.After.NextAt is { } slot && slot <= now && plan.Firings.Count < most)
        {
            plan = plan.Fire(slot, now).MoveTo(schedule?.Next(slot));
        }

        return plan;
    }

    /// <summary>Fires on request. That uses up a timer that fires once; a recurring one keeps its next slot.</summary>
    public static FiringPlan Early(Timer timer, DateTime now) =>
        new FiringPlan(timer, []).Fire(now, now).MoveTo(timer.Recurrence() is null ? null : timer.NextAt);

    private FiringPlan Fire(DateTime slot, DateTime now)
    {
        var timer = After with { Fires = After.Fires + 1, LastFiredAt = now };
        var firing = new Firing(timer.Id, timer.Owner, timer.Name, timer.Prompt, timer.Data, slot, now, timer.Fires);
        return new FiringPlan(timer, [.. Firings, firing]);
    }

    private FiringPlan MoveTo(DateTime? slot) => this with { After = After.MoveTo(slot) };
}
