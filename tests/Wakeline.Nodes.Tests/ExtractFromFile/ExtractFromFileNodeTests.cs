using System.IO.Compression;
using System.Text;
using UglyToad.PdfPig.Content;
using UglyToad.PdfPig.Fonts.Standard14Fonts;
using UglyToad.PdfPig.Writer;
using Wakeline.Nodes.FileContent;
using Wakeline.Workflows;
using static Wakeline.Nodes.Tests.FileContent.TestFiles;

namespace Wakeline.Nodes.Tests.ExtractFromFile;

public class ExtractFromFileNodeTests
{
    [Theory]
    [InlineData("text", "{}", "[{data: '[1]'}]", false)]
    [InlineData("xml", "{keepSource: 'json'}", "[{k: 1, data: '[1]'}]", false)]
    [InlineData("fromJson", "{keepSource: 'binary'}", "[{data: [1]}]", true)]
    [InlineData("binaryToPropery", "{keepSource: 'both'}", "[{k: 1, data: '77u/WzFd'}]", true)]
    [InlineData("text", "{encoding: 'utf8', stripBOM: false}", "[{data: '\ufeff[1]'}]", false)]
    public async Task File_becomes_a_field(string operation, string options, string expected, bool keepsFile)
    {
        var run = await ExtractAsync(Carrying("\ufeff[1]"), operation, options);

        run.AssertOutput(expected);
        Assert.Equal(keepsFile, run.Items()[0].Binary?.ContainsKey("data") == true);
    }

    [Fact]
    public async Task Json_saved_as_utf16_is_read() =>
        (await ExtractAsync(Carrying(Encoding.Unicode.GetBytes("\ufeff\"é\"")), "fromJson"))
            .AssertOutput("[{data: 'é'}]");

    [Theory]
    [InlineData("fromJson", "not valid JSON: see line 2, column 1")]
    [InlineData("pdf", "cannot be read as PDF")]
    [InlineData("fromIcs", "cannot be read as a calendar")]
    [InlineData("html", "has no <table>")]
    public async Task File_of_another_kind_is_explained(string operation, string words) =>
        (await ExtractAsync(Carrying("{\nnonsense"), operation)).AssertError(words);

    [Theory]
    [InlineData("{}", "\"Page 1\\nleft right\\n\\nPage 2\\nleft right\"")]
    [InlineData("{joinPages: false, maxPages: 1}", "[\"Page 1\\nleft right\"]")]
    public async Task Pdf_gives_its_text_and_facts(string options, string expected)
    {
        var json = (await ExtractAsync(TwoPages(), "pdf", options)).Items()[0].Json;

        Assert.Equal(expected, Js.Stringify(json["text"]));
        Assert.Equal((2, "Plan"), ((int)json["numpages"]!, (string?)json["info"]!["Title"]));
    }

    [Fact]
    public async Task Read_pdf_keeps_the_file()
    {
        var item = (await TestWorkflow.RunNodeAsync("readPDF", 1, "{}", TwoPages())).Items()[0];

        Assert.StartsWith("Page 1", (string?)item.Json["text"]);
        Assert.Equal(["data"], item.Binary!.Keys);
    }

    [Fact]
    public async Task Pdf_that_unpacks_past_the_limit_is_refused()
    {
        var packed = new MemoryStream();
        using (var packer = new ZLibStream(packed, CompressionLevel.Fastest))
        {
            var megabyte = new byte[1024 * 1024];
            for (var count = 0; count <= FileLimits.Megabytes; count++)
            {
                packer.Write(megabyte);
            }
        }

        var content = Encoding.Latin1.GetString(packed.ToArray());
        var pdf = PdfOf(
            "<</Type/Catalog/Pages 2 0 R>>",
            "<</Type/Pages/Kids[3 0 R]/Count 1>>",
            "<</Type/Page/Parent 2 0 R/MediaBox[0 0 9 9]/Contents 4 0 R>>",
            $"<</Filter/FlateDecode/Length {content.Length}>>\nstream\n{content}\nendstream");

        (await ExtractAsync(pdf, "pdf")).AssertError("unpacks to more than the limit of 256 MB");
    }

    private static Item PdfOf(params string[] objects)
    {
        var (body, places) = ("%PDF-1.4\n", "0000000000 65535 f \n");
        foreach (var (index, text) in objects.Index())
        {
            places += $"{body.Length:D10} 00000 n \n";
            body += $"{index + 1} 0 obj\n{text}\nendobj\n";
        }

        var size = objects.Length + 1;
        return Carrying(Encoding.Latin1.GetBytes(
            $"{body}xref\n0 {size}\n{places}trailer\n<</Size {size}/Root 1 0 R>>\nstartxref\n{body.Length}\n%%EOF"));
    }

    private static Item TwoPages()
    {
        using var document = new PdfDocumentBuilder();
        document.DocumentInformation.Title = "Plan";
        var font = document.AddStandard14Font(Standard14Font.Helvetica);
        foreach (var number in new[] { 1, 2 })
        {
            var page = document.AddPage(PageSize.A4);
            page.AddText($"Page {number}", 12, new(70, 700), font);
            page.AddText("left", 12, new(70, 600), font);
            page.AddText("right", 12, new(300, 600), font);
        }

        return Carrying(document.Build());
    }
}
