using System.Text;
using System.Text.RegularExpressions;
using System.Xml;

namespace Wakeline.Nodes.Xml;

/// <summary>An element becomes its text if it has nothing else, or else an object. No text becomes a number.</summary>
internal sealed partial class XmlToJson
{
    /// <summary>A level of XML can be two of JSON: an array and an object.</summary>
    private static readonly int MaxDepth = (Js.MaxDepth / 2) - 10;

    private readonly XmlKeys _keys = new("$", "_");
    private readonly bool _alwaysArrays;
    private readonly bool _keepsRoot = true;
    private readonly bool _ignoresAttributes;
    private readonly bool _mergesAttributes;
    private readonly bool _collapsesSpaces = true;
    private readonly bool _lowersNames = true;
    private readonly bool _trims;

    public XmlToJson(Parameters options)
    {
        _keys = XmlKeys.Of(options);
        _alwaysArrays = options.Boolean("explicitArray");
        _keepsRoot = options.Boolean("explicitRoot", fallback: true);
        _ignoresAttributes = options.Boolean("ignoreAttrs");
        _mergesAttributes = options.Boolean("mergeAttrs", fallback: true);
        _collapsesSpaces = options.Boolean("normalize");
        _lowersNames = options.Boolean("normalizeTags");
        _trims = options.Boolean("trim");
    }

    private XmlToJson()
    {
    }

    /// <summary>As a webhook reads XML: names in lower case, spaces collapsed, attributes under <c>$</c>.</summary>
    public static XmlToJson ForRequests { get; } = new();

    /// <summary>Converts the root element. What follows it is not read.</summary>
    public JsonObject Convert(string xml)
    {
        try
        {
            using var reader = XmlSource.Open(xml);
            reader.MoveToContent();
            var (name, root) = (NameOfElement(reader), ReadElement(reader));
            return _keepsRoot ? new() { [name] = root } : root as JsonObject ?? new() { [_keys.Text] = root };
        }
        catch (XmlException error)
        {
            throw new NodeException($"The text is not well-formed XML. {error.Message}", error);
        }
    }

    /// <summary>n8n renames keys that are special in JavaScript, and workflows read them by the new names.</summary>
    private static string ToKey(string name) =>
        name is "__proto__" or "constructor" or "prototype" ? $"sanitized_{name}" : name;

    [GeneratedRegex(@"\s{2,}")]
    private static partial Regex RepeatedSpaces();

    private string NameOfElement(XmlReader reader) =>
        ToKey(_lowersNames ? reader.Name.ToLowerInvariant() : reader.Name);

    private JsonNode ReadElement(XmlTextReader reader)
    {
        if (reader.Depth >= MaxDepth)
        {
            throw new NodeException(
                $"The XML's elements nest more than {MaxDepth} deep on line {reader.LineNumber}, which is the limit.");
        }

        var hasContent = !reader.IsEmptyElement;
        var fields = ReadAttributes(reader);
        var text = new StringBuilder();
        var hasCData = false;
        while (hasContent && reader.Read() && reader.NodeType != XmlNodeType.EndElement)
        {
            if (reader.NodeType == XmlNodeType.Element)
            {
                Add(fields, NameOfElement(reader), ReadElement(reader));
            }
            else if (reader.NodeType is not (XmlNodeType.Comment or XmlNodeType.ProcessingInstruction))
            {
                var piece = XmlSource.ReadText(reader);
                hasCData |= reader.NodeType == XmlNodeType.CDATA && piece != "";
                text.Append(piece);
            }
        }

        return Combine(fields, text.ToString(), hasCData);
    }

    private JsonObject ReadAttributes(XmlTextReader reader)
    {
        var fields = new JsonObject();
        while (!_ignoresAttributes && reader.MoveToNextAttribute())
        {
            var (name, value) = (ToKey(reader.Name), XmlSource.ReadAttribute(reader));
            if (_mergesAttributes)
            {
                Add(fields, name, value);
            }
            else
            {
                (fields[_keys.Attributes] ??= new JsonObject())[name] = value;
            }
        }

        return fields;
    }

    private void Add(JsonObject fields, string name, JsonNode value)
    {
        switch (fields[name])
        {
            case null:
                fields[name] = _alwaysArrays ? new JsonArray(value) : value;
                break;
            case JsonArray siblings:
                siblings.Add(value);
                break;
            case var first:
                // Replacing it frees the first value from its parent, so that it need not be copied.
                var both = new JsonArray();
                fields[name] = both;
                both.Add(first);
                both.Add(value);
                break;
        }
    }

    /// <summary>Space between children is layout, but an element with nothing else keeps it, untrimmed.</summary>
    private JsonNode Combine(JsonObject fields, string text, bool hasCData)
    {
        if (!hasCData && Js.Trim(text) == "")
        {
            return fields.Count > 0 ? fields : text;
        }

        text = _collapsesSpaces ? RepeatedSpaces().Replace(text, " ") : text;
        text = _collapsesSpaces || _trims ? Js.Trim(text) : text;
        if (fields.Count == 0)
        {
            return text;
        }

        if (fields.ContainsKey(_keys.Text))
        {
            throw new NodeException(
                $"An element has both text and a child or attribute named \"{_keys.Text}\". Set another \"charkey\".");
        }

        fields.Insert(0, _keys.Text, text);
        return fields;
    }
}
