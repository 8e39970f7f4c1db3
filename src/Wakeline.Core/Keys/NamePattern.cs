using Wakeline.Core.Input;

namespace Wakeline.Core.Keys;

/// <summary>A grant of channels or workflows: one name, or with a star at its end, all that begin so.</summary>
internal static class NamePattern
{
    public static string Read(Field field, string pattern) => pattern[..^1].Contains('*')
        ? throw field.Invalid("may have a star only at its end, as in \"jobs.*\".")
        : pattern;

    public static bool Covers(this string[] patterns, string name)
    {
        foreach (var pattern in patterns)
        {
            if (pattern is [.., '*'] ? name.AsSpan().StartsWith(pattern.AsSpan()[..^1]) : pattern == name)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>The same pattern for SQL's LIKE.</summary>
    public static string ToLike(string pattern) =>
        pattern.Replace(@"\", @"\\").Replace("%", @"\%").Replace("_", @"\_").Replace('*', '%');
}
