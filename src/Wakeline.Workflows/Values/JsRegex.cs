using System.Collections.Concurrent;
using System.Globalization;
using System.Text.RegularExpressions;
using Acornima;

namespace Wakeline.Workflows;

/// <summary>A regular expression in JavaScript's dialect, with a time limit. It is thread-safe.</summary>
public sealed partial class JsRegex
{
    private const int MaxCached = 512;
    private const int MaxLength = 100_000;

    private static readonly TimeSpan TimeLimit = TimeSpan.FromSeconds(1);
    private static readonly ConcurrentDictionary<(string Pattern, string Flags), JsRegex> Cache = [];

    private readonly string _pattern;
    private readonly string _flags;
    private readonly Regex _regex;

    private JsRegex(string pattern, string flags) =>
        (_pattern, _flags, _regex) = (pattern, flags, Adapt(pattern, flags));

    /// <summary><c>new RegExp(pattern, flags)</c>. Recent ones are kept, so call it for each item.</summary>
    /// <exception cref="NodeException">It is not valid, or has no equivalent in .NET.</exception>
    public static JsRegex Create(string pattern, string flags = "")
    {
        if (Cache.TryGetValue((pattern, flags), out var known))
        {
            return known;
        }

        if (Cache.Count >= MaxCached)
        {
            Cache.Clear();
        }

        return Cache[(pattern, flags)] = new JsRegex(pattern, flags);
    }

    /// <summary>Reads <c>/pattern/flags</c>. Text of any other form is a pattern without flags.</summary>
    /// <inheritdoc cref="Create" path="/exception"/>
    public static JsRegex Parse(string text) => text.StartsWith('/') && Literal().Match(text) is { Success: true } parts
        ? Create(parts.Groups["pattern"].Value, parts.Groups["flags"].Value)
        : Create(text);

    /// <summary><c>regex.test(text)</c>, always from the start of the text.</summary>
    /// <exception cref="NodeException">Matching took more than a second.</exception>
    public bool IsMatch(string text)
    {
        try
        {
            return _flags.Contains('y') ? _regex.Match(text) is { Success: true, Index: 0 } : _regex.IsMatch(text);
        }
        catch (RegexMatchTimeoutException error)
        {
            throw TooSlow(error);
        }
    }

    /// <summary>
    /// <c>text.replace(regex, replacement)</c>: the first match, or all with the flag <c>g</c>. The replacement may
    /// use <c>$1</c>, <c>$&lt;name&gt;</c>, <c>$&amp;</c> and the like.
    /// </summary>
    /// <inheritdoc cref="IsMatch" path="/exception"/>
    public string Replace(string text, string replacement)
    {
        try
        {
            return _regex.Replace(
                text,
                match => Reference().Replace(replacement, reference => Expand(reference, match, text)),
                _flags.Contains('g') ? -1 : 1);
        }
        catch (RegexMatchTimeoutException error)
        {
            throw TooSlow(error);
        }
    }

    private static Regex Adapt(string pattern, string flags)
    {
        if (pattern.Length > MaxLength)
        {
            throw new NodeException($"A regular expression is past the limit of {MaxLength} characters. Shorten it.");
        }

        try
        {
#pragma warning disable CS0618 // Acornima 2 will drop its converter, and no other package offers one. Stay on 1.x.
            return Tokenizer.AdaptRegExp(pattern, flags, matchTimeout: TimeLimit, throwIfNotAdaptable: true).Regex!;
#pragma warning restore CS0618
        }
        catch (Exception error) when (error is ParseErrorException or InsufficientExecutionStackException)
        {
            var cause = (error as ParseErrorException)?.Description ?? "It nests too deeply";
            throw new NodeException($"The regular expression cannot be used. {cause}. Correct it.", error);
        }
    }

    private static string Expand(Match reference, Match match, string text) => reference.Value[1] switch
    {
        '$' => "$",
        '&' => match.Value,
        '`' => text[..match.Index],
        '\'' => text[(match.Index + match.Length)..],
        '<' => match.Groups[reference.Value[2..^1]].Value,
        _ => ExpandNumber(reference.Value[1..], match),
    };

    /// <summary>With fewer than twelve groups, <c>$12</c> is the first group and then a 2.</summary>
    private static string ExpandNumber(string digits, Match match)
    {
        for (var length = digits.Length; length > 0; length--)
        {
            var number = int.Parse(digits.AsSpan(0, length), CultureInfo.InvariantCulture);
            if (number > 0 && number < match.Groups.Count)
            {
                return match.Groups[number].Value + digits[length..];
            }
        }

        return $"${digits}";
    }

    [GeneratedRegex(@"^/(?<pattern>.*)/(?<flags>[gimsuy]*)\z")]
    private static partial Regex Literal();

    [GeneratedRegex(@"\$([$&`']|[0-9]{1,2}|<[^>]*>)")]
    private static partial Regex Reference();

    private NodeException TooSlow(Exception error) => new(
        $"The regular expression {ValidationProblem.Preview(_pattern)} took more than a second on one value. "
        + "Simplify it: a repeat inside a repeat, such as (a+)+, is the usual cause.",
        error);
}
