using Wakeline.Nodes.Matching;

namespace Wakeline.Nodes.Merge;

/// <summary>Merging by fields: the inner, outer, left, right and anti joins of two inputs.</summary>
internal sealed class FieldJoin
{
    private readonly NodeContext _context;
    private readonly MatchIndex _index;
    private readonly List<(Item Left, IReadOnlyList<Item> Partners)> _matched = [];
    private readonly List<Item> _unmatched = [];

    private FieldJoin(NodeContext context, MatchRules rules)
    {
        (_context, _index) = (context, new MatchIndex(context.Inputs[1], rules));
        foreach (var item in context.Items)
        {
            if (_index.Find(item) is { Count: > 0 } partners)
            {
                _matched.Add((item, partners));
            }
            else
            {
                _unmatched.Add(item);
            }
        }
    }

    /// <summary>With one input empty nothing can be confused, and n8n adds neither suffixes nor sources.</summary>
    private bool HasBothInputs => _context.Inputs.All(items => items.Count > 0);

    public static IEnumerable<Item> Run(NodeContext context)
    {
        var rules = ReadRules(context.Parameters);
        if (context.Version < 2.1)
        {
            rules.RequireFields(context.Inputs[0], input: 0);
            rules.RequireFields(context.Inputs[1], input: 1);
        }

        return new FieldJoin(context, rules)
            .Select(context.Parameters.Text("joinMode"), context.Parameters.Text("outputDataFrom"));
    }

    private static MatchRules ReadRules(Parameters parameters)
    {
        var rules = parameters.Version < 3 || parameters.Boolean("advanced") ? MatchRules.ReadPairs(parameters)
            : parameters.TextList("fieldsToMatchString") is [_, ..] names ? new MatchRules(names, names)
            : throw new NodeException("\"fieldsToMatchString\" is blank. Name the fields that the items must share.");
        return rules with
        {
            DotNotation = !parameters.Boolean("options.disableDotNotation"),
            Fuzzy = parameters.Boolean("options.fuzzyCompare") ? new FuzzyEquality() : null,
            TakesOnlyFirst = parameters.Text("options.multipleMatches") == "first",
        };
    }

    private IEnumerable<Item> Select(string mode, string from)
    {
        var clash = ClashHandling.Read(_context, usualWinner: mode == "enrichInput2" ? 0 : 1);
        var left = _unmatched.Select(item => HasBothInputs ? clash.Label(item, input: 0) : item);
        var right = _index.NotFound.Select(item => HasBothInputs ? clash.Label(item, input: 1) : item);
        return (mode, from) switch
        {
            ("keepMatches", "input1") => _matched.Select(match => match.Left),
            ("keepMatches", "input2") => _index.Found,
            ("keepMatches", _) => JoinPairs(clash),
            ("keepNonMatches", "input1") => left,
            ("keepNonMatches", "input2") => right,
            ("keepNonMatches", _) => NameSource(left, "input1").Concat(NameSource(right, "input2")),
            ("keepEverything", _) => JoinPairs(clash).Concat(left).Concat(right),
            ("enrichInput1", _) => JoinPairs(clash).Concat(left),
            ("enrichInput2", _) => JoinPairs(clash).Concat(right),
            _ => throw new NodeException($"\"joinMode\" is \"{mode}\", which is not known. Choose another."),
        };
    }

    private IEnumerable<Item> JoinPairs(ClashHandling clash)
    {
        PairLimit.Check(_matched.Sum(match => (long)match.Partners.Count), _context.Inputs);
        return _matched.SelectMany(match => match.Partners, (match, partner) => clash.Join(match.Left, partner));
    }

    private IEnumerable<Item> NameSource(IEnumerable<Item> items, string source) => !HasBothInputs
        ? items
        : items.Select(item => Blend.Shallow.Of(item, new Item(new JsonObject { ["_source"] = source })));
}
