namespace Wakeline.Cli.Authoring.Generating;

/// <summary>One level of a JSON Schema, with its references followed and its combinations made into one.</summary>
internal sealed class Schema
{
    private const int MaxParts = 2000;
    private const int MaxNesting = 20;

    private readonly List<SpecValue> _parts = [];
    private readonly References _references;
    private readonly HashSet<object> _visited;
    private readonly Schema _whole;
    private int _partCount;

    public Schema(IEnumerable<SpecValue> written, References references)
        : this(references, [], whole: null)
    {
        foreach (var part in written)
        {
            Include(part, 0);
        }
    }

    private Schema(References references, HashSet<object> visited, Schema? whole) =>
        (_references, _visited, _whole) = (references, visited, whole ?? this);

    /// <summary>Each property with all the schemas that describe it.</summary>
    public OrderedDictionary<string, List<SpecValue>> Properties { get; } = [];

    public HashSet<string> Required { get; } = [];

    /// <summary>The only values allowed; none if any is.</summary>
    public List<SpecValue> Values { get; private set; } = [];

    /// <summary>The type, <c>scalar</c> for one of several plain ones, or null if it can be anything.</summary>
    public string? Type => Types.ToList() switch
    {
        _ when IsTooInvolved => null,
        [var only] => only,
        [] when Properties.Count > 0 => "object",
        [] when !this["items"].IsMissing => "array",
        [] => Values.Count > 0 ? "scalar" : null,
        var several when several.All(type => type is "integer" or "number") => "number",
        var several => several.Any(type => type is "object" or "array") ? null : "scalar",
    };

    /// <summary>What tells the schemas that it is made of from others, so that a cycle can be seen.</summary>
    public IEnumerable<object> Identity =>
        _parts.Select(part => part["properties"].Map ?? part["items"].Map).OfType<object>();

    private HashSet<string> Types { get; set; } = [];

    /// <summary>Alternatives of alternatives multiply. Past the limit, the value is simply taken as JSON.</summary>
    private bool IsTooInvolved { get; set; }

    /// <summary>A keyword's value in the nearest part that has it.</summary>
    public SpecValue this[string keyword] =>
        _parts.Select(part => part[keyword]).FirstOrDefault(value => !value.IsMissing) ?? new(0);

    private void Include(SpecValue? part, int nesting)
    {
        if (part?.Map is null || !_visited.Add(part.Map))
        {
            return;
        }

        if (nesting > MaxNesting || ++_whole._partCount > MaxParts)
        {
            _whole.IsTooInvolved = true;
            return;
        }

        _parts.Add(part);
        var types = (part["type"].List ?? [part["type"]]).Select(type => type.Word).OfType<string>().Except(["null"]);
        Types = Types.Count > 0 ? Types : [.. types];
        var values = (part["enum"].List ?? [part["const"]]).Where(value => value.Text is not null);
        Values = Values.Count > 0 ? Values : [.. values];
        Required.UnionWith(part["required"].Items.Select(name => name.Text).OfType<string>());
        foreach (var (name, property) in part["properties"].Fields)
        {
            Describe(name).Add(property);
        }

        Include(part["$ref"].Text is null ? null : _references.Step(part), nesting + 1);
        foreach (var other in part["allOf"].Items)
        {
            Include(other, nesting + 1);
        }

        IncludeAny(part["oneOf"].Or(part["anyOf"]), nesting + 1);
    }

    private List<SpecValue> Describe(string name) => Properties.GetValueOrDefault(name) ?? (Properties[name] = []);

    /// <summary>Offers whatever any alternative has, and requires only what all of them do.</summary>
    private void IncludeAny(SpecValue list, int nesting)
    {
        var written = list.Items.Where(each => each.Map?.GetValueOrDefault("type") is not { Text: "null" }).ToList();
        if (written is [] or [_])
        {
            Include(written.FirstOrDefault(), nesting);
            return;
        }

        var alternatives = written.ConvertAll(each => Alternative(each, nesting));
        Required.UnionWith(
            alternatives[0].Required.Where(name => alternatives.All(each => each.Required.Contains(name))));
        if (Types.Count == 0 && Properties.Count == 0)
        {
            var types = alternatives.ConvertAll(each => each.Type);
            Types = types.Contains(null) ? ["object", "scalar"] : [.. types.OfType<string>()];
        }

        if (Values.Count == 0 && alternatives.All(each => each.Values.Count > 0))
        {
            Values = [.. alternatives.SelectMany(each => each.Values)];
        }

        foreach (var namesakes in alternatives.SelectMany(each => each.Properties).GroupBy(property => property.Key))
        {
            var either = namesakes.Select(property => Combine("allOf", property.Value));
            Describe(namesakes.Key).Add(Combine("anyOf", [.. either]));
        }

        var elements = alternatives.Select(each => each["items"]).Where(items => !items.IsMissing).ToList();
        if (elements.Count > 0)
        {
            _parts.Add(new(list.Line) { Map = new() { ["items"] = Combine("anyOf", elements) } });
        }
    }

    private static SpecValue Combine(string keyword, List<SpecValue> parts) => parts is [var only]
        ? only
        : new(parts[0].Line) { Map = new() { [keyword] = new(parts[0].Line) { List = parts } } };

    private Schema Alternative(SpecValue written, int nesting)
    {
        var alternative = new Schema(_references, [.. _whole.IsTooInvolved ? [] : _visited], _whole);
        alternative.Include(written, nesting);
        return alternative;
    }
}
