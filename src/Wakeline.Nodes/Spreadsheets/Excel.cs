using System.Text;
using System.Text.RegularExpressions;
using ExcelDataReader;
using SpreadCheetah;
using Wakeline.Nodes.FileContent;

namespace Wakeline.Nodes.Spreadsheets;

/// <summary>Reads XLSX and XLS, and writes XLSX.</summary>
internal static partial class Excel
{
    private const int MaxRows = 1_048_576;
    private const int MaxColumns = 16_384;
    private const int MaxCellLength = 32_767;

    /// <summary>It stands for the reader's own way of writing dates, which in n8n is the American one.</summary>
    private const int ShortDateFormat = 14;

    // The reader asks for Windows-1252 by number, even for files that do not use it.
    static Excel() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    public static Sheet Read(BinaryData file, string sheetName)
    {
        using var reader = ExcelReaderFactory.CreateReader(file.Open());
        var passed = new List<string>();
        while (sheetName != "" && reader.Name != sheetName)
        {
            passed.Add(reader.Name);
            if (!reader.NextResult())
            {
                throw SpreadsheetReader.NoSuchSheet(sheetName, passed);
            }
        }

        TableLimits.CheckSize(reader.RowCount, reader.FieldCount);
        var sheet = new Sheet();
        for (var row = 0; reader.Read(); row++)
        {
            for (var column = 0; column < reader.FieldCount; column++)
            {
                var isShortDate = reader.GetNumberFormatIndex(column) == ShortDateFormat;
                var format = isShortDate ? "m/d/yy" : reader.GetNumberFormatString(column);
                sheet.Put(row, column, new(ToJson(reader.GetValue(column)), format));
            }
        }

        return sheet;
    }

    public static byte[] Write(List<JsonNode?[]> rows, string sheetName)
    {
        CheckSheet(rows, sheetName, MaxRows, MaxColumns);

        // It writes to memory, so it never waits.
        return WriteAsync(rows, sheetName).GetAwaiter().GetResult();
    }

    public static void CheckSheet(List<JsonNode?[]> rows, string sheetName, int maxRows, int maxColumns)
    {
        if (rows.Count > maxRows || rows.FirstOrDefault()?.Length > maxColumns)
        {
            throw new NodeException(
                $"A sheet holds {maxRows} rows and {maxColumns} columns. Split the items, or use CSV.");
        }

        if (sheetName.Length > 31 || sheetName.Any(@"/\?*[]:".Contains) || sheetName.Trim('\'') != sheetName)
        {
            throw new NodeException(
                $"A sheet cannot be named \"{sheetName}\". Use up to 31 characters, and no /\\?*[]:");
        }
    }

    public static string TextOf(JsonNode value) => Js.ToText(value) is { Length: <= MaxCellLength } text
        ? text
        : throw new NodeException(
            $"A text is longer than the {MaxCellLength} characters that a cell holds. Shorten it.");

    private static async Task<byte[]> WriteAsync(List<JsonNode?[]> rows, string sheetName)
    {
        using var output = new MemoryStream();
        await using (var book = await Spreadsheet.CreateNewAsync(output))
        {
            await book.StartWorksheetAsync(sheetName);
            foreach (var row in rows)
            {
                await book.AddRowAsync(Array.ConvertAll(row, ToCell));
            }

            await book.FinishAsync();
        }

        return output.ToArray();
    }

    private static DataCell ToCell(JsonNode? value) =>
        value is null ? default
        : Js.AsBoolean(value) is { } flag ? new DataCell(flag)
        : SpreadsheetWriter.AsCellNumber(value) is { } number ? new DataCell(number)
        : new DataCell(Escape().Replace(TextOf(value), "_x005F_"));

    /// <summary>Dates and times are the numbers that the file has: days since the end of 1899.</summary>
    private static JsonNode? ToJson(object? value) => value switch
    {
        // n8n spells a return in lower case, which the reader does not undo.
        string text => text.Replace("_x000d_\n", "\n"),
        bool flag => flag,
        int number => Js.Number(number),
        double number => Js.Number(number),
        DateTime date => Js.Number(ToSerial(date)),
        TimeSpan span => Js.Number(span.TotalDays),
        _ => null,
    };

    /// <summary>Excel counts a 29 February 1900, so it is a day behind OLE's dates until then.</summary>
    private static double ToSerial(DateTime date) => date.ToOADate() - (date < new DateTime(1900, 3, 1) ? 1 : 0);

    /// <summary>The start of text that readers would take for a character's code.</summary>
    [GeneratedRegex("_(?=x[0-9A-Fa-f]{4}_)")]
    private static partial Regex Escape();
}
