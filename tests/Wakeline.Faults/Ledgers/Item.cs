namespace Wakeline.Faults.Ledgers;

internal enum ItemKind
{
    Command,
    FanOut,
    Child,
    Join,
    Timer,
    Firing,

    /// <summary>A run with several HTTP steps, a wait and a sub-workflow.</summary>
    SteppedRun,

    /// <summary>A run that touches nothing outside.</summary>
    ComputedRun,

    /// <summary>A run that Wakeline starts by itself, for a parent or a fan-out.</summary>
    SubRun,
}

/// <summary>Something that must end once, with a known value, if its request was acknowledged.</summary>
/// <param name="Name">The request's name, such as f7. What follows from the request is named under it: f7/join.</param>
/// <param name="Kind">What it is.</param>
/// <param name="Value">What its result must say.</param>
/// <param name="Steps">How many effects it has if none is repeated.</param>
internal sealed record Item(string Name, ItemKind Kind, long Value, int Steps = 0)
{
    public DateTimeOffset SentAt { get; init; } = DateTimeOffset.UtcNow;

    /// <summary>For a firing, its slot by the driver's own reckoning.</summary>
    public DateTimeOffset? NotBefore { get; init; }

    /// <summary>For a join, the children that must be done first.</summary>
    public string[] After { get; init; } = [];

    public string Request => Name.Split('/')[0];
}
