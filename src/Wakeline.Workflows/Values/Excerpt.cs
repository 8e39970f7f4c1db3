namespace Wakeline.Workflows;

/// <summary>Shortens text for a message.</summary>
internal static class Excerpt
{
    /// <summary>The first characters, and an ellipsis if there are more.</summary>
    /// <remarks>It never cuts a surrogate pair, half of which cannot be written as UTF-8.</remarks>
    public static string Of(string text, int length) =>
        string.Concat(text.EnumerateRunes().Take(length)) is var start && start.Length < text.Length
            ? $"{start}…"
            : text;
}
