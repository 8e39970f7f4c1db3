namespace Wakeline.Nodes.Matching;

/// <summary>Finds the items of the second input that go with an item of the first, in constant time for each.</summary>
/// <remarks>
/// Items with the same key are one group, and a fuzzy search compares keys rather than items and remembers its
/// answers. So the time stays linear even when most items share a few keys.
/// </remarks>
internal sealed class MatchIndex
{
    private static readonly EqualityComparer<Cell[]> SameKey = EqualityComparer<Cell[]>.Create(
        (left, right) => left.AsSpan().SequenceEqual(right),
        key => key.Aggregate(0, HashCode.Combine));

    private readonly MatchRules _rules;
    private readonly IReadOnlyList<Item> _items;
    private readonly bool[] _isFound;
    private readonly Dictionary<Cell[], List<int>> _groups = new(SameKey);
    private readonly Dictionary<Cell[], Item[]> _answers = new(SameKey);
    private readonly ILookup<int, Cell[]>? _similarKeys;

    public MatchIndex(IReadOnlyList<Item> items, MatchRules rules)
    {
        (_items, _rules, _isFound) = (items, rules, new bool[items.Count]);
        for (var position = 0; position < items.Count; position++)
        {
            var key = KeyOf(items[position], rules.RightFields);
            if (!_groups.TryGetValue(key, out var group))
            {
                _groups[key] = group = new List<int>(capacity: 1);
            }

            group.Add(position);
        }

        _similarKeys = rules.Fuzzy is null ? null : _groups.Keys.ToLookup(FuzzyHash);
    }

    /// <summary>The items that some search has given, in their order.</summary>
    public IEnumerable<Item> Found => _items.Where((_, position) => _isFound[position]);

    /// <summary>The items that no search has given, in their order.</summary>
    public IEnumerable<Item> NotFound => _items.Where((_, position) => !_isFound[position]);

    /// <summary>An item's partners, in their order. An item that lacks one of the fields has none.</summary>
    public IReadOnlyList<Item> Find(Item item)
    {
        var key = KeyOf(item, _rules.LeftFields);
        if (_answers.TryGetValue(key, out var known))
        {
            return known;
        }

        var positions = key.Any(cell => cell.IsMissing) ? [] : Search(key);
        var partners = new Item[_rules.TakesOnlyFirst ? Math.Min(positions.Count, 1) : positions.Count];
        for (var i = 0; i < partners.Length; i++)
        {
            partners[i] = _items[positions[i]];
            _isFound[positions[i]] = true;
        }

        return _answers[key] = partners;
    }

    private static int FuzzyHash(Cell[] key) =>
        key.Aggregate(0, (hash, cell) => HashCode.Combine(hash, FuzzyEquality.Hash(cell.Value)));

    private List<int> Search(Cell[] key)
    {
        if (_similarKeys is null)
        {
            return _groups.GetValueOrDefault(key) ?? [];
        }

        var alike = _similarKeys[FuzzyHash(key)].Where(other => key.Zip(other, _rules.AreAlike).All(agrees => agrees));
        return [.. alike.SelectMany(other => _groups[other]).Order()];
    }

    private Cell[] KeyOf(Item item, IReadOnlyList<string> fields)
    {
        var key = new Cell[fields.Count];
        for (var i = 0; i < key.Length; i++)
        {
            key[i] = Cell.Of(item.Json, fields[i], _rules.DotNotation);
        }

        return key;
    }
}
