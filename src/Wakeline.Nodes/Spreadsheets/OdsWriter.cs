using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace Wakeline.Nodes.Spreadsheets;

/// <summary>Writes an OpenDocument spreadsheet of one sheet.</summary>
internal static partial class OdsWriter
{
    public static readonly XNamespace OfficeSpace = "urn:oasis:names:tc:opendocument:xmlns:office:1.0";
    public static readonly XNamespace TableSpace = "urn:oasis:names:tc:opendocument:xmlns:table:1.0";
    public static readonly XNamespace TextSpace = "urn:oasis:names:tc:opendocument:xmlns:text:1.0";

    private const string MimeType = "application/vnd.oasis.opendocument.spreadsheet";

    private const string Manifest = $"""
        <?xml version="1.0" encoding="UTF-8"?>
        <manifest:manifest xmlns:manifest="urn:oasis:names:tc:opendocument:xmlns:manifest:1.0" manifest:version="1.2">
          <manifest:file-entry manifest:full-path="/" manifest:media-type="{MimeType}"/>
          <manifest:file-entry manifest:full-path="content.xml" manifest:media-type="text/xml"/>
          <manifest:file-entry manifest:full-path="styles.xml" manifest:media-type="text/xml"/>
        </manifest:manifest>
        """;

    /// <summary>The format does not ask for styles, but n8n refuses a file without them.</summary>
    private const string Styles = """
        <?xml version="1.0" encoding="UTF-8"?>
        <office:document-styles xmlns:office="urn:oasis:names:tc:opendocument:xmlns:office:1.0" office:version="1.2"/>
        """;

    public static byte[] Write(List<JsonNode?[]> rows, string sheetName)
    {
        var table = new XStreamingElement(
            TableSpace + "table",
            new XAttribute(TableSpace + "name", sheetName),
            new XElement(TableSpace + "table-column"),
            rows.Select(row => new XStreamingElement(TableSpace + "table-row", row.Select(ToCell))));
        var content = new XStreamingElement(
            OfficeSpace + "document-content",
            new XAttribute(XNamespace.Xmlns + "office", OfficeSpace),
            new XAttribute(XNamespace.Xmlns + "table", TableSpace),
            new XAttribute(XNamespace.Xmlns + "text", TextSpace),
            new XAttribute(OfficeSpace + "version", "1.2"),
            new XStreamingElement(OfficeSpace + "body", new XStreamingElement(OfficeSpace + "spreadsheet", table)));

        using var output = new MemoryStream();
        using (var archive = new ZipArchive(output, ZipArchiveMode.Create))
        {
            // Programs know the format by this entry, which must be first and not compressed.
            Add(archive.CreateEntry("mimetype", CompressionLevel.NoCompression), MimeType);
            Add(archive.CreateEntry("META-INF/manifest.xml"), Manifest);
            Add(archive.CreateEntry("styles.xml"), Styles);
            using var stream = archive.CreateEntry("content.xml").Open();
            content.Save(stream, SaveOptions.DisableFormatting);
        }

        return output.ToArray();
    }

    private static void Add(ZipArchiveEntry entry, string text)
    {
        using var stream = entry.Open();
        stream.Write(Encoding.UTF8.GetBytes(text));
    }

    private static XElement ToCell(JsonNode? value)
    {
        var cell = new XElement(TableSpace + "table-cell");
        if (value is null)
        {
            return cell;
        }

        var (type, attribute) = Js.AsBoolean(value) is not null ? ("boolean", "boolean-value")
            : SpreadsheetWriter.AsCellNumber(value) is not null ? ("float", "value")
            : ("string", null);
        cell.Add(
            new XAttribute(OfficeSpace + "value-type", type),
            attribute is null ? null : new XAttribute(OfficeSpace + attribute, Js.ToText(value)),
            NotXml().Replace(CellText.Show(value, exactNumbers: true), "").Split('\n').Select(ToParagraph));
        return cell;
    }

    /// <summary>Readers collapse white space, but for the elements that stand for it.</summary>
    private static XElement ToParagraph(string line) => new(
        TextSpace + "p",
        FragileSpace().Split(line).Select(part => part switch
        {
            " " => new XElement(TextSpace + "s"),
            "\t" => new XElement(TextSpace + "tab"),
            _ => (object)part,
        }));

    [GeneratedRegex(@"(\t|(?<=^|\s) | $)")]
    private static partial Regex FragileSpace();

    [GeneratedRegex(@"[\x00-\x08\x0b-\x1f\ufffe\uffff]")]
    private static partial Regex NotXml();
}
