using System.Text;
using Wakeline.Nodes.FileContent;

namespace Wakeline.Nodes.Spreadsheets.Csv;

/// <summary>Writes CSV as n8n does: a byte-order mark first, and line feeds only between rows.</summary>
internal static class CsvWriter
{
    /// <summary>The <see cref="BinaryData.MadeBy"/> of the files that it writes.</summary>
    public const string Maker = "csv";

    public static string Write(List<JsonNode?[]> rows, Parameters options)
    {
        var delimiter = options.Text("delimiter") is { Length: > 0 } given ? given : ",";
        var (exactNumbers, escapesFormulas) = (options.Boolean("exactNumbers"), options.Boolean("escapeFormulas"));
        var csv = new StringBuilder().Append(FileText.Mark);
        for (var row = 0; row < rows.Count; row++)
        {
            csv.Append(row > 0 ? "\n" : "");
            for (var column = 0; column < rows[row].Length; column++)
            {
                var value = rows[row][column];
                var text = escapesFormulas && Js.AsString(value) is ['=' or '+' or '-' or '@' or '\t' or '\r', ..]
                    ? $"'{Js.AsString(value)}"
                    : CellText.Show(value, exactNumbers);

                // Excel takes a file that starts with ID for another format, and a bare return for the end of a row.
                var needsQuotes = text.AsSpan().ContainsAny('"', '\n', delimiter[0])
                    || (row, column, text) is (0, 0, "ID")
                    || (escapesFormulas && text.Contains('\r'));
                csv.Append(column > 0 ? delimiter : "");
                csv.Append(needsQuotes ? $"\"{text.Replace("\"", "\"\"")}\"" : text);
            }
        }

        return csv.ToString();
    }
}
