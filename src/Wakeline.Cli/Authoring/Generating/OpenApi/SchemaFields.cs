using System.Collections.Immutable;
using System.Text.Json.Nodes;
using Wakeline.Workflows;

namespace Wakeline.Cli.Authoring.Generating;

/// <summary>
/// Makes the fields of one operation from schemas. What is too deep, too wide or contains itself is typed in as JSON,
/// so nothing is lost.
/// </summary>
internal sealed class SchemaFields(References references)
{
    public const int MaxDepth = 3;

    private const int MaxNestedFields = 200;

    private int _nested;

    public static bool IsFile(Schema schema) => schema["format"].Text == "binary"
        || (!schema["contentMediaType"].IsMissing && schema["contentEncoding"].IsMissing);

    public static bool TakesAnyField(Schema schema) =>
        schema["additionalProperties"] is { IsMissing: false, Flag: not false };

    public Schema Open(params IEnumerable<SpecValue> written) => new(written, references);

    /// <summary>The properties of an object, but for those that only the service writes.</summary>
    public IEnumerable<(string Key, Schema Schema)> PropertiesOf(Schema schema) => schema.Properties
        .Select(property => (property.Key, Schema: Open(property.Value)))
        .Where(property => property.Key != "" && !property.Schema["readOnly"].IsTrue);

    public ApiField Read(string key, Schema schema) => Read(key, schema, [], 0);

    private static JsonNode? ValueOf(SpecValue value, string? type) => type switch
    {
        "string" => value.Text,
        "integer" or "number" => value.Number is { } number ? Js.Number(number) : null,
        "boolean" => value.Flag,
        _ => value.Text is null ? null : value.ToJson(),
    };

    private static ApiField ReadPlain(ApiField field, Schema schema)
    {
        var preset = ValueOf(schema["default"], schema.Type);
        var values = schema.Values.Select(value => ValueOf(value, schema.Type) ?? value.ToJson()!);
        var (min, max) = (schema["minimum"].Number, schema["maximum"].Number);
        return schema.Type switch
        {
            "boolean" => field with { Type = "boolean", Default = preset },
            _ when values.DistinctBy(Js.ToText).ToList() is [_, ..] choices => field with
            {
                Type = "options",
                Choices = [.. choices.Select(value => (value, (string?)null))],
                Default = choices.Find(value => Js.DeepEquals(value, preset)),
            },
            "integer" or "number" => field with
            {
                Type = "number",
                Min = min,
                Max = max,
                Default = Js.AsNumber(preset) < min || Js.AsNumber(preset) > max ? null : preset,
            },
            _ => field with
            {
                Type = schema["format"].Text == "date-time" ? "dateTime" : "string",
                IsSecret = schema["format"].Text == "password",
                Default = preset is null ? null : Js.ToText(preset),
            },
        };
    }

    private ApiField Read(string key, Schema schema, ImmutableHashSet<object> above, int depth)
    {
        var field = new ApiField(key, "json") { Description = Names.Summary(schema["description"].Text) };
        var canOpen = depth < MaxDepth && !schema.Identity.Any(above.Contains);
        above = above.Union(schema.Identity);
        switch (schema.Type)
        {
            case "array" when canOpen && Open(schema["items"]) is { Type: not "array" } items:
                var element = Read(key, items, above, depth);
                return element.Type == "json" ? field : element with
                {
                    Type = element.Type == "options" ? "multiOptions" : element.Type,
                    IsList = element.Type != "options",
                    Description = field.Description ?? element.Description,
                    Default = null,
                    Min = null,
                    Max = null,
                };
            case "object" when canOpen && schema.Properties.Count > 0 && !TakesAnyField(schema)
                && !schema.Properties.Keys.Any(ApiField.CannotName)
                && _nested + schema.Properties.Count <= MaxNestedFields:
                _nested += schema.Properties.Count;
                var fields = PropertiesOf(schema)
                    .Select(each => Read(each.Key, each.Schema, above, depth + 1))
                    .ToList();
                return fields.Count == 0 ? field : field with { Type = "collection", Fields = fields };
            default:
                return schema.Type is "object" or "array" or null ? field : ReadPlain(field, schema);
        }
    }
}
