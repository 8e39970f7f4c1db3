using System.Net;
using System.Text;
using System.Text.RegularExpressions;
using AngleSharp.Dom;
using AngleSharp.Html.Dom;
using AngleSharp.Html.Parser;

namespace Wakeline.Nodes.Spreadsheets;

/// <summary>Reads a page's first table, and writes a page of one table.</summary>
internal static partial class HtmlTable
{
    public static Sheet Read(string html, Func<string, JsonNode> interpret)
    {
        using var page = Parse(html);
        var table = page.Descendants<IHtmlTableElement>().FirstOrDefault()
            ?? throw new NodeException("The file has no <table>. Read it as text, and use the HTML node.");
        var (sheet, top) = (new Sheet(), 0);
        var freeFromRow = new Dictionary<int, int>();
        foreach (var row in table.Rows)
        {
            var left = 0;
            foreach (var cell in row.Cells)
            {
                while (freeFromRow.GetValueOrDefault(left) > top)
                {
                    left++;
                }

                var (text, isText) = (ReadText(cell), cell.GetAttribute("data-t") == "s");
                sheet.Put(top, left, new(text == "" ? null : isText ? text : interpret(text)));
                for (var span = Math.Clamp(cell.ColumnSpan, 1, 1000); span > 0; span--)
                {
                    freeFromRow[left++] = top + cell.RowSpan;
                }

                TableLimits.CheckSize(top + 1, left);
            }

            top++;
        }

        return sheet;
    }

    public static string Write(IEnumerable<JsonNode?[]> rows, bool exactNumbers)
    {
        var html = new StringBuilder("""<html><head><meta charset="utf-8"/><title>Table</title></head><body><table>""");
        foreach (var row in rows)
        {
            html.Append("<tr>").AppendJoin("", row.Select(value => WriteCell(value, exactNumbers))).Append("</tr>");
        }

        return html.Append("</table></body></html>").ToString();
    }

    /// <summary>Text that looks like another kind of value, such as 007, is marked as n8n marks all text.</summary>
    private static string WriteCell(JsonNode? value, bool exactNumbers)
    {
        var needsMark = Js.AsString(value) is { } text && Js.AsString(CellText.Interpret(text.Trim())) is null;
        var content = WebUtility.HtmlEncode(CellText.Show(value, exactNumbers)).ReplaceLineEndings("<br/>");
        return needsMark ? $"<td data-t=\"s\">{content}</td>" : $"<td>{content}</td>";
    }

    /// <summary>An element has no parent when it is made, so the depth of the one before it is checked.</summary>
    private static IHtmlDocument Parse(string html)
    {
        IElement? previous = null;
        var options = new HtmlParserOptions
        {
            OnCreated = (element, _) =>
            {
                TableLimits.CheckDepth(previous?.GetAncestors().Count() ?? 0);
                previous = element;
            },
        };
        return new HtmlParser(options).ParseDocument(html);
    }

    private static string ReadText(IElement cell)
    {
        var parts = cell.Descendants().Select(node => node switch
        {
            IText text => Spaces().Replace(text.Data, " "),
            IHtmlBreakRowElement => "\n",
            _ => "",
        });
        return string.Join('\n', string.Concat(parts).Split('\n', StringSplitOptions.TrimEntries));
    }

    [GeneratedRegex(@"[ \t\r\n]+")]
    private static partial Regex Spaces();
}
