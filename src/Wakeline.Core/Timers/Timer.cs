using Wakeline.Core.Channels;
using Wakeline.Core.Database;

namespace Wakeline.Core.Timers;

internal enum TimerState
{
    Sleeping,
    Paused,
    Done,
    Cancelled,
}

/// <summary>What becomes of slots that passed while nothing was running.</summary>
internal enum MissedSlots
{
    Once,
    Skip,
    All,
}

/// <summary>A timer as it is stored and as the API shows it.</summary>
internal sealed record Timer
{
    public required Guid Id { get; init; }

    public required string Owner { get; init; }

    public required string Name { get; init; }

    public required TimerState State { get; init; }

    /// <summary>The next slot. A timer that has ended has none.</summary>
    public required DateTime? NextAt { get; init; }

    /// <summary>The first few slots at which it will fire, if it is left alone.</summary>
    public DateTime[] NextFirings => this is { State: TimerState.Sleeping, NextAt: { } next } ? FewFrom(next) : [];

    public required string Prompt { get; init; }

    public RawJson? Data { get; init; }

    public required Target Target { get; init; }

    public double? Every { get; init; }

    public string? Cron { get; init; }

    public required string TimeZone { get; init; }

    public DateTime? Until { get; init; }

    public int? MaxFires { get; init; }

    public MissedSlots Missed { get; init; }

    public int Fires { get; init; }

    public DateTime? LastFiredAt { get; init; }

    public Guid? ReplacedBy { get; init; }

    public DateTime CreatedAt { get; init; }

    public DateTime UpdatedAt { get; init; }

    internal int Shard { get; init; }

    /// <summary>The span that set it.</summary>
    internal string? TraceParent { get; init; }

    internal bool IsLive => State is TimerState.Sleeping or TimerState.Paused;

    public static Timer Read(Row row) => new()
    {
        Id = row.Get<Guid>("id"),
        Owner = row.Get<string>("owner"),
        Name = row.Get<string>("name"),
        State = row.Choice<TimerState>("state"),
        NextAt = row.Get<DateTime?>("next_at"),
        Prompt = row.Get<string>("prompt"),
        Data = row.Json("data"),
        Target = row.Json("target")!.To<Target>(),
        Every = row.Get<double?>("every_seconds"),
        Cron = row.Get<string?>("cron"),
        TimeZone = row.Get<string>("time_zone"),
        Until = row.Get<DateTime?>("until"),
        MaxFires = row.Get<int?>("max_fires"),
        Missed = row.Choice<MissedSlots>("missed"),
        Fires = row.Get<int>("fires"),
        LastFiredAt = row.Get<DateTime?>("last_fired_at"),
        ReplacedBy = row.Get<Guid?>("replaced_by"),
        CreatedAt = row.Time("created_at"),
        UpdatedAt = row.Time("updated_at"),
        Shard = row.Get<int>("shard"),
        TraceParent = row.Get<string?>("traceparent"),
    };

    /// <summary>Null if the timer fires once.</summary>
    public Schedule? Recurrence() => Schedule.Of(Every, Cron, TimeZoneInfo.FindSystemTimeZoneById(TimeZone));

    /// <summary>Moves on to a slot, or ends if there is none or it lies past the timer's limits.</summary>
    public Timer MoveTo(DateTime? slot) =>
        slot is null || slot > Until || Fires >= MaxFires
            ? this with { State = TimerState.Done, NextAt = null }
            : this with { NextAt = slot };

    private DateTime[] FewFrom(DateTime next)
    {
        const int Few = 3;

        try
        {
            var slots = (Recurrence()?.Following(next) ?? []).Prepend(next).TakeWhile(slot => !(slot > Until));
            return [.. slots.Take(Math.Min(Few, MaxFires - Fires ?? Few))];
        }
        catch (Exception problem) when (problem is TimeZoneNotFoundException or FormatException)
        {
            // Its alarm pauses a timer whose schedule cannot be read here.
            return [];
        }
    }
}
