using Wakeline.Nodes.FieldLists;

namespace Wakeline.Nodes.Summarize;

/// <summary>Groups items by one field after another, and works out the aggregations for each innermost group.</summary>
internal sealed class Summary
{
    private readonly SummaryRules _rules;
    private readonly bool _dotNotation;
    private readonly bool _skipsEmpty;
    private readonly bool _isSingleItem;
    private readonly IReadOnlyList<string> _splitBy;
    private readonly List<Aggregation> _aggregations;

    public Summary(Parameters parameters, SummaryRules rules)
    {
        _rules = rules;
        _dotNotation = parameters.UsesDotNotation();
        _skipsEmpty = parameters.Boolean("options.skipEmptySplitFields");
        _isSingleItem = parameters.Text("options.outputFormat") == "singleItem";
        _splitBy = parameters.TextList("fieldsToSplitBy");
        _aggregations =
            [.. parameters.Rows("fieldsToSummarize.values").Select(row => new Aggregation(row, _dotNotation, rules))];
    }

    public IReadOnlyList<Item> Of(IReadOnlyList<Item> items)
    {
        Check(items);
        return _isSingleItem ? [MakeItem(Nest(items, depth: 0), items)] : [.. Flatten(items, keys: [])];
    }

    private static Item MakeItem(JsonObject json, IReadOnlyList<Item> sources) =>
        new(json) { Links = [.. sources.SelectMany(item => item.Links)] };

    private void Check(IReadOnlyList<Item> items)
    {
        if (_aggregations.All(aggregation => aggregation.Field == ""))
        {
            throw new NodeException("\"fieldsToSummarize\" names no field. Add at least one.");
        }

        if (_splitBy.Count >= Js.MaxDepth)
        {
            throw new NodeException($"\"fieldsToSplitBy\" names {_splitBy.Count} fields. Use under {Js.MaxDepth}.");
        }

        foreach (var aggregation in _aggregations.Where(each => _rules.FieldsMustExist && each.Field != ""))
        {
            FieldNames.RequireInSomeItem(items, aggregation.Field, _dotNotation);
        }
    }

    private JsonObject Nest(IReadOnlyList<Item> items, int depth)
    {
        if (depth == _splitBy.Count)
        {
            return MakeJson(Results(items));
        }

        var json = new JsonObject();
        foreach (var group in Split(items, _splitBy[depth]))
        {
            json[group.Key.Text] = Nest([.. group], depth + 1);
        }

        return json;
    }

    private IEnumerable<Item> Flatten(IReadOnlyList<Item> items, GroupKey[] keys)
    {
        if (keys.Length < _splitBy.Count)
        {
            return Split(items, _splitBy[keys.Length]).SelectMany(group => Flatten([.. group], [.. keys, group.Key]));
        }

        var labels = _splitBy.Zip(keys).Where(each => each.Second.Type is not null)
            .Select(each => (each.First, each.Second.Value));
        var fields = _rules.Grouping == Grouping.ByPropertyName
            ? labels.Concat(Results(items))
            : Results(items).Concat(labels.Reverse());
        return [MakeItem(MakeJson(fields), items)];
    }

    private IEnumerable<IGrouping<GroupKey, Item>> Split(IReadOnlyList<Item> items, string name)
    {
        var groups = items
            .Select(item => (Item: item, Field: FieldValue.Of(item, name, _dotNotation)))
            .Where(each => !(_skipsEmpty && GroupKey.IsEmpty(each.Field, _rules.Grouping)))
            .GroupBy(each => GroupKey.Of(each.Field, _rules.Grouping), each => each.Item);
        return _rules.Grouping == Grouping.ByPropertyName ? groups.InPropertyOrder(group => group.Key.Text) : groups;
    }

    private IEnumerable<(string, JsonNode?)> Results(IReadOnlyList<Item> items) =>
        _aggregations.Select(aggregation => (aggregation.ResultName, aggregation.Of(items)));

    private JsonObject MakeJson(IEnumerable<(string Name, JsonNode? Value)> fields)
    {
        var json = new JsonObject();
        foreach (var (name, value) in fields)
        {
            json[_rules.KeepsPunctuation ? name : Simplify(name)] = value;
        }

        return json;
    }

    private static string Simplify(string name) =>
        name.Replace("[", "").Replace("]", "").Replace("\"", "").Replace('.', '_').Replace(' ', '_');
}
