using System.Text.RegularExpressions;

namespace Wakeline.Cli.Authoring.Generating;

/// <summary>Makes names for files and for people out of those in a spec.</summary>
internal static partial class Names
{
    /// <summary><c>Arena tournaments</c> gives <c>arenaTournaments</c>. No words give the fallback.</summary>
    public static string Camel(string text, string fallback = "value") => Words(text) is [var first, .. var rest]
        ? first.ToLowerInvariant() + string.Concat(rest.Select(word => Capital(word.ToLowerInvariant())))
        : fallback;

    public static string Pascal(string text) => Capital(Camel(text, ""));

    /// <summary><c>primary_contact_id</c> gives <c>Primary Contact ID</c>.</summary>
    public static string Title(string text) => Words(text) is [_, ..] words
        ? string.Join(' ', words.Select(word => word.ToUpperInvariant() switch
        {
            var loud and ("ID" or "URL" or "API") => loud,
            "IDS" => "IDs",
            _ => Capital(word),
        }))
        : text;

    /// <summary>The name if it is free, or else with the first number that makes it so. It is then taken.</summary>
    public static string Take(this HashSet<string> taken, string name, string ending = "") =>
        Enumerable.Range(1, taken.Count + 1)
            .Select(count => count == 1 ? name + ending : $"{name}{count}{ending}")
            .First(taken.Add);

    /// <summary>The first paragraph on one line, cut short if it is long; or null if there is none.</summary>
    public static string? Summary(string? text)
    {
        const int MaxLength = 300;
        var paragraph = ParagraphEnd().Split(text?.Trim() ?? "", 2)[0];
        var line = string.Join(' ', paragraph.Split((char[])[], StringSplitOptions.RemoveEmptyEntries));
        return line == "" ? null
            : line.Length <= MaxLength ? line
            : $"{string.Concat(line.EnumerateRunes().Take(MaxLength))}…";
    }

    private static string[] Words(string text) => [.. Word().Matches(text).Select(word => word.Value)];

    private static string Capital(string word) => word == "" ? "" : char.ToUpperInvariant(word[0]) + word[1..];

    [GeneratedRegex(@"\p{Lu}{2,}s?\p{Nd}*(?!\p{Ll})|\p{Lu}?[\p{Ll}\p{Lo}\p{Mn}\p{Nd}]+|\p{Lu}")]
    private static partial Regex Word();

    [GeneratedRegex(@"\n[ \t]*\n")]
    private static partial Regex ParagraphEnd();
}
