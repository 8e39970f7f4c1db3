using System.Text.RegularExpressions;

namespace Wakeline.Nodes.Postgres.Sql;

/// <summary>As much of PostgreSQL's lexer as it takes to find statements and placeholders.</summary>
internal static partial class SqlTokens
{
    private const string PlaceholderPattern =
        @"\$(?<number>[1-9][0-9]{0,5})(?<filter>:(?:name|alias|raw|value|json|csv|list)\b|[~^\#])?";

    [GeneratedRegex(
        $$"""
        (?<comment> --[^\r\n]* | /\* (?> (?: (?<depth>/\*) | (?<-depth>\*/) | (?!\*/). )* ) \*/ )
        | (?<opaque> [eE]' (?> (?: [^'\\]+ | \\. | '' )* ) '
            | " [^"]* "
            | (?<tag> \$ (?:[\p{L}_]\w*)? \$ ) .*? \k<tag> )
        | (?: (?<type> (?i: interval | date | time | timestamp | timestamptz ) ) \s* )?
            ' (?<text> (?> (?: [^']+ | '' )* ) ) '
        | (?: (?<type> (?i: interval | date | time | timestamp | timestamptz ) ) \s+ )? {{PlaceholderPattern}}
        | (?<unclosed> [eE]?' | " | /\* | \$ (?:[\p{L}_]\w*)? \$ )
        | (?<word> [\p{L}_][\w$]* )
        | [;()]
        """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.Singleline | RegexOptions.CultureInvariant)]
    public static partial Regex Token();

    [GeneratedRegex(PlaceholderPattern)]
    public static partial Regex Placeholder();

    /// <summary>Matches, where a placeholder ends, a cast of it to an array or to JSON.</summary>
    [GeneratedRegex(
        @"\G\s*(?:::|AS\s)\s*(?:(?<array>[\w.""]+(?: precision| varying)?(?:\([0-9, ]+\))?\s*\[\])|(?<json>jsonb?\b))",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    public static partial Regex Cast();

    /// <summary>Matches, where a placeholder begins, an ANY or ALL that takes it.</summary>
    [GeneratedRegex(@"\G(?<=\b(?:ANY|ALL)\s*\(\s*)", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    public static partial Regex Quantifier();
}
