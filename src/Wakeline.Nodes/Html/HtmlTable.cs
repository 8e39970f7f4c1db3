using System.Text;

namespace Wakeline.Nodes.Html;

/// <summary>A table with a row for each item and a column for each field that any of them has.</summary>
/// <remarks>As in n8n, values are not escaped: workflows rely on that to put links and images into cells.</remarks>
internal static class HtmlTable
{
    private const string TableStyle = "border-spacing:0; font-family:helvetica,arial,sans-serif";
    private const string CellStyle = "margin:0; padding:7px 20px 7px 0px; border-bottom:1px solid #eee";
    private const string HeaderStyle = $"{CellStyle}; text-align:left; color:#888; font-weight:normal";

    /// <summary>If each item has fields of its own, the table grows with the square of their number.</summary>
    private const int MaxCells = 2_000_000;

    public static Item Of(NodeContext context)
    {
        var columns = ColumnsOf(context.Items);
        var html = new StringBuilder();
        AppendHead(html, columns, context.Parameters.Section("options"));
        html.Append("<tbody>");
        foreach (var (index, item) in context.Items.Index())
        {
            AppendRow(html, columns, item.Json, context.ParametersFor(index).Section("options"));
        }

        return new Item(new JsonObject { ["table"] = html.Append("</tbody></table>").ToString() })
        {
            Links = [.. context.Items.SelectMany(item => item.Links)],
        };
    }

    private static List<string> ColumnsOf(IReadOnlyList<Item> items)
    {
        var columns = items.SelectMany(item => Js.Entries(item.Json)).Select(field => field.Key).Distinct().ToList();
        return (long)columns.Count * items.Count <= MaxCells ? columns : throw new NodeException(
            $"A table of {items.Count} rows and {columns.Count} columns is past the limit of {MaxCells} cells. "
            + "Send fewer items or fields.");
    }

    private static void AppendHead(StringBuilder html, List<string> columns, Parameters options)
    {
        html.Append(StartTag("table", TableStyle, "tableAttributes", options));
        if (options.Text("caption") is not "" and var caption)
        {
            html.Append("<caption>").Append(caption).Append("</caption>");
        }

        html.Append(StartTag("thead", HeaderStyle, "headerAttributes", options)).Append("<tr>");
        foreach (var column in columns)
        {
            html.Append("<th>").Append(options.Boolean("capitalize") ? Capitalize(column) : column).Append("</th>");
        }

        html.Append("</tr></thead>");
    }

    private static void AppendRow(StringBuilder html, List<string> columns, JsonObject json, Parameters options)
    {
        var cell = StartTag("td", CellStyle, "cellAttributes", options);
        html.Append(StartTag("tr", style: null, "rowAttributes", options));
        foreach (var column in columns)
        {
            html.Append(cell).Append(json.TryGetPropertyValue(column, out var value) ? Show(value) : "undefined");
            html.Append("</td>");
        }

        html.Append("</tr>");
    }

    private static string StartTag(string name, string? style, string attributesOption, Parameters options)
    {
        var styling = style is null || options.Boolean("customStyling") ? "" : $"style='{style}'";
        return $"<{name} {styling} {options.Text(attributesOption)}>";
    }

    private static string Show(JsonNode? value) => Js.AsBoolean(value) switch
    {
        true => """<input type="checkbox" checked="checked"/>""",
        false => """<input type="checkbox" />""",
        null => Js.ToText(value),
    };

    private static string Capitalize(string name) => string.Join(
        ' ',
        name.Split('_', StringSplitOptions.RemoveEmptyEntries)
            .Select(word => char.ToUpperInvariant(word[0]) + word[1..]));
}
