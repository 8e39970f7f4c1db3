using System.Globalization;

namespace Wakeline.Nodes.Matching;

/// <summary>Keeps a join from filling the memory: two inputs of 100,000 items can make ten billion pairs.</summary>
internal static class PairLimit
{
    private const int Pairs = 1_000_000;

    public static string Difference { get; } = string.Create(
        CultureInfo.InvariantCulture,
        $"The node fails rather than make more than {Pairs:N0} pairs of items, unless it was given as many items.");

    public static void Check(long pairs, IReadOnlyList<IReadOnlyList<Item>> inputs)
    {
        if (pairs > Math.Max(Pairs, inputs.Sum(items => items.Count)))
        {
            throw new NodeException(string.Create(
                CultureInfo.InvariantCulture,
                $"The inputs make {pairs:N0} pairs of items, and the limit is {Pairs:N0}. Pass fewer items, or match "
                + $"on fields that tell them apart."));
        }
    }
}
