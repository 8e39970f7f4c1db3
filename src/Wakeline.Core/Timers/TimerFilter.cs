using Wakeline.Core.Input;

namespace Wakeline.Core.Timers;

internal enum TimerOrder
{
    Oldest,
    Newest,

    /// <summary>By the next slot, which only live timers have.</summary>
    Next,

    /// <summary>By owner, and then by name.</summary>
    Owner,
}

internal sealed record TimerFilter(string? Owner, TimerState? State)
{
    public string? Name { get; init; }

    public bool OnlyLive { get; init; }

    public TimerOrder Order { get; init; }

    public static TimerFilter Read(Fields query) => new(query["owner"]?.Text(), query["state"]?.Choice<TimerState>())
    {
        OnlyLive = query["live"]?.Boolean() ?? false,
        Order = query["order"]?.Choice<TimerOrder>() ?? TimerOrder.Oldest,
    };
}

/// <summary>A place in a list of timers. It has what the list's order needs.</summary>
internal sealed record TimerPlace(
    DateTimeOffset CreatedAt, Guid Id, DateTimeOffset NextAt = default, string? Owner = null, string? Name = null)
{
    public static TimerPlace Start(TimerOrder order) =>
        order == TimerOrder.Newest ? new(DateTimeOffset.MaxValue, Guid.AllBitsSet) : new(default, Guid.Empty);

    public static TimerPlace Of(Timer timer, TimerOrder order) => order switch
    {
        TimerOrder.Next => new(timer.CreatedAt, timer.Id, timer.NextAt!.Value),
        TimerOrder.Owner => new(timer.CreatedAt, timer.Id, Owner: timer.Owner, Name: timer.Name),
        _ => new(timer.CreatedAt, timer.Id),
    };
}
