using Wakeline.Nodes.Matching;

namespace Wakeline.Nodes.CompareDatasets;

/// <summary>Decides whether two items with the same key are the same, and what to emit for them.</summary>
internal sealed class Comparison(Parameters parameters, MatchRules rules)
{
    private readonly string _resolution = parameters.Text("resolve");
    private readonly bool _mixPrefersA = parameters.Text("preferWhenMix") == "input1";
    private readonly IReadOnlyList<string> _exceptions = parameters.TextList("exceptWhenMix");
    private readonly IReadOnlyList<string> _skipped = parameters.TextList("options.skipFields");

    /// <summary>A fuzzy comparison looks only at the fields that A has.</summary>
    public bool AreSame(Item a, Item b)
    {
        var (left, right) = (WithoutSkipped(a), WithoutSkipped(b));
        return rules.Fuzzy is null
            ? Js.DeepEquals(left, right)
            : left.All(field => rules.AreAlike(new Cell(field.Value), Cell.Of(right, field.Key)));
    }

    public Item ChooseSame(Item a, Item b) => rules.Fuzzy is not null && _resolution == "preferInput2" ? b : a;

    public Item Resolve(Item a, Item b) => _resolution switch
    {
        "preferInput1" => a,
        "preferInput2" => b,
        "mix" => _mixPrefersA ? Mix(a, b) : Mix(b, a),
        _ => new Item(new DifferenceReport(rules, _skipped, parameters.Version).Describe(a.Json, b.Json))
        {
            Links = [.. a.Links, .. b.Links],
        },
    };

    private JsonObject WithoutSkipped(Item item)
    {
        var json = _skipped.Count == 0 ? item.Json : item.CloneJson();
        foreach (var field in _skipped)
        {
            FieldPath.Unset(json, field, rules.DotNotation);
        }

        return json;
    }

    /// <summary>As in n8n, an exception is read as a path but written as one key, dots and all.</summary>
    private Item Mix(Item preferred, Item other)
    {
        var json = preferred.CloneJson();
        foreach (var field in _exceptions)
        {
            if (FieldPath.TryGet(other.Json, field, out var value, rules.DotNotation) || rules.DotNotation)
            {
                json[field] = value?.DeepClone();
            }
            else
            {
                json.Remove(field);
            }
        }

        return preferred with { Json = json };
    }
}
