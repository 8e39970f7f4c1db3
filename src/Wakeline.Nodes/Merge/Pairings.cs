using Wakeline.Nodes.Matching;

namespace Wakeline.Nodes.Merge;

/// <summary>The ways to merge that look only at where items stand, not at what is in them.</summary>
internal static class Pairings
{
    public static IEnumerable<Item> Append(NodeContext context) => context.Inputs.SelectMany(items => items);

    /// <summary>One item without fields, which stands for all of the given ones.</summary>
    public static IEnumerable<Item> Blank(IEnumerable<Item> items) =>
        [new Item([]) { Links = [.. items.SelectMany(item => item.Links)] }];

    /// <summary>Every item of one list with every item of another, the first list changing most slowly.</summary>
    public static IEnumerable<Item> Cross(
        IReadOnlyList<Item> outer,
        IReadOnlyList<Item> inner,
        Func<Item, Item, Item> join)
    {
        PairLimit.Check((long)outer.Count * inner.Count, [outer, inner]);
        return outer.SelectMany(_ => inner, join);
    }

    public static IEnumerable<Item> AllCombinations(NodeContext context)
    {
        var clash = ClashHandling.Read(context);
        return clash.Winner == 0
            ? Cross(context.Inputs[1], context.Inputs[0], (right, left) => clash.Join(left, right))
            : Cross(context.Inputs[0], context.Inputs[1], clash.Join);
    }

    public static IEnumerable<Item> ByPosition(NodeContext context)
    {
        var (inputs, clash) = (context.Inputs, ClashHandling.Read(context));
        if (context.Version < 3 && inputs.Any(items => items.Count == 0))
        {
            return Append(context);
        }

        var count = context.Parameters.Boolean("options.includeUnpaired")
            ? inputs.Max(items => items.Count)
            : inputs.Min(items => items.Count);
        return Enumerable.Range(0, count).Select(position => context.Version < 3
            ? JoinTwo(inputs[0].ElementAtOrDefault(position), inputs[1].ElementAtOrDefault(position), clash)
            : JoinAny(inputs, position, clash));
    }

    private static Item JoinTwo(Item? left, Item? right, ClashHandling clash) =>
        left is null ? clash.Label(right!, input: 1)
        : right is null ? clash.Label(left, input: 0)
        : clash.Join(left, right);

    /// <summary>The winner comes once more at the end, and with suffixes n8n so keeps its plain fields too.</summary>
    private static Item JoinAny(IReadOnlyList<IReadOnlyList<Item>> inputs, int position, ClashHandling clash) =>
        clash.Blend.Of(
        [
            .. inputs.Index()
                .Where(input => position < input.Item.Count)
                .Select(input => clash.Label(input.Item[position], input.Index)),
            .. inputs[clash.Winner].Skip(position).Take(1),
        ]);
}
