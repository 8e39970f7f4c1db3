using System.Net.Http.Headers;
using System.Text.RegularExpressions;

namespace Wakeline.Workflows.Translating;

/// <summary>The languages that a reader wants, the best first. Letter case does not count in a locale.</summary>
internal sealed partial class Languages
{
    /// <summary>The language of the descriptions themselves.</summary>
    public const string English = "en";

    private const int MaxRanges = 32;

    private readonly List<string> _wanted;
    private readonly HashSet<string> _refused;

    /// <summary>Reads an <c>Accept-Language</c> header. A part that is malformed is passed over.</summary>
    public Languages(string? header, string defaultLocale = English)
    {
        var ranges = (header ?? "").Split(',').Take(MaxRanges)
            .Select(part => StringWithQualityHeaderValue.TryParse(part, out var range) ? range : null)
            .OfType<StringWithQualityHeaderValue>()
            .Select(range => (Locale: range.Value == "*" ? defaultLocale : ToLocale(range.Value), range.Quality))
            .Where(range => range.Locale is not null)
            .OrderByDescending(range => range.Quality ?? 1)
            .ToLookup(range => range.Quality is not 0, range => range.Locale!);
        _wanted = [.. ranges[true], defaultLocale];
        _refused = new(ranges[false].Except(ranges[true]));
    }

    /// <summary>The usual spelling of a locale, such as <c>de-AT</c> for <c>DE_at</c>, or null if it is none.</summary>
    public static string? ToLocale(string text) => LocalePattern().IsMatch(text)
        ? string.Join('-', text.ToLowerInvariant().Split('-', '_').Select((part, index) => (index, part.Length) switch
        {
            ( > 0, 2) => part.ToUpperInvariant(),
            ( > 0, 4) => char.ToUpperInvariant(part[0]) + part[1..],
            _ => part,
        }))
        : null;

    /// <summary>A locale and those that it narrows: <c>de-AT</c>, then <c>de</c>.</summary>
    public static IEnumerable<string> Lineage(string locale)
    {
        for (var end = locale.Length; end > 0; end = locale.LastIndexOf('-', end - 1))
        {
            yield return locale[..end];
        }
    }

    /// <summary>
    /// Where to look for each text in turn: the locales of the first wanted language that is there, and then English.
    /// </summary>
    public IReadOnlyList<string> Choose(Func<string, bool> isThere)
    {
        var chosen = _wanted.Except(_refused)
            .Select(wanted => Lineage(wanted).Except(_refused).Where(each => each == English || isThere(each)).ToList())
            .FirstOrDefault(found => found.Count > 0);
        return [.. (chosen ?? []).Union([English])];
    }

    [GeneratedRegex(@"^[A-Za-z]{2,3}([-_][A-Za-z0-9]{1,8}){0,4}\z")]
    private static partial Regex LocalePattern();
}
