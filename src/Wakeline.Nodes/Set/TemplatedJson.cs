using System.Text.RegularExpressions;

namespace Wakeline.Nodes.Set;

/// <summary>A JSON object that was typed as text with expressions in it.</summary>
internal static partial class TemplatedJson
{
    private const int ShownLength = 200;

    /// <summary>Objects that expressions give are written into the text as JSON, unlike in other parameters.</summary>
    public static JsonObject Read(Parameters parameters, string path)
    {
        var text = parameters.IsExpression(path)
            ? parameters.Interpolate(path, (value, isDefined) => isDefined ? Js.ToTextOrJson(value) : "undefined")
            : parameters.Text(path);
        return Parse(text) ?? throw new NodeException(
            $"\"{path}\" must be a JSON object, but is {(text.Length > ShownLength ? text[..ShownLength] : text)}. "
            + "To put text into it, use {{ JSON.stringify(…) }} without quotes around it.");
    }

    /// <summary>The object that a text spells, or null.</summary>
    public static JsonObject? Parse(string text) =>
        Js.TryParse(text, out var parsed) || Js.TryParseLiteral(Token().Replace(text, Mend), out parsed)
            ? parsed as JsonObject
            : null;

    /// <summary>Forgives what n8n does: line breaks in text, text without quotes, and a value left out.</summary>
    private static string Mend(Match token) => token.Groups["bare"] switch
    {
        { Success: false } => token.Value.Replace("\r", "\\r").Replace("\n", "\\n"),
        var bare when bare.Value.Trim() is "" or "undefined" => ":null",
        var bare when Js.TryParseLiteral(bare.Value, out _) => token.Value,
        var bare => $":{Js.Stringify(bare.Value.Trim())}",
    };

    [GeneratedRegex(
        """
        "(?>[^"\\]+|\\.)*"? | '(?>[^'\\]+|\\.)*'?
        | :(?>\s*)(?<bare>[^"'{\[,}\]][^,}\]\n]*|(?=[,}]))
        """,
        RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Token();
}
