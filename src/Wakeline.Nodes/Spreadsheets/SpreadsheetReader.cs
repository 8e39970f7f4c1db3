using System.IO.Compression;
using Wakeline.Nodes.FileContent;
using Wakeline.Nodes.Spreadsheets.Csv;
using static Wakeline.Workflows.Parameter;

namespace Wakeline.Nodes.Spreadsheets;

/// <summary>Reads a table in any format into records.</summary>
internal static class SpreadsheetReader
{
    public const string RtfRemedy = "Save the table as CSV or XLSX.";

    public static IReadOnlyList<string> Differences { get; } =
    [
        "A CSV file's byte-order mark, UTF-16, `sep=` line, and semicolons, tabs or bars need no options.",
        "Spaces that follow every separator of a CSV file's first row are dropped, unless `delimiter` is set.",
        "A CSV file that seems to have a title above its table fails until `fromLine` is set.",
        "As in n8n, a CSV file just as Convert to File writes it keeps its byte-order mark in the first column's name, "
        + "unless `enableBOM` is on.",
        "A malformed CSV file, or one in a code page that `encoding` does not name, fails with its line. n8n gives "
        + "fewer rows or wrong letters. `latin1` is read as Windows-1252.",
        "Of CSV columns that share a name, the earlier ones get their position added, where n8n drops them.",
        "An XLSX cell with empty text may be read as an empty cell.",
        "Dates in HTML tables, and in CSV files read as another format, stay as they are written.",
        $"A table may have {FileLimits.Cells / 1_000_000} million cells, nest {FileLimits.Nesting} elements deep, "
        + $"and unpack to {FileLimits.Megabytes} MB.",
    ];

    public static Parameter Options { get; } = Collection(
        "options",
        Text("delimiter", ",").Described("What parts a CSV file's fields. Without it, that is told from the file."),
        Charsets.Option,
        Boolean("enableBOM").Titled("Always Drop the Byte-Order Mark"),
        Boolean("relaxQuotes").Described("Whether a stray quote in a CSV field is taken as text."),
        Boolean("headerRow", true),
        Boolean("includeEmptyCells"),
        Number("maxRowCount", -1),
        Text("range").Described("Cells such as A2:D50, or the number of rows to skip."),
        Boolean("rawData").Described("Whether text that looks like a number stays text."),
        Boolean("readAsString").Described("Not needed: text is always decoded."),
        Text("sheetName", "Sheet"),
        Number("fromLine").Described("The line of a CSV file, counted from 1, on which the table starts."),
        FixedCollection("skipRecordsWithErrors", Group("value", Boolean("enabled"), Number("maxSkippedRecords", -1))));

    /// <summary>Apart from CSV, the content decides the format: exports are often not what their names say.</summary>
    public static List<JsonObject> Read(BinaryData file, string format, Parameters options) =>
        format == "csv" && !IsZip(file) && !IsOldExcel(file)
            ? CsvRecords.Read(file, options)
            : Unreadable.Explain(file, format == "autodetect" ? "a table" : format.ToUpperInvariant(), () =>
                ReadSheet(file, format, options)).TakeRecords(options);

    public static NodeException NoSuchSheet(string name, IEnumerable<string> names) =>
        new($"The file has no sheet named \"{name}\". Use one of {string.Join(", ", names)}.");

    private static bool IsZip(BinaryData file) => file.Content.Span.StartsWith("PK\x03\x04"u8);

    private static bool IsOldExcel(BinaryData file) => file.Content.Span is [0xd0, 0xcf, 0x11, 0xe0, ..];

    private static Sheet ReadSheet(BinaryData file, string format, Parameters options)
    {
        var name = options.Text("sheetName");
        if (IsZip(file))
        {
            // An entry's stream ends at the length that it declares, so the declared lengths can be trusted.
            using var archive = new ZipArchive(file.Open());
            if (archive.Entries.Sum(entry => (double)entry.Length) > FileLimits.Bytes)
            {
                throw new NodeException(
                    $"The file unpacks to more than the limit of {FileLimits.Megabytes} MB. Split it.");
            }

            return archive.GetEntry("content.xml") is { } content
                ? OdsReader.Read(content, name)
                : Excel.Read(file, name);
        }

        if (IsOldExcel(file))
        {
            return Excel.Read(file, name);
        }

        var text = FileText.Read(file.Content.Span, options.Text("encoding"));
        Func<string, JsonNode> interpret = options.Boolean("rawData") ? cell => cell : CellText.Interpret;
        return text.AsSpan().TrimStart() switch
        {
            ['{', '\\', 'r', 't', 'f', ..] => throw new NodeException($"Reading RTF is not implemented. {RtfRemedy}"),
            var start when start is ['<', ..] || format == "html" => HtmlTable.Read(text, interpret),
            _ => CsvRecords.ReadSheet(text, options, interpret),
        };
    }
}
