using System.Globalization;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using Wakeline.Workflows.Values;

namespace Wakeline.Workflows;

public static partial class Js
{
    /// <summary>How deeply arrays and objects may nest in JSON that is parsed.</summary>
    public static int MaxDepth => 200;

    /// <summary><c>JSON.parse(text)</c>: of two equal keys the last wins. Long numbers keep their digits.</summary>
    /// <exception cref="JsonException">The text is not JSON, or nests deeper than <see cref="MaxDepth"/>.</exception>
    public static JsonNode? Parse(string text) => Parse(Encoding.UTF8.GetBytes(text));

    /// <inheritdoc cref="Parse(string)"/>
    public static JsonNode? Parse(ReadOnlySpan<byte> utf8) => JsonTreeReader.Read(utf8, MaxDepth);

    /// <summary>Like <see cref="Parse(string)"/>, but answers false for text that is not JSON.</summary>
    public static bool TryParse(string text, out JsonNode? value)
    {
        try
        {
            value = Parse(text);
            return true;
        }
        catch (JsonException)
        {
            value = null;
            return false;
        }
    }

    /// <summary>
    /// Like <see cref="TryParse"/>, but also takes what people type for an object or array in JavaScript: bare keys,
    /// single quotes, comments and trailing commas. Nothing is evaluated.
    /// </summary>
    public static bool TryParseLiteral(string text, out JsonNode? value) =>
        TryParse(text, out value) || TryParse(ScriptLiteral.ToJson(text), out value);

    /// <summary><c>JSON.stringify(value, null, indent)</c>, character for character.</summary>
    public static string Stringify(JsonNode? value, int indent = 0)
    {
        var text = new StringBuilder();
        Append(text, value, indent, depth: 0);
        return text.ToString();
    }

    private static void Append(StringBuilder text, JsonNode? value, int indent, int depth)
    {
        switch (value)
        {
            case JsonObject { Count: > 0 } fields:
                var separator = '{';
                foreach (var (key, field) in Entries(fields))
                {
                    AppendLine(text.Append(separator), indent, depth + 1);
                    AppendQuoted(text, key);
                    Append(text.Append(indent > 0 ? ": " : ":"), field, indent, depth + 1);
                    separator = ',';
                }

                AppendLine(text, indent, depth).Append('}');
                break;
            case JsonArray { Count: > 0 } elements:
                for (var i = 0; i < elements.Count; i++)
                {
                    AppendLine(text.Append(i == 0 ? '[' : ','), indent, depth + 1);
                    Append(text, elements[i], indent, depth + 1);
                }

                AppendLine(text, indent, depth).Append(']');
                break;
            case JsonObject or JsonArray:
                text.Append(value is JsonObject ? "{}" : "[]");
                break;
            case not null when AsString(value) is { } content:
                AppendQuoted(text, content);
                break;
            default:
                text.Append(AsNumber(value) is { } number && !double.IsFinite(number) ? "null" : ToText(value));
                break;
        }
    }

    private static StringBuilder AppendLine(StringBuilder text, int indent, int depth) =>
        indent > 0 ? text.Append('\n').Append(' ', indent * depth) : text;

    private static void AppendQuoted(StringBuilder text, string content)
    {
        text.Append('"');
        for (var i = 0; i < content.Length; i++)
        {
            var letter = content[i];
            _ = letter switch
            {
                '"' or '\\' => text.Append('\\').Append(letter),
                '\b' => text.Append("\\b"),
                '\f' => text.Append("\\f"),
                '\n' => text.Append("\\n"),
                '\r' => text.Append("\\r"),
                '\t' => text.Append("\\t"),
                >= ' ' when !char.IsSurrogate(letter) => text.Append(letter),
                _ when char.IsSurrogatePair(content, i) => text.Append(letter).Append(content[++i]),
                _ => text.Append(CultureInfo.InvariantCulture, $"\\u{(int)letter:x4}"),
            };
        }

        text.Append('"');
    }
}
