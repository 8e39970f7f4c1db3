using System.Text.RegularExpressions;
using Wakeline.Nodes.FileContent;

namespace Wakeline.Nodes.Spreadsheets.Csv;

/// <summary>Reads CSV files as people save them.</summary>
internal static partial class CsvRecords
{
    private const int SampleRows = 20;

    private static readonly string[] UsualDelimiters = [",", ";", "\t", "|"];

    public static List<JsonObject> Read(BinaryData file, Parameters options)
    {
        var hasHeader = options.Boolean("headerRow", fallback: true);
        var keepsEmpty = options.Boolean("includeEmptyCells");
        var maxCount = options.WholeNumber("maxRowCount") is > 0 and var count ? count : int.MaxValue;

        // Workflows that read their own CSV back were built against n8n, where the mark stays in the first field.
        var keepsMark = file.MadeBy == CsvWriter.Maker && !options.Boolean("enableBOM");
        var records = new List<JsonObject>();
        List<string>? first = null;
        var mayBeTitle = false;
        var text = FileText.Read(file.Content.Span, options.Text("encoding"));
        foreach (var row in WithoutFaults(Parse(text, options), options))
        {
            if (first is null)
            {
                first = row.Fields;
                first[0] = keepsMark && row.Line == 1 ? FileText.Mark + first[0] : first[0];
                if (hasHeader)
                {
                    mayBeTitle = options.WholeNumber("fromLine") < 1 && IsMostlyUnnamed(first);
                    RenameRepeats(first);
                    continue;
                }
            }

            if (mayBeTitle && records.Count < SampleRows && !row.Fields.Contains(""))
            {
                throw Failure(row.Line, "fills every column, below what looks like a title. Set \"fromLine\" to "
                    + $"{row.Line} if it names the columns, or to 1 if the first line does");
            }

            TableLimits.CheckSize(records.Count + 1, first.Count);
            records.Add(hasHeader ? ToObject(row.Fields, first, keepsEmpty) : WithoutNames(row.Fields, keepsEmpty));
            if (records.Count == maxCount)
            {
                break;
            }
        }

        return records;
    }

    /// <summary>Reads as a spreadsheet program would: rows may differ in length, and numbers are numbers.</summary>
    public static Sheet ReadSheet(string text, Parameters options, Func<string, JsonNode> interpret)
    {
        var sheet = new Sheet();
        foreach (var (index, row) in Parse(text, options, relaxesQuotes: true).Index())
        {
            foreach (var (column, field) in row.Fault is null ? row.Fields.Index() : throw Failure(row.Line, row.Fault))
            {
                sheet.Put(index, column, new(field == "" ? null : interpret(field)));
            }
        }

        return sheet;
    }

    private static IEnumerable<CsvRow> Parse(string text, Parameters options, bool relaxesQuotes = false)
    {
        var announced = SeparatorLine().Match(text);
        var fromLine = Math.Max(options.WholeNumber("fromLine"), announced.Success ? 2 : 1);
        relaxesQuotes |= options.Boolean("relaxQuotes");
        var given = announced.Success ? announced.Groups[1].Value : options.Text("delimiter");
        IEnumerable<CsvRow> Rows(string delimiter, bool skipsSpaces = false) =>
            new CsvParser(text, delimiter, relaxesQuotes) { SkipsSpaces = skipsSpaces }.ReadRows(fromLine);
        IEnumerable<CsvRow> Guessed(string delimiter) => Rows(delimiter, IsSpaced(Rows(delimiter).FirstOrDefault()));

        return given == "" ? Guessed(FindDelimiter(Guessed)) : Rows(given);
    }

    private static bool IsSpaced(CsvRow? row) =>
        row is { Fields: [_, [' ', ..], ..] } && row.Fields.Skip(1).All(field => field is "" or [' ', ..]);

    /// <summary>A spreadsheet program pads a title with delimiters. A column of row labels often has no name.</summary>
    private static bool IsMostlyUnnamed(List<string> names) =>
        names.Skip(1).Count(name => name == "") * 2 >= names.Count;

    /// <summary>
    /// The first delimiter that splits the first rows evenly. Failing that, the one that splits most of them, so that
    /// a title above a table is reported rather than making the table one column.
    /// </summary>
    private static string FindDelimiter(Func<string, IEnumerable<CsvRow>> rows) => UsualDelimiters.MaxBy(delimiter =>
    {
        var widths = rows(delimiter).Take(SampleRows).Select(row => row.Fault is null ? row.Fields.Count : 0).ToList();
        var usual = widths.Where(width => width > 1).CountBy(width => width).DefaultIfEmpty().MaxBy(each => each.Value);
        var isBelowTitle = usual is { Key: > 2, Value: > 1 }
            && widths.TrueForAll(width => width == usual.Key || width == 1);
        return widths is [> 1, ..] ? usual.Value * 2 : delimiter == "," ? 1 : isBelowTitle && delimiter != "|" ? 2 : 0;
    })!;

    private static IEnumerable<CsvRow> WithoutFaults(IEnumerable<CsvRow> rows, Parameters options)
    {
        var skipping = options.Section("skipRecordsWithErrors.value");
        var skipsLeft = !skipping.Boolean("enabled") ? 0
            : skipping.WholeNumber("maxSkippedRecords") is > 0 and var most ? most
            : int.MaxValue;
        CsvRow? first = null;
        foreach (var row in rows)
        {
            if (first is { Fields.Count: > 1 } && row is { Fault: null, Fields: [var only] } && only.Trim() == "")
            {
                continue;
            }

            var fault = row.Fault ?? (first is null || first.Fields.Count == row.Fields.Count
                ? null
                : $"has {row.Fields.Count} field(s), but line {first.Line} has {first.Fields.Count}. Mend it, or set "
                    + "\"delimiter\", \"fromLine\" (past a title) or \"skipRecordsWithErrors\"");
            if (fault is null)
            {
                first ??= row;
                yield return row;
            }
            else if (skipsLeft-- == 0)
            {
                throw Failure(row.Line, fault);
            }
        }
    }

    /// <summary>The last column of a name keeps it, as in n8n. The others are numbered, not lost.</summary>
    private static void RenameRepeats(List<string> names)
    {
        var (all, seen) = (names.ToHashSet(), new HashSet<string>());
        for (var column = names.Count - 1; column >= 0; column--)
        {
            if (!seen.Add(names[column]))
            {
                do
                {
                    names[column] += $"_{column + 1}";
                }
                while (!all.Add(names[column]));
            }
        }
    }

    private static NodeException Failure(int line, string fault) => new($"Line {line} of the CSV file {fault}.");

    private static JsonObject WithoutNames(List<string> fields, bool keepsEmpty) =>
        new() { ["row"] = keepsEmpty ? new JsonArray([.. fields]) : ToObject(fields, null, keepsEmpty) };

    private static JsonObject ToObject(List<string> fields, List<string>? names, bool keepsEmpty)
    {
        var record = new JsonObject();
        for (var i = 0; i < fields.Count; i++)
        {
            if (keepsEmpty || fields[i] != "")
            {
                record[names?[i] ?? Js.Format(i)] = fields[i];
            }
        }

        return record;
    }

    [GeneratedRegex("""^"?sep=([^\r\n])"?[\r\n]""", RegexOptions.IgnoreCase)]
    private static partial Regex SeparatorLine();
}
