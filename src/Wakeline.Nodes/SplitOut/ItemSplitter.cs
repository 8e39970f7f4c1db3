using Wakeline.Nodes.FieldLists;

namespace Wakeline.Nodes.SplitOut;

/// <summary>Splits one item. Several lists are zipped: the nth new item gets the nth element of each.</summary>
internal sealed class ItemSplitter
{
    private const string Files = "$binary";
    private const string JsonPrefix = "$json.";

    private readonly Item _input;
    private readonly int _index;
    private readonly Parameters _parameters;
    private readonly Splittable _splittable;
    private readonly bool _dotNotation;
    private readonly string _include;
    private readonly List<string> _fields;
    private readonly IReadOnlyList<string> _destinations;
    private readonly JsonObject _otherFields;
    private readonly List<Item> _parts = [];

    private ItemSplitter(NodeContext context, int index, Splittable splittable)
    {
        (_input, _index, _splittable) = (context.Items[index], index, splittable);
        _parameters = context.ParametersFor(index);
        _dotNotation = _parameters.UsesDotNotation();
        _include = _parameters.Text("include");
        _fields = [.. _parameters.TextList("fieldToSplitOut").Select(WithoutJsonPrefix)];
        _destinations = _parameters.TextList("options.destinationFieldName");
        _otherFields = _include == "allOtherFields" ? CopyOtherFields() : [];
    }

    public static List<Item> SplitAll(NodeContext context, Splittable splittable) =>
        [.. context.Items.SelectMany((_, index) => new ItemSplitter(context, index, splittable).Split())];

    private static string WithoutJsonPrefix(string field) =>
        field.StartsWith(JsonPrefix, StringComparison.Ordinal) ? field[JsonPrefix.Length..] : field;

    private IEnumerable<Item> Split()
    {
        if (_destinations.Count > 0 && _destinations.Count != _fields.Count)
        {
            throw new NodeException(
                $"\"destinationFieldName\" has {_destinations.Count} names for {_fields.Count} fields to split out. "
                + "Give one name for each field, or none.")
            { ItemIndex = _index };
        }

        foreach (var (position, field) in _fields.Index())
        {
            if (field == Files)
            {
                DealFiles();
            }
            else
            {
                DealElements(field, _destinations.ElementAtOrDefault(position) ?? field);
            }
        }

        if (_include == "selectedOtherFields" && _parts.Count > 0)
        {
            AddSelectedFields();
        }

        return _parameters.Boolean("options.includeBinary")
            ? _parts.Select(part => part.Binary is null ? part with { Binary = _input.Binary } : part)
            : _parts;
    }

    private void DealFiles()
    {
        foreach (var (position, (property, file)) in _input.Binary?.Index() ?? [])
        {
            var part = PartAt(position).WithFile(property, file);
            _parts[position] = part;
        }
    }

    private void DealElements(string field, string destination)
    {
        var elementIsWholeItem = _include == "noOtherFields" && _fields.Count == 1 && _destinations.Count == 0;
        foreach (var (position, element) in ElementsOf(field).Index())
        {
            if (elementIsWholeItem && AsFields(element) is { } json)
            {
                _parts.Add(new Item(json) { Links = _input.Links });
            }
            else
            {
                PartAt(position).Json[destination] = element?.DeepClone();
            }
        }
    }

    private JsonObject? AsFields(JsonNode? element) => element switch
    {
        JsonObject fields => fields.DeepClone().AsObject(),
        JsonArray values => new(values.Select((value, at) => KeyValuePair.Create(Js.Format(at), value?.DeepClone()))),
        null when _splittable == Splittable.Arrays => [],
        _ => null,
    };

    private IEnumerable<JsonNode?> ElementsOf(string field)
    {
        if (!FieldPath.TryGet(_input.Json, field, out var value, _dotNotation))
        {
            return _splittable >= Splittable.Missing ? [] : throw FieldNames.MissingFrom(_index, field, _dotNotation);
        }

        return value switch
        {
            JsonArray elements => elements,
            JsonObject fields when _splittable >= Splittable.Objects => Js.Entries(fields).Select(each => each.Value),
            _ when _splittable == Splittable.Anything => [value],
            _ => throw new NodeException(
                $"The field \"{field}\" of item {_index} is of type {Js.TypeName(value)}, which this version of the "
                + "node cannot split. Name an array, or use the Split Out node.")
            { ItemIndex = _index },
        };
    }

    private Item PartAt(int position)
    {
        if (position == _parts.Count)
        {
            _parts.Add(new Item(_otherFields.DeepClone().AsObject()) { Links = _input.Links });
        }

        return _parts[position];
    }

    /// <summary>The lists are taken out once, here: copying them for each element would be quadratic.</summary>
    private JsonObject CopyOtherFields()
    {
        var json = _input.CloneJson();
        _fields.ForEach(field => FieldPath.Unset(json, field, _dotNotation));
        return json;
    }

    private void AddSelectedFields()
    {
        foreach (var name in FieldNames.ReadAtLeastOne(_parameters, "fieldsToInclude"))
        {
            if (FieldPath.TryGet(_input.Json, name, out var value, _dotNotation))
            {
                _parts.ForEach(part => part.Json[name] = value?.DeepClone());
            }
        }
    }
}
