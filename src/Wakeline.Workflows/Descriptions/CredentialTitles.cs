using System.Text.RegularExpressions;

namespace Wakeline.Workflows.Descriptions;

/// <summary>Makes a title of the name of a credential type, for a type that does not bring its own.</summary>
internal static partial class CredentialTitles
{
    // What the case of a name cannot tell.
    private static readonly string[] Spellings =
    [
        "API", "DeepSeek", "FAIM", "GitHub", "HTTP", "HubSpot", "JWT", "n8n", "OAuth1", "OAuth2", "OpenAI",
        "OpenRouter", "PaLM", "SMTP", "WhatsApp",
    ];

    public static string Of(string type) => string.Join(' ', Word().Matches(type).Select(word => Spell(word.Value)));

    private static string Spell(string word) =>
        Array.Find(Spellings, known => known.Equals(word, StringComparison.OrdinalIgnoreCase))
        ?? char.ToUpperInvariant(word[0]) + word[1..];

    [GeneratedRegex(@"[dD]eepSeek|[oO](Auth\d|penAi|penRouter)(?!\p{Ll})|[wW]hatsApp|\p{Lu}+[^\p{Lu}_]*|[^\p{Lu}_]+")]
    private static partial Regex Word();
}
