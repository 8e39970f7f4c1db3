namespace Wakeline.Nodes.Sort;

/// <summary>Timsort for a list so short that it is one run: find the part in order, then insert the rest.</summary>
/// <remarks>
/// When a comparison is no true order, the result depends on which pairs are compared. These are the pairs that
/// Node.js compares, so missing values end up where n8n puts them.
/// </remarks>
internal static class ShortSort
{
    public const int MaxCount = 63;

    /// <summary>The positions from 0 to <paramref name="count"/>, in their new order.</summary>
    public static List<int> Order(int count, Comparison<int> compare)
    {
        var order = LeadingRun(count, compare);
        for (var next = order.Count; next < count; next++)
        {
            var (low, high) = (0, order.Count);
            while (low < high)
            {
                var middle = (low + high) / 2;
                (low, high) = compare(next, order[middle]) < 0 ? (low, middle) : (middle + 1, high);
            }

            order.Insert(low, next);
        }

        return order;
    }

    private static List<int> LeadingRun(int count, Comparison<int> compare)
    {
        var descends = count > 1 && compare(1, 0) < 0;
        var run = Enumerable.Range(0, count).TakeWhile(at => at == 0 || (compare(at, at - 1) < 0) == descends);
        return [.. descends ? run.Reverse() : run];
    }
}
