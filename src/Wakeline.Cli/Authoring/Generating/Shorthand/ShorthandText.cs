using System.Text.RegularExpressions;

namespace Wakeline.Cli.Authoring.Generating;

/// <summary>
/// Turns the shorthand into strict YAML, line for line. A typed line is put in quotes, since its description may hold
/// anything. One with a list under it is set aside, so that the list becomes the field's value.
/// </summary>
internal sealed partial class ShorthandText
{
    private const int MaxLineLength = 10_000;

    private readonly Dictionary<int, string> _setAside = [];

    /// <summary>Undoes the escape by which a # is kept from starting a comment.</summary>
    public static string Unescape(string text) => text.Replace(@"\#", "#", StringComparison.Ordinal);

    /// <summary>The typed line above a list, or null.</summary>
    public string? HeadingOf(SpecValue list) =>
        list.List is [var first, ..] ? _setAside.GetValueOrDefault(first.Line) : null;

    public string ToYaml(string text)
    {
        var lines = text.Split('\n');
        for (var at = 0; at < lines.Length; at++)
        {
            lines[at] = BareColor().Replace(Bounded(lines[at], at), "$1'$2'");
            if (TypedLine().Match(lines[at]) is { Success: true } match)
            {
                Rewrite(lines, at, match.Groups);
            }
        }

        return string.Join('\n', lines);
    }

    private static string Bounded(string line, int at) => line.Length <= MaxLineLength
        ? line
        : throw new SpecValue(at + 1).Wrong($"The line is past the limit of {MaxLineLength} characters. Shorten it.");

    private static int IndentOf(string line) => line.Length - line.AsSpan().TrimStart(' ').Length;

    private static bool IsItem(string line) => line.AsSpan().TrimStart(' ') is ['-', ' ', ..];

    private static int NextFilled(string[] lines, int after) =>
        Array.FindIndex(lines, after + 1, line => line.AsSpan().Trim() is [not '#', ..]);

    private static string WithoutComment(string text) => Comment().Replace(text, "").Trim();

    private void Rewrite(string[] lines, int at, GroupCollection parts)
    {
        var (column, isQuoted) = (parts["key"].Index, parts["quote"].Success);
        var typed = isQuoted ? parts["typed"].Value : WithoutComment(parts["typed"].Value);
        var next = NextFilled(lines, at);

        // A description may go on in deeper lines.
        for (; !isQuoted && typed.Contains('|') && next > 0 && IndentOf(lines[next]) > column && !IsItem(lines[next]);
            next = NextFilled(lines, next))
        {
            (typed, lines[next]) = (Bounded($"{typed} {WithoutComment(lines[next])}", at), "");
        }

        var head = lines[at][..parts["colon"].Index];
        if (next > 0 && IsItem(lines[next]) && IndentOf(lines[next]) >= column)
        {
            (lines[at], _setAside[next + 1]) = ($"{head}:", typed);
        }
        else if (!isQuoted && typed.AsSpan().ContainsAny('|', '='))
        {
            lines[at] = $"{head}: '{typed.Replace("'", "''", StringComparison.Ordinal)}'";
        }
    }

    [GeneratedRegex(
        """
        ^(?>\ *)(-\ +)?(?<key>"[^"]*"|'[^']*'|[^\s"'\#{\[](?>(?:[^:]|:(?!\s))*))[\ \t]*(?<colon>:)(?>\s+)
        ( (?<quote>["'])(?<typed>\w+\s*([=|].*)?)\k<quote>\s*(\#.*)? | (?<typed>(?>\w+)(?>\s*)([=|\#].*)?) )$
        """,
        RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex TypedLine();

    [GeneratedRegex(@"^( *nodeColor:\s+)(#[0-9a-fA-F]{3,8})\b")]
    private static partial Regex BareColor();

    [GeneratedRegex(@"\s#.*")]
    private static partial Regex Comment();
}
