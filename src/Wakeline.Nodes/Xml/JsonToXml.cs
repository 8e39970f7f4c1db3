namespace Wakeline.Nodes.Xml;

/// <summary>A field becomes an element, and an array one element for each of its values.</summary>
internal sealed class JsonToXml(Parameters options)
{
    private const string DefaultRoot = "root";
    private const string Declaration = """<?xml version="1.0" encoding="UTF-8" standalone="yes"?>""";

    private readonly XmlKeys _keys = XmlKeys.Of(options);
    private readonly bool _usesCData = options.Boolean("cdata");

    /// <summary>An item's only field is the root, unless the root was given a name of its own.</summary>
    public string Convert(JsonObject json)
    {
        var rootName = options.Text("rootName", DefaultRoot);
        var root = json.Count == 1 && rootName == DefaultRoot
            ? ToElement(json.GetAt(0).Key, json.GetAt(0).Value)
            : ToElement(rootName, json);
        return options.Boolean("headless") ? root.ToXml() : $"{Declaration}\n{root.ToXml()}";
    }

    private OutputElement ToElement(string name, JsonNode? value)
    {
        var element = new OutputElement(name);
        switch (value)
        {
            case JsonValue:
                element.AddText(Js.ToText(value), _usesCData);
                break;
            case JsonArray parts:
                // An array with no name for its values, at the root or inside another, pools its objects' fields.
                foreach (var (key, field) in parts.SelectMany(FieldsOf))
                {
                    element.Add(ToElement(key, field));
                }

                break;
            case JsonObject fields:
                foreach (var (key, field) in Js.Entries(fields))
                {
                    AddField(element, key, field);
                }

                break;
        }

        return element;
    }

    private static IEnumerable<KeyValuePair<string, JsonNode?>> FieldsOf(JsonNode? part) => part switch
    {
        JsonObject fields => Js.Entries(fields),
        JsonArray { Count: > 0 } => throw Unnamed(),
        _ => Js.AsString(part) is null or "" ? [] : throw Unnamed(),
    };

    private static NodeException Unnamed() => new(
        "The values of an array at the root or inside another array have no name for their elements. "
        + "Put the array into a field of an object, or set \"rootName\".");

    private void AddField(OutputElement element, string key, JsonNode? field)
    {
        if (key == _keys.Attributes)
        {
            foreach (var (name, value) in Js.Entries(field as JsonObject ?? []).Where(each => each.Value is not null))
            {
                element.AddAttribute(name, Js.ToText(value));
            }
        }
        else if (key == _keys.Text)
        {
            element.AddText(
                field is JsonValue ? Js.ToText(field) : throw new NodeException(
                    $"The field \"{key}\" is an element's text, but is of type {Js.TypeName(field)}. "
                    + "Make it text, or set another \"charkey\"."),
                _usesCData);
        }
        else
        {
            foreach (var value in field as JsonArray ?? Enumerable.Repeat(field, 1))
            {
                element.Add(ToElement(key, value));
            }
        }
    }
}
