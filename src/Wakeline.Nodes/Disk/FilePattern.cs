using System.Text.RegularExpressions;

namespace Wakeline.Nodes.Disk;

/// <summary>A path with <c>*</c>, <c>**</c>, <c>?</c>, <c>{a,b}</c> and, unless literal, <c>[ab]</c>.</summary>
internal sealed partial class FilePattern
{
    private readonly Regex? _rest;
    private readonly bool _namesHidden;

    public FilePattern(string pattern, bool literalBrackets)
    {
        pattern = OperatingSystem.IsWindows() ? pattern.Replace('\\', '/') : pattern;
        var wildcard = Token().Matches(pattern).FirstOrDefault(token => IsWildcard(token.Value, literalBrackets));
        Start = wildcard is null ? pattern : pattern[..(pattern.LastIndexOf('/', wildcard.Index) + 1)];
        if (wildcard is not null)
        {
            var rest = pattern[Start.Length..];
            Depth = rest.Contains("**") ? int.MaxValue : rest.Count('/');
            _namesHidden = $"/{rest}".Contains("/.");
            _rest = new Regex($@"^{Translate(rest, literalBrackets)}\z", RegexOptions.NonBacktracking);
        }
    }

    /// <summary>The folder before the first wildcard, or the whole path if it has none.</summary>
    public string Start { get; }

    /// <summary>How many folders below the start a match can lie.</summary>
    public int Depth { get; }

    public bool IsLiteral => _rest is null;

    /// <summary>Takes a path below the start. As in a shell, names that begin with a dot must be asked for.</summary>
    public bool Matches(string path) => (_namesHidden || !$"/{path}".Contains("/.")) && _rest?.IsMatch(path) == true;

    private static bool IsWildcard(string token, bool literalBrackets) =>
        token is ['*' or '?', ..] or ['{', _, ..] || (token is ['[', _, ..] && !literalBrackets);

    private static string Translate(string pattern, bool literalBrackets) =>
        Token().Replace(pattern, token => TranslateToken(token.Value, literalBrackets));

    private static string TranslateToken(string token, bool literalBrackets) => token switch
    {
        "**/" => "(.*/)?",
        "**" => ".*",
        "*" => "[^/]*",
        "?" => "[^/]",
        ['{', .. var choices, '}'] =>
            $"({string.Join('|', choices.Split(',').Select(each => Translate(each, literalBrackets)))})",
        ['[', '!' or '^', .. var set, ']'] when !literalBrackets => $"[^/{set}]",
        ['[', _, ..] set when !literalBrackets => set,
        var other => Regex.Escape(other),
    };

    [GeneratedRegex(@"\*\*/?|\{[^{},]*,[^{}]*\}|\[[!^]?[\w.-]+\]|.", RegexOptions.Singleline)]
    private static partial Regex Token();
}
