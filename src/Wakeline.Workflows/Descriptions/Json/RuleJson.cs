using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Wakeline.Workflows.Descriptions;

/// <summary>A <see cref="FieldRule"/> as JSON: its type in a parameter, and the rest in its options.</summary>
internal static class RuleJson
{
    public static void Write(FieldRule rule, JsonObject parameter, JsonObject options)
    {
        parameter.Put("validateType", rule.Type == FieldType.Any ? null : rule.Type.Name());
        options
            .Put("minValue", rule.Min)
            .Put("maxValue", rule.Max)
            .Put("minLength", rule.MinLength)
            .Put("maxLength", rule.MaxLength)
            .Put("regex", rule.Pattern?.ToString())
            .Put("format", rule.Format?.Name())
            .Put("allowedValues", rule.OneOf)
            .Put("notBlank", rule.IsRequired)
            .Put("unique", rule.IsUnique)
            .Put("elements", rule.Elements is { } elements ? WriteNested(elements) : null)
            .Put("fields", new JsonObject(
                rule.Fields?.Select(each => KeyValuePair.Create(each.Key, (JsonNode?)WriteNested(each.Value))) ?? []));
    }

    /// <summary>The rule, or null if there is none.</summary>
    public static FieldRule? Read(Section parameter, Section options)
    {
        var fields = options.Child("fields");
        var rule = new FieldRule(TypeOf(parameter, "validateType") ?? FieldType.Any)
        {
            Min = options.Number("minValue"),
            Max = options.Number("maxValue"),
            MinLength = options.WholeNumber("minLength"),
            MaxLength = options.WholeNumber("maxLength"),
            Pattern = options.Text("regex") is { } pattern ? Pattern(pattern, options, "regex") : null,
            Format = TypeOf(options, "format"),
            OneOf = options.Has("allowedValues") ? [.. options.Array("allowedValues").ToJsonArray()!] : null,
            IsRequired = options.Flag("notBlank") ?? false,
            IsUnique = options.Flag("unique") ?? false,
            Elements = options.Has("elements") ? ReadNested(options.Child("elements")) : null,
            Fields = fields.Json.Count > 0
                ? fields.Json.ToDictionary(field => field.Key, field => ReadNested(fields.Child(field.Key)))
                : null,
        };
        return rule == new FieldRule() ? null : rule;
    }

    public static Regex Pattern(string pattern, Section json, string name, RegexOptions options = RegexOptions.None)
    {
        try
        {
            return new Regex(pattern, options, TimeSpan.FromSeconds(1));
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            throw json.Wrong(name, $"is not a regular expression that can be used. {error.Message}");
        }
    }

    private static JsonObject WriteNested(FieldRule rule)
    {
        var json = new JsonObject();
        Write(rule, json, json);
        return json;
    }

    private static FieldRule ReadNested(Section json) => Read(json, json) ?? new();

    private static FieldType? TypeOf(Section json, string name) =>
        json.OneOf(name, [.. Enum.GetValues<FieldType>().Select(type => type.Name())]) is { } type
            ? FieldTypes.Parse(type)
            : null;
}
