using System.Text;
using Wakeline.Nodes.FileContent;
using Wakeline.Nodes.Spreadsheets.Csv;
using static Wakeline.Workflows.Parameter;

namespace Wakeline.Nodes.Spreadsheets;

/// <summary>Writes items as a table in any format.</summary>
internal static class SpreadsheetWriter
{
    public static IReadOnlyList<string> Differences { get; } =
    [
        "CSV has n8n's bytes, in which text such as `=1+1` opens as a formula and numbers are cut to 11 characters. "
        + "The added options `escapeFormulas` and `exactNumbers` mend that.",
        "In XLSX, XLS and ODS, text is never a formula, and an integer too long for a cell is kept as text.",
        "HTML has a plain table, without n8n's ids. Only text that looks like another kind of value has `data-t`.",
    ];

    public static Parameter Options { get; } = Collection(
        "options",
        Boolean("compression").Described("Not needed: XLSX and ODS are always compressed."),
        Text("delimiter", ","),
        Text("fileName"),
        Boolean("headerRow", true),
        Text("sheetName", "Sheet"),
        Boolean("escapeFormulas").Described("Whether CSV text that would open as a formula gets an apostrophe first."),
        Boolean("exactNumbers").Described("Whether numbers in CSV, HTML and RTF keep all of their digits."));

    public static BinaryData Write(IReadOnlyList<Item> items, string format, Parameters options, string defaultName)
    {
        var rows = Table.Of(items, options.Boolean("headerRow", fallback: true));
        var sheetName = options.Text("sheetName") is { Length: > 0 } given ? given : "Sheet";
        var exactNumbers = options.Boolean("exactNumbers");
        var shown = rows.Select(row => Array.ConvertAll(row, value => CellText.Show(value, exactNumbers)));
        var content = format switch
        {
            "csv" => Encoding.UTF8.GetBytes(CsvWriter.Write(rows, options)),
            "html" => Encoding.UTF8.GetBytes(HtmlTable.Write(rows, exactNumbers)),
            "rtf" => Encoding.ASCII.GetBytes(RtfTable.Write(shown)),
            "ods" => OdsWriter.Write(rows, sheetName),
            "xlsx" => Excel.Write(rows, sheetName),
            "xls" => XlsWriter.Write(rows, sheetName),
            _ => throw new NodeException($"\"{format}\" is not a format. Use csv, html, ods, rtf, xls or xlsx."),
        };
        var name = options.Text("fileName") is { Length: > 0 } chosen ? chosen : $"{defaultName}.{format}";
        return NewFile.Of(content, name) with { MadeBy = format == "csv" ? CsvWriter.Maker : null };
    }

    /// <summary>The value as a number, if it is one that a cell can hold without losing digits.</summary>
    public static double? AsCellNumber(JsonNode? value) =>
        Js.AsNumber(value) is { } number && (Math.Abs(number) < 1e15 || Js.Format(number) == Js.ToText(value))
            ? number
            : null;
}
