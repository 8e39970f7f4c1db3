using System.Text.RegularExpressions;
using Microsoft.Extensions.Configuration;
using Npgsql;
using Wakeline.Core;
using Wakeline.Core.Credentials;
using Wakeline.Core.Keys;
using Wakeline.Workflows;

namespace Wakeline.Functions.Telemetry;

/// <summary>Takes out of a log's text the secrets among the settings, and whatever has the form of one.</summary>
internal sealed partial class Scrubber(IEnumerable<string> secrets)
{
    // A shorter value of $env is more likely a word such as "production", which the log should be able to say.
    private const int ShortestSecretVariable = 16;

    private static readonly string[] SecretSettings =
        ["WAKELINE_API_KEY", "WAKELINE_SIGNING_SECRET", Keyring.Setting, Keyring.PreviousSetting];

    private readonly Lazy<SecretMask> _known = new(() =>
    {
        var mask = new SecretMask();
        mask.Add(secrets);
        return mask;
    });

    public static Scrubber For(IConfiguration source, Settings settings, TelemetrySettings telemetry)
    {
        string[] Words(string name) =>
            (source[name] ?? "").Split([',', ' ', '\r', '\n'], StringSplitOptions.RemoveEmptyEntries);

        var variables = Words("WAKELINE_ALLOW_ENV").Select(name => source[name] ?? "");
        return new Scrubber(
        [
            .. SecretSettings.SelectMany(Words),
            .. variables.Where(value => value.Length >= ShortestSecretVariable),
            .. telemetry.Destinations.SelectMany(destination => destination.Secrets),
            new NpgsqlConnectionStringBuilder(settings.Postgres).Password ?? "",
        ]);
    }

    public string Scrub(string text)
    {
        var rest = Redaction.HideUrlTokens(_known.Value.Hide(text));
        rest = Query().Replace(Login().Replace(rest, "***@"), "${keep}***");
        return Announced().Replace(UrlPath().Replace(rest, HideLongSegments), "${keep}***");
    }

    // The path of a webhook's URL is often its only password.
    private static string HideLongSegments(Match url) =>
        url.Groups["keep"].Value + LongSegment().Replace(url.Groups["path"].Value, "/***");

    [GeneratedRegex("""(?<=://)[^\s/"]*@""")]
    private static partial Regex Login();

    [GeneratedRegex("""(?<keep>/[^\s/?#"]*[?#])[^\s"]+""")]
    private static partial Regex Query();

    [GeneratedRegex("""(?<keep>://[^\s/"]+)(?<path>/[^\s"]+)""")]
    private static partial Regex UrlPath();

    [GeneratedRegex("/[^/?#]{20,}")]
    private static partial Regex LongSegment();

    [GeneratedRegex(
        """
        (?<keep> \b(wlk?_|whsec_|sk-) | \b(Bearer|Basic)[ ] ) [\w.~+/=-]{16,}
        | (?<keep> (password|pwd|secret|token|signature|key) = ) ('[^']*' | "[^"]*" | [^\s;&"]+)
        | (?<keep> (password|pwd|secret|token|signature|key) ":[ ]?" ) (\\. | [^"\\])+
        """,
        RegexOptions.IgnoreCase | RegexOptions.IgnorePatternWhitespace | RegexOptions.CultureInvariant)]
    private static partial Regex Announced();
}
