using System.Text.RegularExpressions;

namespace Wakeline.Workflows.Values;

/// <summary>Respells a JavaScript literal as JSON. What is not a literal comes out as text that is not JSON.</summary>
internal static partial class ScriptLiteral
{
    public static string ToJson(string text) => TrailingComma().Replace(Token().Replace(text, Respell), "${kept}");

    private static string Respell(Match token) =>
        token.Groups["key"].Success ? $"\"{token.Value}\""
        : token.Groups["text"] is { Success: true } content ? $"\"{Escape().Replace(content.Value, RespellEscape)}\""
        : token.Groups["comment"].Success ? " "
        : token.Value;

    private static string RespellEscape(Match escape) => escape.Value switch
    {
        "\"" => "\\\"",
        "\\'" => "'",
        "\t" => "\\t",
        var other => other,
    };

    [GeneratedRegex(
        """
        "(?<text>(?>[^"\\]+|\\.)*)"
        | '(?<text>(?>[^'\\]+|\\.)*)'
        | (?<comment>//[^\n]* | /\*.*?\*/)
        | (?<![\w$])(?<key>(?>[\w$]+))(?=\s*:)
        | (?:["']|/\*).*
        """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.Singleline)]
    private static partial Regex Token();

    [GeneratedRegex("""\\.|["\t]""")]
    private static partial Regex Escape();

    [GeneratedRegex("""(?<kept>"(?>[^"\\]+|\\.)*"?)|,(?=\s*[}\]])""")]
    private static partial Regex TrailingComma();
}
