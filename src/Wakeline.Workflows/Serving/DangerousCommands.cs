using System.Buffers;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace Wakeline.Workflows;

/// <summary>
/// Recognises a few destructive shell commands in their ordinary spellings, in linear time. It is a seat belt against
/// accidents, not a sandbox: anyone who wants to get past it can.
/// </summary>
public static partial class DangerousCommands
{
    private static readonly char[] CommandSeparators = [';', '|', '&', '\n', '`', '(', ')'];
    private static readonly char[] WordSeparators = [' ', '\t', '\r', '\u00A0', ','];
    private static readonly SearchValues<char> FlagsOfRm = SearchValues.Create("dfiprvx");

    /// <summary>Names the pattern that the text has, or returns null.</summary>
    public static string? Find(string text)
    {
        if (!Suspect().IsMatch(text))
        {
            return null;
        }

        // In JSON a line break is spelled \n and a command may be a list of words, so look at what a worker would see.
        var looksLikeJson = text.AsSpan().TrimStart() is ['{' or '[' or '"', ..];
        try
        {
            return looksLikeJson ? InJson(JsonElement.Parse(text, new() { MaxDepth = Js.MaxDepth })) : InShell(text);
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException or ArgumentException)
        {
            // The last two are for half of a surrogate pair, escaped or bare.
            return InShell(text);
        }
    }

    private static string? InJson(JsonElement value) => value.ValueKind switch
    {
        JsonValueKind.String => InShell(value.GetString()!),
        JsonValueKind.Object => FirstOf(value.EnumerateObject().Select(one => InShell(one.Name) ?? InJson(one.Value))),
        JsonValueKind.Array when value.EnumerateArray().All(one => one.ValueKind == JsonValueKind.String) =>
            InShell(string.Join(' ', value.EnumerateArray())),
        JsonValueKind.Array => FirstOf(value.EnumerateArray().Select(InJson)),
        _ => null,
    };

    private static string? InShell(string text) => text switch
    {
        _ when text.Contains("--no-preserve-root", StringComparison.OrdinalIgnoreCase) => "--no-preserve-root",
        _ when RawDisk().IsMatch(text) => "a raw disk (/dev/sd* or /dev/hd*)",
        _ when ForkBomb().IsMatch(text) => "a fork bomb",
        _ => FirstOf(Continuation().Replace(text, " ").ToLowerInvariant().Split(CommandSeparators).Select(InCommand)),
    };

    private static string? InCommand(string command)
    {
        bool rm = false, dd = false, recursive = false, force = false;
        foreach (var spelling in command.Split(WordSeparators, StringSplitOptions.RemoveEmptyEntries))
        {
            var word = spelling.Trim('"', '\'', '\\', '[', ']', '{', '}');
            var program = word.Contains("://", StringComparison.Ordinal)
                ? ""
                : word[(word.LastIndexOfAny(['/', '"', '\'', '=', ':']) + 1)..];
            recursive |= rm && HasFlag(word, 'r', "--recursive");
            force |= rm && HasFlag(word, 'f', "--force");
            rm |= program == "rm";
            dd |= program == "dd";
            if (recursive && force)
            {
                return "rm -rf";
            }

            if (dd && word.StartsWith("if=", StringComparison.Ordinal))
            {
                return "dd if=";
            }

            if (program == "mkfs" || program.StartsWith("mkfs.", StringComparison.Ordinal))
            {
                return "mkfs";
            }
        }

        return null;
    }

    // A long flag may be cut short, and short ones may be clustered.
    private static bool HasFlag(string word, char letter, string longForm) =>
        word.StartsWith("--", StringComparison.Ordinal)
            ? word.Length > 2 && longForm.StartsWith(word, StringComparison.Ordinal)
            : word is ['-', ..] && !word.AsSpan(1).ContainsAnyExcept(FlagsOfRm) && word.Contains(letter);

    private static string? FirstOf(IEnumerable<string?> findings) => findings.OfType<string>().FirstOrDefault();

    [GeneratedRegex(@"rm|dd|mkfs|dev|preserve|\||\\u", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Suspect();

    [GeneratedRegex(@"\\\r?\n")]
    private static partial Regex Continuation();

    // Not after a letter, as in https://example.com/dev/sdk.
    [GeneratedRegex(@"(?<!\w)/dev/{1,3}[sh]d", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex RawDisk();

    // A function, under any name, that pipes itself into itself in the background.
    [GeneratedRegex(@"(?<![\w:.-])(?>([\w:.-]{1,64}))(?>\s*)(?>\(\s*\)\s*)?[{(](?>\s*)\1(?>\s*)\|(?>\s*)\1(?>\s*)&")]
    private static partial Regex ForkBomb();
}
