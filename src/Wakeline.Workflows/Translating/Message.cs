using System.Text.RegularExpressions;
using Wakeline.Workflows.Packages;

namespace Wakeline.Workflows.Translating;

/// <summary>A translation cannot be used. The message ends a sentence that starts with its key.</summary>
internal sealed class MessageException(string code, string message) : Exception(message)
{
    public string Code { get; } = code;
}

/// <summary>Fills in the placeholders and links of one translated text, as Vue I18n writes them.</summary>
internal sealed partial class Message
{
    public const int MaxLength = 10_000;
    private const int MaxLinks = 100;

    private readonly Func<string, (string Key, string Text)?> _follow;
    private readonly IReadOnlyDictionary<string, string> _values;
    private readonly HashSet<string> _inEnglish;
    private readonly HashSet<string> _seen = [];
    private readonly List<string> _trail = [];
    private int _links;

    private Message(
        string english, IReadOnlyDictionary<string, string> values, Func<string, (string Key, string Text)?> follow)
    {
        (_values, _follow) = (values, follow);
        _inEnglish = [.. Token().Matches(english).Select(token => token.Groups["name"].Value).Except([""])];
    }

    /// <param name="phrase">The translation and its full key.</param>
    /// <param name="english">The original. What looks like a placeholder in it must come through unchanged.</param>
    /// <param name="values">What other placeholders stand for.</param>
    /// <param name="follow">Finds what a link names, and gives its full key.</param>
    /// <exception cref="MessageException">A placeholder or link is broken.</exception>
    public static string Render(
        (string Key, string Text) phrase,
        string english,
        IReadOnlyDictionary<string, string> values,
        Func<string, (string Key, string Text)?> follow)
    {
        var message = new Message(english, values, follow);
        var text = message.Expand(phrase);
        if (message._inEnglish.Except(message._seen).FirstOrDefault() is { } dropped)
        {
            throw BrokenPlaceholder($"lacks {{{dropped}}}, which the English text has. Put it in as it is.");
        }

        return HasStrayBrace(phrase.Text) && !HasStrayBrace(english)
            ? throw BrokenPlaceholder("has a brace without its partner. Close it, or write {'{'} for a plain one.")
            : text;
    }

    /// <summary>A message that renders as exactly this text.</summary>
    public static string Quote(string text) => text.Replace("{", "{'{'}").Replace("@", "{'@'}");

    private static bool HasStrayBrace(string text)
    {
        var rest = Token().Replace(text, token => token.Groups["expression"].Value);
        return rest.AsSpan().Count('{') != rest.AsSpan().Count('}');
    }

    private static MessageException BrokenPlaceholder(string cause) => new(PackageCode.BrokenPlaceholder, cause);

    private static MessageException BrokenLink(string cause) => new(PackageCode.BrokenLink, cause);

    [GeneratedRegex(
        """
        (?<expression> \{\{ .*? \}\} )
        | \{' (?<literal> [^']* ) '\}
        | \{ \s* (?<name> \w+ ) \s* \}
        | @ (\. (?<modifier> [a-z]+ ))? :
          ( \( (?<link> [^()]+ ) \) | \{' (?<link> [^']+ ) '\} | (?<link> ([\w-]+ (\. [\w-]+)*)? ) )
        """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex Token();

    private string Expand((string Key, string Text) phrase)
    {
        if (_trail.Contains(phrase.Key))
        {
            throw BrokenLink($"has links that go round: {string.Join(" → ", _trail)} → {phrase.Key}. Remove one.");
        }

        _trail.Add(phrase.Key);
        var text = Token().Replace(phrase.Text, token => token.Groups switch
        {
            var groups when groups["literal"].Success => groups["literal"].Value,
            var groups when groups["name"].Success => Fill(groups["name"].Value, token.Value),
            var groups when groups["link"].Success => Modify(Follow(groups["link"].Value), groups["modifier"].Value),
            _ => token.Value,
        });
        _trail.RemoveAt(_trail.Count - 1);
        return text;
    }

    private string Fill(string name, string written)
    {
        _seen.Add(name);
        if (_inEnglish.Contains(name))
        {
            return written;
        }

        var known = string.Join(", ", _inEnglish.Union(_values.Keys).Select(each => $"{{{each}}}"));
        return _values.GetValueOrDefault(name) ?? throw BrokenPlaceholder(
            $"has {written}, which stands for nothing. {(known == "" ? "Remove it" : $"Use one of {known}")}.");
    }

    private string Follow(string key) => ++_links > MaxLinks
        ? throw BrokenLink($"leads through more than the limit of {MaxLinks} links. Use fewer.")
        : Expand(_follow(key) ?? throw BrokenLink(
            $"links to \"{key}\", which has no text. Correct the key, or write {{'@'}} for a plain @."));

    private static string Modify(string text, string modifier) => modifier switch
    {
        "" => text,
        "upper" => text.ToUpperInvariant(),
        "lower" => text.ToLowerInvariant(),
        "capitalize" => text is [var first, ..] ? char.ToUpperInvariant(first) + text[1..] : text,
        _ => throw BrokenLink($"has the modifier \"{modifier}\". Use upper, lower or capitalize."),
    };
}
