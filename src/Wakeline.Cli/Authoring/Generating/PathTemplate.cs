using System.Text.RegularExpressions;

namespace Wakeline.Cli.Authoring.Generating;

/// <summary>A path or an address with <c>{name}</c> for each variable.</summary>
internal static partial class PathTemplate
{
    public static IEnumerable<string> KeysOf(string path) =>
        Variable().Matches(path).Select(match => match.Groups[1].Value).Distinct();

    public static bool HasStrayBrace(string path) => Variable().Replace(path, "").AsSpan().ContainsAny('{', '}');

    public static string Fill(string path, Func<string, string> valueOf) =>
        Variable().Replace(path, match => valueOf(match.Groups[1].Value));

    /// <summary>The field of a variable that the spec says nothing more about.</summary>
    public static ApiField FieldOf(string key) => new(key, "string") { Place = Place.Path, IsRequired = true };

    [GeneratedRegex(@"\{([^{}/]+)\}")]
    private static partial Regex Variable();
}
