using System.Text;

namespace Wakeline.Nodes.Spreadsheets;

/// <summary>Writes a Rich Text document of one table.</summary>
internal static class RtfTable
{
    public static string Write(IEnumerable<string[]> rows)
    {
        var rtf = new StringBuilder(@"{\rtf1\ansi");
        foreach (var row in rows)
        {
            rtf.Append(@"\trowd\trautofit1").AppendJoin("", row.Select((_, column) => $@"\cellx{column + 1}"));
            rtf.Append(@"\pard\intbl").AppendJoin("", row.Select(text => $@" {Escape(text)}\cell"));
            rtf.Append(@"\pard\intbl\row");
        }

        return rtf.Append('}').ToString();
    }

    private static string Escape(string text) => string.Concat(text.ReplaceLineEndings("\n").Select(Spell));

    private static string Spell(char letter) => letter switch
    {
        '\\' or '{' or '}' => $@"\{letter}",
        '\n' => @"\par ",
        < ' ' or > '~' => $@"\u{Js.Format((short)letter)}?",
        _ => $"{letter}",
    };
}
