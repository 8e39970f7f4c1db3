using System.Text;
using System.Text.Json.Nodes;
using Wakeline.Workflows;

namespace Wakeline.Cli.Authoring.Generating;

/// <summary>Writes JSON for people to read and edit: indented, but with whatever fits on a line kept on one.</summary>
internal static class CompactJson
{
    private const int Width = 120;

    public static string Write(JsonNode json)
    {
        var text = new StringBuilder();
        Write(text, "", json, "");
        return text.Append('\n').ToString();
    }

    private static List<(string Label, JsonNode? Value)> PartsOf(JsonNode? value) => value switch
    {
        JsonObject fields => [.. fields.Select(field => ($"{Js.Stringify(field.Key)}: ", field.Value))],
        JsonArray elements => [.. elements.Select(element => ("", element))],
        _ => [],
    };

    private static void Write(StringBuilder text, string label, JsonNode? value, string indent)
    {
        var parts = PartsOf(value);
        text.Append(indent).Append(label);
        if (OnOneLine(value, Width - indent.Length - label.Length - 1) is { } line)
        {
            text.Append(line);
            return;
        }

        text.Append(value is JsonObject ? '{' : '[');
        foreach (var (index, part) in parts.Index())
        {
            Write(text.Append(index == 0 ? "\n" : ",\n"), part.Label, part.Value, $"{indent}  ");
        }

        text.Append('\n').Append(indent).Append(value is JsonObject ? '}' : ']');
    }

    /// <summary>Null if it can be broken up and does not fit.</summary>
    private static string? OnOneLine(JsonNode? value, int room)
    {
        if (PartsOf(value) is not [_, ..] parts)
        {
            return Js.Stringify(value);
        }

        var line = new StringBuilder(value is JsonObject ? "{ " : "[");
        foreach (var (index, part) in parts.Index())
        {
            line.Append(index == 0 ? "" : ", ").Append(part.Label);
            if (line.Length > room || OnOneLine(part.Value, room - line.Length) is not { } inner)
            {
                return null;
            }

            line.Append(inner);
        }

        line.Append(value is JsonObject ? " }" : "]");
        return line.Length <= room ? line.ToString() : null;
    }
}
