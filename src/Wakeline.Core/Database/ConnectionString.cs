using System.Data.Common;
using System.Web;
using Npgsql;

namespace Wakeline.Core.Database;

/// <summary>Reads a postgres:// URL or Npgsql keywords. No complaint repeats the text, which has a password.</summary>
internal static class ConnectionString
{
    private static readonly Dictionary<string, string> KeywordOfUrlParameter = new()
    {
        ["user"] = "Username",
        ["dbname"] = "Database",
        ["connect_timeout"] = "Timeout",
        ["sslrootcert"] = "Root Certificate",
        ["sslcert"] = "SSL Certificate",
        ["gssencmode"] = "GSS Encryption Mode",
    };

    public static string Parse(string text)
    {
        var result = new NpgsqlConnectionStringBuilder
        {
            ApplicationName = "wakeline",
            MaxPoolSize = 20,
            Timeout = 10,
            NoResetOnClose = true,
            GssEncryptionMode = GssEncryptionMode.Disable,
        };
        var options = text.Contains("://", StringComparison.Ordinal) ? OfUrl(text) : OfKeywords(text);
        foreach (var (keyword, value) in options)
        {
            try
            {
                result[keyword] = value;
            }
            catch (ArgumentException)
            {
                throw new FormatException($"the option \"{keyword}\" is unknown or has a wrong value.");
            }
        }

        if (result.Pooling && result.MaxPoolSize < Math.Max(result.MinPoolSize, 2))
        {
            throw new FormatException("its Maximum Pool Size must be at least 2, and no less than its minimum.");
        }

        return string.IsNullOrEmpty(result.Host) ? throw new FormatException("it names no host.") : result.ToString();
    }

    private static IEnumerable<(string, string)> OfKeywords(string text)
    {
        try
        {
            var keywords = new DbConnectionStringBuilder { ConnectionString = text };
            return keywords.Keys.Cast<string>().Select(keyword => (keyword, (string)keywords[keyword]));
        }
        catch (ArgumentException)
        {
            throw new FormatException("it is neither a postgres:// URL nor keywords such as Host=…;Database=….");
        }
    }

    private static IEnumerable<(string, string)> OfUrl(string text)
    {
        if (!Uri.TryCreate(text, UriKind.Absolute, out var url) || url.Scheme is not ("postgres" or "postgresql"))
        {
            throw new FormatException(
                "it is not a URL like postgres://user:password@host:5432/database. Percent-encode the password.");
        }

        var login = url.UserInfo.Split(':', 2);
        (string Keyword, string Value)[] parts =
        [
            ("Host", url.DnsSafeHost),
            ("Port", url.Port > 0 ? $"{url.Port}" : ""),
            ("Username", login[0]),
            ("Password", login.ElementAtOrDefault(1) ?? ""),
            ("Database", url.AbsolutePath.TrimStart('/')),
        ];
        foreach (var (keyword, value) in parts.Where(part => part.Value != ""))
        {
            yield return (keyword, Uri.UnescapeDataString(value));
        }

        var query = HttpUtility.ParseQueryString(url.Query);
        foreach (var name in query.AllKeys.OfType<string>())
        {
            // libpq writes verify-full and application_name where Npgsql writes VerifyFull and Application Name.
            var value = name == "sslmode" ? query[name]!.Replace("-", "") : query[name]!;
            yield return (KeywordOfUrlParameter.GetValueOrDefault(name) ?? name.Replace('_', ' '), value);
        }
    }
}
