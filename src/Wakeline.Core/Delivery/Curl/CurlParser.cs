namespace Wakeline.Core.Delivery.Curl;

/// <summary>Reads a curl command line as people paste it. Nothing is run, and no file is read.</summary>
internal static class CurlParser
{
    /// <exception cref="FormatException">Something in the command is not supported. The message names it.</exception>
    public static CurlRequest Parse(string command)
    {
        var split = CmdQuoting.IsUsedIn(command) ? CmdQuoting.Split(command) : ShellWords.Split(command);
        var words = new Queue<string>(split);

        // Documentation often shows the shell's prompt.
        if (words.TryPeek(out var prompt) && prompt == "$")
        {
            words.Dequeue();
        }

        if (!words.TryDequeue(out var program) || !IsCurl(program))
        {
            throw new FormatException("It does not begin with \"curl\".");
        }

        var draft = new CurlDraft();
        while (words.TryDequeue(out var word))
        {
            if (word.StartsWith("--", StringComparison.Ordinal))
            {
                var parts = word.Split('=', 2);
                Apply(draft, parts[0], parts.ElementAtOrDefault(1), words);
            }
            else if (word is ['-', _, ..])
            {
                ApplyCluster(draft, word, words);
            }
            else
            {
                draft.SetUrl(word);
            }
        }

        return draft.Build();
    }

    private static bool IsCurl(string program) => Path.GetFileName(program).ToLowerInvariant() is "curl" or "curl.exe";

    // In -sSLXPOST, the first letter that takes a value takes the rest of the word.
    private static void ApplyCluster(CurlDraft draft, string cluster, Queue<string> words)
    {
        for (var index = 1; index < cluster.Length; index++)
        {
            var name = $"-{cluster[index]}";
            if (CurlFlags.Find(name).TakesValue)
            {
                Apply(draft, name, index + 1 < cluster.Length ? cluster[(index + 1)..] : null, words);
                return;
            }

            Apply(draft, name, null, words);
        }
    }

    private static void Apply(CurlDraft draft, string name, string? value, Queue<string> words)
    {
        var flag = CurlFlags.Find(name);
        if (!flag.TakesValue && value is not null)
        {
            throw new FormatException($"The flag {name} takes no value.");
        }

        if (flag.TakesValue && value is null && !words.TryDequeue(out value))
        {
            throw new FormatException($"The flag {name} needs a value.");
        }

        flag.Apply(draft, value ?? "");
    }
}
