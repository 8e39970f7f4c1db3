namespace Wakeline.Faults.Tests;

/// <summary>Makes up a ledger, with times in seconds. The processes a1 and b1 run from the start.</summary>
public abstract class Story
{
    private protected const long Value = 49;

    private static readonly DateTimeOffset Start = new(2030, 3, 7, 9, 0, 0, TimeSpan.Zero);

    protected Story() => (Ledger.Processes["a1"], Ledger.Processes["b1"]) = (At(-1), At(-1));

    private protected Ledger Ledger { get; } = new();

    private protected List<Ending> Endings { get; } = [];

    private protected static DateTimeOffset At(double seconds) => Start.AddSeconds(seconds);

    private protected static Item Item(string name, ItemKind kind = ItemKind.Command, int steps = 1) =>
        new(name, kind, Value, steps) { SentAt = At(0) };

    private protected void Acknowledge(params Item[] items)
    {
        Ledger.Expect(items);
        Ledger.Acknowledged[items[0].Request] = null;
    }

    /// <summary>Returns the effect's stamp.</summary>
    private protected int Do(string item, double at = 1, string? key = null, int? attempt = null) =>
        Ledger.Add(new Effect(item, key ?? item) { At = At(at), Attempt = attempt }).Stamped.Stamp;

    private protected void End(string item, params int[] trail) =>
        Endings.Add(new Ending(item, $"id{Endings.Count}", new Result(item, Value, trail)));

    private protected void Finds(params Breach[] expected) =>
        Assert.Equal(expected, new Audit(Ledger, Endings).FindViolations().Select(one => one.Breach).Distinct());
}
