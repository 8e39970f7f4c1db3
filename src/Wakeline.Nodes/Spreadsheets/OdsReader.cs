using System.Globalization;
using System.IO.Compression;
using System.Text;
using System.Xml;
using System.Xml.Linq;
using static Wakeline.Nodes.Spreadsheets.OdsWriter;

namespace Wakeline.Nodes.Spreadsheets;

/// <summary>Reads an OpenDocument spreadsheet, a row at a time.</summary>
internal static class OdsReader
{
    /// <summary>Files pad their rows with huge runs of empty cells, which must not overflow the count.</summary>
    private const int Far = 100_000_000;

    public static Sheet Read(ZipArchiveEntry content, string sheetName)
    {
        CheckNesting(content);
        using var stream = content.Open();
        using var reader = XmlReader.Create(stream);
        var passed = new List<string>();
        while (reader.ReadToFollowing("table", TableSpace.NamespaceName))
        {
            passed.Add(reader.GetAttribute("name", TableSpace.NamespaceName) ?? "");
            if (sheetName == "" || passed[^1] == sheetName)
            {
                using var table = reader.ReadSubtree();
                return ReadTable(table);
            }
        }

        throw passed.Count == 0
            ? new InvalidDataException("it has no sheet")
            : SpreadsheetReader.NoSuchSheet(sheetName, passed);
    }

    private static void CheckNesting(ZipArchiveEntry content)
    {
        using var stream = content.Open();
        using var reader = XmlReader.Create(stream);
        while (reader.Read())
        {
            TableLimits.CheckDepth(reader.Depth);
        }
    }

    private static Sheet ReadTable(XmlReader table)
    {
        var (sheet, top) = (new Sheet(), 0);
        while (table.ReadToFollowing("table-row", TableSpace.NamespaceName))
        {
            using var subtree = table.ReadSubtree();
            var row = XElement.Load(subtree, LoadOptions.PreserveWhitespace);
            var (height, left) = (Count(row, TableSpace + "number-rows-repeated"), 0);
            foreach (var cell in row.Elements())
            {
                var width = Count(cell, TableSpace + "number-columns-repeated");
                if (ReadValue(cell) is { } value)
                {
                    TableLimits.CheckSize(top + height, left + width);
                    for (var i = 0; i < height * width; i++)
                    {
                        sheet.Put(top + (i / width), left + (i % width), new(value.DeepClone()));
                    }
                }

                left = Math.Min(left + width, Far);
            }

            top = Math.Min(top + height, Far);
        }

        return sheet;
    }

    private static int Count(XElement element, XName name) => Math.Clamp((int?)element.Attribute(name) ?? 1, 1, Far);

    private static JsonNode? ReadValue(XElement cell)
    {
        string Attribute(string name) => (string?)cell.Attribute(OfficeSpace + name) ?? "";

        return Attribute("value-type") switch
        {
            "" => null,
            "float" or "percentage" or "currency" => Js.Number(Js.ParseNumber(Attribute("value"))),
            "boolean" => Attribute("boolean-value") == "true",
            "date" => Js.Number(DateTime.Parse(Attribute("date-value"), CultureInfo.InvariantCulture).ToOADate()),
            "time" => Js.Number(XmlConvert.ToTimeSpan(Attribute("time-value")).TotalDays),
            _ => string.Join('\n', cell.Elements(TextSpace + "p").Select(ReadParagraph)),
        };
    }

    private static string ReadParagraph(XElement paragraph)
    {
        var text = new StringBuilder();
        foreach (var node in paragraph.DescendantNodes())
        {
            text.Append(node switch
            {
                XText run => run.Value,
                XElement { Name.LocalName: "s" } spaces =>
                    new string(' ', Math.Min(Count(spaces, TextSpace + "c"), 1000)),
                XElement { Name.LocalName: "tab" } => "\t",
                XElement { Name.LocalName: "line-break" } => "\n",
                _ => "",
            });
        }

        return text.ToString();
    }
}
