using System.Net.Mail;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Wakeline.Workflows;

/// <summary>Checks values against a <see cref="FieldType"/>, and converts them to it.</summary>
public static partial class FieldTypes
{
    /// <summary>The type that a file names, such as <c>dateTime</c>, or null if there is no such type.</summary>
    public static FieldType? Parse(string name) =>
        name is [> '9', ..] && Enum.TryParse<FieldType>(name, ignoreCase: true, out var type) ? type : null;

    /// <summary>The name that files and messages use, such as <c>dateTime</c>.</summary>
    public static string Name(this FieldType type) => JsonNamingPolicy.CamelCase.ConvertName(type.ToString());

    /// <summary>Converts a value, or fails the node with a message that names the field and both types.</summary>
    /// <inheritdoc cref="TryConvert"/>
    /// <exception cref="NodeException">The value does not fit.</exception>
    public static JsonNode? Convert(
        this FieldType type,
        JsonNode? value,
        string field,
        bool strict = false,
        TimeZoneInfo? zone = null) =>
        type.TryConvert(value, out var converted, strict, zone)
            ? converted
            : throw new NodeException(ValidationProblem.WrongType(field, type, value).ToString());

    /// <summary>
    /// Converts a value if it fits. Null fits every type but <see cref="FieldType.Undefined"/>, and stays null. A value
    /// that needs no conversion is given back as it is, not copied. In strict mode no value changes its JSON type.
    /// Dates that name no offset are in the given zone, or else in UTC.
    /// </summary>
    public static bool TryConvert(
        this FieldType type,
        JsonNode? value,
        out JsonNode? converted,
        bool strict = false,
        TimeZoneInfo? zone = null)
    {
        converted = value;
        if (value is null)
        {
            return type != FieldType.Undefined;
        }

        var text = Js.AsString(value);
        if (type == FieldType.Json && text is not null)
        {
            return Js.TryParse(text, out converted);
        }

        converted = type switch
        {
            FieldType.Any or FieldType.Json => value,
            FieldType.String => text is not null ? value : strict ? null : Js.Stringify(value),
            FieldType.Number => ToNumber(value, strict),
            FieldType.Integer => ToNumber(value, strict) is { } number && Js.AsNumber(number) % 1 == 0 ? number : null,
            FieldType.Boolean => Js.AsBoolean(value) is not null ? value : strict ? null : ToBoolean(value),
            FieldType.Array => value as JsonArray ?? ParseLoosely(text, strict) as JsonArray,
            FieldType.Object => value as JsonObject ?? ParseLoosely(text, strict) as JsonObject,
            FieldType.DateTime => ToDate(text, zone ?? TimeZoneInfo.Utc),
            FieldType.Time => text is not null && TimeOfDay().IsMatch(text) ? value : null,
            FieldType.Email => ToEmail(strict ? text : text?.Trim()),
            FieldType.Url => ToUrl(strict ? text : text?.Trim(), strict),
            FieldType.Binary => IsFile(value) ? value : null,
            _ => null,
        };
        return converted is not null;
    }

    private static JsonNode? ToNumber(JsonNode value, bool strict)
    {
        if (Js.AsNumber(value) is not null)
        {
            return value;
        }

        // An id sent as text must not lose its last digits to a double.
        return strict ? null
            : Js.AsString(value) is { Length: > 15 } text && long.TryParse(text, out var id) ? id
            : Js.Number(Js.ToNumber(value));
    }

    private static bool? ToBoolean(JsonNode value) => Js.AsString(value) switch
    {
        { } text when text.Equals("true", StringComparison.OrdinalIgnoreCase) => true,
        { } text when text.Equals("false", StringComparison.OrdinalIgnoreCase) => false,
        { } text when Js.Trim(text) == "" => null,
        _ => Js.ToNumber(value) switch { 0 => false, 1 => true, _ => null },
    };

    private static JsonNode? ParseLoosely(string? text, bool strict) =>
        !strict && text is not null && Js.TryParseLiteral(text, out var value) ? value : null;

    private static string? ToDate(string? text, TimeZoneInfo zone) =>
        text is not null && DateText.TryParse(text, zone, out var date) ? DateText.Format(date) : null;

    private static string? ToEmail(string? text) =>
        MailAddress.TryCreate(text, out var mail) && mail.Address == text && mail.Host.Trim('.').Contains('.')
            ? text
            : null;

    private static string? ToUrl(string? text, bool strict)
    {
        text = strict || text is null || text.Contains("://") ? text : $"https://{text}";
        return Uri.TryCreate(text, UriKind.Absolute, out var url) && url.Scheme is "http" or "https" or "ftp"
            ? text
            : null;
    }

    private static bool IsFile(JsonNode value) =>
        value is JsonObject file && Js.AsString(file["mimeType"]) is not null
        && (file["data"] ?? file["id"]) is not null;

    [GeneratedRegex(@"^([01][0-9]|2[0-3]):[0-5][0-9](:[0-5][0-9](\.[0-9]+)?)?(Z|[+-][0-9]{2}(:?[0-9]{2})?)?\z")]
    private static partial Regex TimeOfDay();
}
