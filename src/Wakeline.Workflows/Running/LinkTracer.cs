namespace Wakeline.Workflows.Running;

/// <summary>Follows an item's links back to the item of an earlier node that it came from.</summary>
internal sealed class LinkTracer(RunState state)
{
    /// <summary>Many items can descend from one that has many links, which is then searched only once.</summary>
    private readonly Dictionary<(Place Fork, string Node), (Item? Item, string? Problem)> _searched = [];

    /// <exception cref="ScriptException">The links lead to no item of that node, or to several.</exception>
    public Item Trace(OutputRef? source, int itemIndex, string node)
    {
        if (state.PlacesOf(node).Count == 0)
        {
            throw new ScriptException($"\"{node}\" has not run, so it has no item. Connect it before this node.");
        }

        var (item, problem) = Find(source, itemIndex, node);
        return item ?? throw new ScriptException($"{problem} Use first(), last() or all() to choose an item.")
        {
            ItemIndex = itemIndex,
        };
    }

    /// <summary>The item of that node, or else why there is none.</summary>
    public (Item? Item, string? Problem) Find(OutputRef? source, int itemIndex, string node)
    {
        var place = Locate(source, itemIndex);
        while (place is { } at && NodeAt(at) != node && ItemAt(at).Links is [var only])
        {
            place = Follow(at, only);
        }

        return place switch
        {
            null => (null, NotAnAncestor(node)),
            { } at when NodeAt(at) == node => (ItemAt(at), null),
            { } fork when _searched.TryGetValue((fork, node), out var known) => known,
            { } fork => _searched[(fork, node)] = Search(fork, node),
        };
    }

    private static string NotAnAncestor(string node) => $"This item did not come from an item of \"{node}\".";

    private (Item? Item, string? Problem) Search(Place fork, string node)
    {
        var (found, problem) = ((Item?)null, NotAnAncestor(node));
        var seen = new HashSet<Place>();
        var open = new Stack<Place>([fork]);
        while (open.TryPop(out var at))
        {
            if (NodeAt(at) == node)
            {
                if (found is not null)
                {
                    return (null, $"This item was made from several items of \"{node}\".");
                }

                found = ItemAt(at);
                continue;
            }

            if (ItemAt(at).Links.IsEmpty)
            {
                problem = $"\"{NodeAt(at)}\" did not say which input this item came from, so the way back to "
                    + $"\"{node}\" is lost. Have it set pairedItem.";
            }

            foreach (var link in ItemAt(at).Links)
            {
                if (Follow(at, link) is { } earlier && seen.Add(earlier))
                {
                    open.Push(earlier);
                }
            }
        }

        return (found, problem);
    }

    private Place? Follow(Place at, ItemLink link) => Locate(state.SourceOf(at.Output.Run, link), link.Item);

    private Place? Locate(OutputRef? source, int item) =>
        source is { IsFromNode: true } output && item >= 0 && item < state.ItemsAt(output).Count
            ? new Place(output, item)
            : null;

    private string NodeAt(Place place) => state.Runs[place.Output.Run].Node;

    private Item ItemAt(Place place) => state.ItemsAt(place.Output)[place.Item];

    private readonly record struct Place(OutputRef Output, int Item);
}
