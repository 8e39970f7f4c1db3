using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Wakeline.Functions.OpenApi;

/// <summary>Writes the short notation of the features' files out as OpenAPI's schemas.</summary>
internal sealed partial class SchemaNotation(Dictionary<string, JsonNode?> declared)
{
    public const string Prefix = "#/components/schemas/";

    private const string OrNull = " | null";

    private readonly Dictionary<string, JsonObject> _lists = [];

    /// <summary>Parts a line such as <c>time | null. When it ended.</c> into its type and its description.</summary>
    public static (string Type, string? Description) Split(string line) =>
        line.Split(". ", 2) is [var type, var description] ? (type, description) : (line, null);

    /// <summary>The declared schemas, and the pages and lists of them that have been written so far.</summary>
    public SortedDictionary<string, JsonObject> Named()
    {
        var named = declared.ToDictionary(schema => schema.Key, schema => Write(schema.Value!));
        return new(named.Concat(_lists).ToDictionary(), StringComparer.Ordinal);
    }

    public JsonObject Write(JsonNode source)
    {
        var keywords = source as JsonObject ?? new JsonObject { ["type"] = $"{source}" };
        var (type, description) = Split($"{keywords["type"] ?? UsualType(keywords)}");
        var schema = OfType(type.Replace(OrNull, ""));
        foreach (var (keyword, value) in keywords.Where(entry => entry.Key is not ("type" or "extends")))
        {
            schema[keyword] = keyword switch
            {
                "items" or "additionalProperties" when $"{value}" != "true" => Write(value!),
                "oneOf" => new JsonArray([.. value!.AsArray().Select(option => Write(option!))]),
                "discriminator" => Discriminator($"{value}", keywords["oneOf"]!.AsArray()),
                "properties" => new JsonObject(Fields(keywords).Select(
                    field => KeyValuePair.Create<string, JsonNode?>(field.Key.TrimEnd('?'), Write(field.Value!)))),
                _ => value!.DeepClone(),
            };
        }

        if (Fields(keywords).Select(field => field.Key).Where(IsRequired).ToList() is [_, ..] required)
        {
            schema["required"] = new JsonArray([.. required.Select(name => (JsonNode)name)]);
        }

        if (type.EndsWith(OrNull, StringComparison.Ordinal))
        {
            schema["nullable"] = true;
            schema["enum"]?.AsArray().Add(null);
        }

        if (description is not null)
        {
            schema["description"] = description;
        }

        // OpenAPI 3.0 ignores whatever stands beside a reference.
        if (schema.Count > 1 && schema.Remove("$ref", out var reference))
        {
            schema.Insert(0, "allOf", new JsonArray(new JsonObject { ["$ref"] = reference }));
        }

        return schema;
    }

    public static bool IsRequired(string name) => !name.EndsWith('?');

    private static string UsualType(JsonObject keywords) =>
        keywords.ContainsKey("properties") ? "object" : keywords.ContainsKey("enum") ? "string" : "any";

    // Copied rather than joined by allOf, of which generators make clumsy types.
    private IEnumerable<KeyValuePair<string, JsonNode?>> Fields(JsonObject keywords) =>
        (keywords["extends"] is { } parent ? Fields(Declared($"{parent}").AsObject()) : [])
        .Concat(keywords["properties"]?.AsObject() ?? []);

    private JsonObject OfType(string type) => type switch
    {
        "any" => [],
        "string" or "boolean" or "object" => new() { ["type"] = type },
        "integer" => new() { ["type"] = "integer", ["format"] = "int32" },
        "long" => new() { ["type"] = "integer", ["format"] = "int64" },
        "number" => new() { ["type"] = "number", ["format"] = "double" },
        "uuid" => new() { ["type"] = "string", ["format"] = "uuid" },
        "time" => new() { ["type"] = "string", ["format"] = "date-time" },
        "bytes" => new() { ["type"] = "string", ["format"] = "binary" },
        "map" => new() { ["type"] = "object", ["additionalProperties"] = true },
        [.. var entry, '[', ']'] => new() { ["type"] = "array", ["items"] = OfType(entry) },
        _ when ListType().Match(type) is { Success: true, Groups: var parts } => List(parts[1].Value, parts[2].Value),
        _ => declared.ContainsKey(type) ? new() { ["$ref"] = Prefix + type } : throw Unknown(type),
    };

    private JsonObject List(string kind, string entry)
    {
        var fields = new JsonObject { ["data"] = $"{entry}[]" };
        if (kind == "Page")
        {
            fields["nextCursor"] = "string | null. The `cursor` of the next page, if there is one.";
        }

        _lists[entry + kind] = Write(new JsonObject { ["properties"] = fields });
        return new() { ["$ref"] = Prefix + entry + kind };
    }

    private JsonObject Discriminator(string field, JsonArray options) => new()
    {
        ["propertyName"] = field,
        ["mapping"] = new JsonObject(options.Select(option => KeyValuePair.Create<string, JsonNode?>(
            $"{Declared($"{option}")["properties"]![field]!["enum"]![0]}", $"{Prefix}{option}"))),
    };

    private JsonNode Declared(string name) => declared.GetValueOrDefault(name) ?? throw Unknown(name);

    private static InvalidDataException Unknown(string name) =>
        new($"\"{name}\" is neither a type nor a declared schema. {FeatureFile.Common} explains the notation.");

    [GeneratedRegex(@"^(Page|List)<(\w+)>$")]
    private static partial Regex ListType();
}
