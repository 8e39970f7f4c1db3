namespace Wakeline.Faults.Auditing;

/// <summary>All that is known of one item. Its effects are in the order in which they came.</summary>
internal sealed record History(Item Item, Effect[] Effects, Ending[] Endings)
{
    /// <summary>Null unless it has ended once, and well.</summary>
    public Result? Result => Endings is [var only] ? only.Result : null;

    /// <summary>The effects that the result was built on.</summary>
    public IEnumerable<Effect> Kept => Effects.Where(effect => Result?.Trail.Contains(effect.Stamp) == true);

    public Violation Breaks(Breach breach, string detail) => new(breach, Item.Name, detail);
}
