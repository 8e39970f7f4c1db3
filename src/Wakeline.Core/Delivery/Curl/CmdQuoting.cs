using System.Text;
using System.Text.RegularExpressions;

namespace Wakeline.Core.Delivery.Curl;

/// <summary>Splits what "Copy as cURL (cmd)" gives on Windows: carets escape, and every word is in ^"…^".</summary>
internal static partial class CmdQuoting
{
    public static bool IsUsedIn(string command) => Opening().IsMatch(command);

    public static List<string> Split(string command)
    {
        // First as cmd reads it: a caret keeps the next character, and before a line break joins the lines.
        var line = Caret().Replace(command.Replace("\r\n", "\n"), "$1");

        // Then as curl.exe reads that: quotes group, and a backslash keeps a quote or another backslash.
        var words = new List<string>();
        StringBuilder? word = null;
        var isQuoted = false;
        for (var index = 0; index < line.Length; index++)
        {
            if (!isQuoted && char.IsWhiteSpace(line[index]))
            {
                EndWord();
                continue;
            }

            word ??= new StringBuilder();
            if (line[index] == '"')
            {
                isQuoted = !isQuoted;
            }
            else if (line.AsSpan(index) is ['\\', '"' or '\\', ..])
            {
                word.Append(line[++index]);
            }
            else
            {
                word.Append(line[index]);
            }
        }

        EndWord();
        return isQuoted ? throw new FormatException("A quote (^\") is never closed.") : words;

        void EndWord()
        {
            if (word is not null)
            {
                words.Add(word.ToString());
                word = null;
            }
        }
    }

    [GeneratedRegex("""^\s*curl(\.exe)?\s+(--url\s+)?\^" """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Opening();

    [GeneratedRegex(@"\^\n?(.)", RegexOptions.Singleline)]
    private static partial Regex Caret();
}
