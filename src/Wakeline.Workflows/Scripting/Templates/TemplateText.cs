namespace Wakeline.Workflows.Scripting;

/// <summary>Cuts a template into text and code.</summary>
internal static class TemplateText
{
    /// <summary>The first unescaped <c>}}</c> ends the code, even inside a JavaScript string, as in n8n.</summary>
    public static IEnumerable<(string Text, bool IsCode)> Split(string template)
    {
        var position = 0;
        while (position < template.Length)
        {
            var open = FindUnescaped(template, "{{", position);
            if (open > position)
            {
                // Backslashes escape only where braces follow: the text after the last code is taken as it is.
                var text = template[position..open];
                yield return (open < template.Length ? text.Replace(@"\\", @"\") : text, false);
            }

            if (open == template.Length)
            {
                break;
            }

            var close = FindUnescaped(template, "}}", open + 2);
            yield return (template[(open + 2)..close].Replace(@"\}}", "}}", StringComparison.Ordinal), true);
            position = close + 2;
        }
    }

    /// <summary>The position of a pair of braces that no backslash escapes, or else the template's length.</summary>
    public static int FindUnescaped(string template, string braces, int start)
    {
        var found = template.IndexOf(braces, start, StringComparison.Ordinal);
        while (found >= 0 && IsEscaped(template.AsSpan(start, found - start)))
        {
            found = template.IndexOf(braces, found + 2, StringComparison.Ordinal);
        }

        return found < 0 ? template.Length : found;
    }

    private static bool IsEscaped(ReadOnlySpan<char> before) => (before.Length - before.TrimEnd('\\').Length) % 2 == 1;
}
