using System.Security.Cryptography;
using System.Text;
using System.Text.RegularExpressions;

namespace Wakeline.Cli.Bundles;

/// <summary>Makes names that will do as a workflow's id and as a file's name on any system.</summary>
internal static partial class SafeName
{
    /// <summary>The text itself if it is plain enough, or else <see cref="Hashed"/>.</summary>
    public static string For(string text) => Plain().IsMatch(text) && !Reserved().IsMatch(text) ? text : Hashed(text);

    /// <summary>The plain part of the text, and a hash that keeps different texts apart.</summary>
    public static string Hashed(string text)
    {
        var words = NotPlain().Replace(text, "-").Trim('-');
        var hash = Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)), 0, 5);
        return $"{words[..Math.Min(words.Length, 25)]}-{hash}".TrimStart('-');
    }

    [GeneratedRegex(@"^[A-Za-z0-9_][A-Za-z0-9_-]{0,35}\z")]
    private static partial Regex Plain();

    [GeneratedRegex("[^A-Za-z0-9_]+")]
    private static partial Regex NotPlain();

    // The manifest's name, and Windows' devices.
    [GeneratedRegex("^(manifest|con|prn|aux|nul|com[0-9]|lpt[0-9])$", RegexOptions.IgnoreCase)]
    private static partial Regex Reserved();
}
