using System.Text.Json.Nodes;

namespace Wakeline.Workflows.Declarative;

/// <summary>Spells values for a query, a form, a header or a path.</summary>
internal static class FormText
{
    /// <summary>The ways to spell an array, as <c>arrayFormat</c> names them.</summary>
    public static string[] Formats => ["brackets", "indices", "repeat", "comma", "space", "pipe"];

    /// <summary>A plain value alone, an array's elements, or an object's names and values in turn.</summary>
    public static IEnumerable<string> Flatten(JsonNode? value) => value switch
    {
        null => [],
        JsonArray elements => elements.OfType<JsonNode>().Select(Js.ToTextOrJson),
        JsonObject fields => fields.SelectMany(field => new[] { field.Key, Js.ToTextOrJson(field.Value ?? "") }),
        _ => [Js.ToText(value)],
    };

    /// <summary>The escaped <c>name=value</c> pairs of one field. Null has none.</summary>
    public static IEnumerable<string> Pairs(string name, JsonNode? value, string format)
    {
        var separator = format switch { "comma" => ",", "space" => "%20", "pipe" => "%7C", _ => null };
        return value switch
        {
            null or JsonArray { Count: 0 } => [],
            JsonObject fields when separator is null =>
                fields.SelectMany(field => Pairs($"{name}[{field.Key}]", field.Value, format)),
            JsonArray elements when separator is null => elements.SelectMany((element, index) => Pairs(
                format == "indices" || element is JsonObject or JsonArray ? $"{name}[{index}]"
                : format == "brackets" ? $"{name}[]"
                : name,
                element,
                format)),
            _ => [$"{Uri.EscapeDataString(name)}={Join(value, separator)}"],
        };
    }

    /// <summary>The parts of a value, each escaped, between separators.</summary>
    public static string Join(JsonNode? value, string? separator) =>
        string.Join(separator, Flatten(value).Select(Uri.EscapeDataString));
}
