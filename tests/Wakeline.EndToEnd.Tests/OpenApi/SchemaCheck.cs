using System.Globalization;
using System.Text.Json;

namespace Wakeline.EndToEnd.Tests.OpenApi;

/// <summary>Where a value departs from a schema, and the named schema that it was in, if any.</summary>
internal sealed record Fault(string Path, string Complaint, string? Schema);

/// <summary>
/// Holds a value to a schema more strictly than a client should: a field that is not described is a fault. A request
/// is read as the server reads it, so a field that is null is left out, and text can stand for a number or a flag.
/// </summary>
/// <remarks>A general validator has neither rule, and would be too slow for every reply of the suite.</remarks>
internal sealed class SchemaCheck(Contract contract, bool isRequest)
{
    /// <summary>The keywords that are checked, and those that say nothing of a value.</summary>
    public static readonly string[] Keywords =
    [
        "$ref", "allOf", "oneOf", "discriminator", "type", "format", "nullable", "enum", "items", "properties",
        "required", "additionalProperties", "minimum", "maximum", "maxLength", "maxItems",
        "description", "default",
    ];

    private const int MostEntriesChecked = 100;

    public Fault? Check(JsonNode schema, JsonElement value, string path, string? within = null)
    {
        if (value.ValueKind == JsonValueKind.Null && schema["nullable"] is not null)
        {
            return null;
        }

        if (Contract.NameOf(schema) is { } name)
        {
            // What is wrong with the whole value is as likely the fault of the field that names its schema.
            var fault = Check(contract.Schema(name), value, path, name);
            return fault is not null && value.ValueKind == JsonValueKind.Null ? fault with { Schema = within } : fault;
        }

        if (schema["oneOf"] is JsonArray options)
        {
            return CheckOptions(options, schema["discriminator"], value, path, within);
        }

        var type = (string?)schema["type"];
        if (isRequest && type == "object" && value.ValueKind == JsonValueKind.Array && value.GetArrayLength() == 0)
        {
            // A workflow file may have [] for an empty object.
            return null;
        }

        if (Complaint(schema, type, value) is { } complaint)
        {
            var text = value.GetRawText();
            return new Fault(path, $"{complaint}, but is {(text.Length > 80 ? $"{text[..80]}…" : text)}", within);
        }

        return type switch
        {
            "object" => CheckFields(schema, value, path, within),
            "array" => value.EnumerateArray().Take(MostEntriesChecked)
                .Select((entry, index) => Check(schema["items"]!, entry, $"{path}[{index}]", within))
                .FirstOrDefault(fault => fault is not null),
            _ => null,
        };
    }

    private Fault? CheckOptions(
        JsonArray options, JsonNode? discriminator, JsonElement value, string path, string? within)
    {
        if (discriminator is not null && value.ValueKind == JsonValueKind.Object)
        {
            var field = discriminator.Text("propertyName");
            var kind = value.TryGetProperty(field, out var given) ? $"{given}" : "";
            return discriminator["mapping"]![kind] is { } chosen
                ? Check(new JsonObject { ["$ref"] = $"{chosen}" }, value, path, within)
                : new Fault($"{path}.{field}", $"is \"{kind}\", which is none of the described kinds", within);
        }

        // The option that got furthest is most likely the one that was meant.
        var faults = options.Select(option => Check(option!, value, path, within)).ToList();
        return faults.Contains(null) ? null : faults.MaxBy(fault => fault!.Path.Length);
    }

    private Fault? CheckFields(JsonNode schema, JsonElement value, string path, string? within)
    {
        var (described, others) = (schema["properties"], schema["additionalProperties"]);
        foreach (var field in value.EnumerateObject())
        {
            var fault = (described?[field.Name] ?? others) switch
            {
                null => new Fault($"{path}.{field.Name}", "is not described", within),
                JsonObject inner when !isRequest || field.Value.ValueKind != JsonValueKind.Null =>
                    Check(inner, field.Value, $"{path}.{field.Name}", within),
                _ => null,
            };
            if (fault is not null)
            {
                return fault;
            }
        }

        var missing = schema["required"]?.AsArray().FirstOrDefault(name => !value.TryGetProperty((string)name!, out _));
        return missing is null
            ? null
            : new Fault($"{path}.{missing}", "is described as required, but is missing", within);
    }

    private string? Complaint(JsonNode schema, string? type, JsonElement value)
    {
        var (kind, format) = (value.ValueKind, (string?)schema["format"]);
        var number = type is "integer" or "number" ? NumberOf(value) : null;
        var fits = type switch
        {
            null => true,
            "object" => kind == JsonValueKind.Object,
            "array" => kind == JsonValueKind.Array,
            "boolean" => kind is JsonValueKind.True or JsonValueKind.False
                || (isRequest && bool.TryParse($"{value}", out _)),
            "number" => number is not null,
            "integer" => number is { } whole && double.IsInteger(whole) && (format != "int32" || whole <= int.MaxValue),
            _ when kind != JsonValueKind.String => isRequest && kind == JsonValueKind.Number,
            _ when format == "uuid" => value.TryGetGuid(out _),
            _ when format == "date-time" => value.TryGetDateTime(out var time) && time.Kind != DateTimeKind.Unspecified,
            _ => true,
        };
        var size = schema["maxItems"] is not null && kind == JsonValueKind.Array ? value.GetArrayLength()
            : schema["maxLength"] is not null ? $"{value}".EnumerateRunes().Count()
            : 0;
        var most = (int?)(schema["maxItems"] ?? schema["maxLength"]);
        return !fits ? $"is described as {type}{(format is null ? "" : $" ({format})")}"
            : schema["enum"] is JsonArray choices && !choices.Any(choice => IsChoice($"{choice}", $"{value}"))
                ? $"is described as one of {choices.ToJsonString()}"
            : number < (double?)schema["minimum"] ? $"is described as at least {schema["minimum"]}"
            : number > (double?)schema["maximum"] ? $"is described as at most {schema["maximum"]}"
            : size > most ? $"is described as no longer than {most}"
            : null;
    }

    private bool IsChoice(string choice, string given) =>
        isRequest ? choice.Equals(given.Replace("-", ""), StringComparison.OrdinalIgnoreCase) : choice == given;

    private double? NumberOf(JsonElement value) =>
        (value.ValueKind == JsonValueKind.Number || (isRequest && value.ValueKind == JsonValueKind.String))
        && double.TryParse($"{value}", CultureInfo.InvariantCulture, out var number)
            ? number
            : null;
}
