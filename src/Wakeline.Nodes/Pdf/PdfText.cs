using System.Globalization;
using System.Text.RegularExpressions;
using UglyToad.PdfPig;
using UglyToad.PdfPig.Content;
using UglyToad.PdfPig.DocumentLayoutAnalysis.TextExtractor;
using UglyToad.PdfPig.Exceptions;
using UglyToad.PdfPig.Tokens;
using Wakeline.Nodes.FileContent;

namespace Wakeline.Nodes.Pdf;

/// <summary>Takes the text and the facts out of a PDF document.</summary>
/// <param name="Password">Blank if it has none.</param>
/// <param name="MaxPages">How many pages to read, or 0 for all.</param>
/// <param name="JoinsPages">Whether the text is one string, rather than one for each page.</param>
internal sealed partial record PdfText(string Password, int MaxPages = 0, bool JoinsPages = true)
{
    public const string Difference = "PDF text may be spaced differently. `info` has only the file's entries, and "
        + "`metadata` and `version` are left out.";

    private static readonly string[] StandardFacts =
        ["Title", "Author", "Subject", "Keywords", "Creator", "Producer", "CreationDate", "ModDate"];

    public JsonObject ReadInto(JsonObject json, BinaryData file, CancellationToken cancellation) =>
        Unreadable.Explain(file, "PDF", () =>
        {
            var filters = new BoundedFilters();
            using var document = Open(file, filters);
            var pages = new List<string>();
            foreach (var page in document.GetPages().Take(MaxPages > 0 ? MaxPages : int.MaxValue))
            {
                cancellation.ThrowIfCancellationRequested();
                pages.Add(ReadPage(page));
            }

            filters.CheckLimit();
            json["numpages"] = document.NumberOfPages;
            json["numrender"] = document.NumberOfPages;
            json["info"] = ReadFacts(document);
            json["text"] = JoinsPages ? string.Join("\n\n", pages) : new JsonArray([.. pages]);
            return json;
        });

    private static string ReadPage(Page page) => string.Join('\n', Spaces()
        .Replace(ContentOrderTextExtractor.GetText(page), " ")
        .Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries));

    private static JsonObject ReadFacts(PdfDocument document)
    {
        var version = document.Version.ToString("0.0", CultureInfo.InvariantCulture);
        var facts = new JsonObject { ["PDFFormatVersion"] = version };
        foreach (var (name, entry) in document.Information.DocumentInformationDictionary?.Data.AsEnumerable() ?? [])
        {
            var token = entry is IndirectReferenceToken link ? document.Structure.GetObject(link.Data)?.Data : entry;
            if (((token as StringToken)?.Data ?? (token as HexToken)?.Data) is { } text)
            {
                (StandardFacts.Contains(name) ? facts : facts["Custom"] ??= new JsonObject())[name] = text;
            }
        }

        return facts;
    }

    [GeneratedRegex(" {2,}")]
    private static partial Regex Spaces();

    private PdfDocument Open(BinaryData file, BoundedFilters filters)
    {
        var options = new ParsingOptions { Password = Password, SkipMissingFonts = true, FilterProvider = filters };
        try
        {
            return PdfDocument.Open(file.Content, options);
        }
        catch (PdfDocumentEncryptedException error)
        {
            throw new NodeException("The PDF document is encrypted. Give its password in \"password\".", error);
        }
    }
}
