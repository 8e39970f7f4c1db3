using System.IO.Compression;
using Wakeline.Nodes.Tests.FileContent;
using Wakeline.Workflows;
using static Wakeline.Nodes.Tests.FileContent.TestFiles;

namespace Wakeline.Nodes.Tests.Spreadsheets;

public class WorkbookTests
{
    private const string Grid = """
        <table><tr><th>a</th><th></th><th>a</th></tr>
        <tr><td> 1,000 </td><td>x<br>y &amp; <b>z</b></td><td>TRUE</td></tr><tr></tr>
        <tr><td colspan=2 rowspan=2>5%</td><td>007</td></tr><tr><td>é</td></tr></table>
        """;

    [Theory]
    [InlineData("xlsx")]
    [InlineData("ods")]
    public async Task Values_keep_their_types_and_text_stays_text(string format)
    {
        var run = await new TestWorkflow()
            .Then("Write", "convertToFile", 1.1, $"{{operation: '{format}', options: {{sheetName: 'Mine'}}}}")
            .Then("Read", "extractFromFile", 1, $"{{operation: '{format}', options: {{sheetName: 'Mine'}}}}")
            .RunAsync("""
                [{f: '=1+1', n: 1.5, t: true, s: ' a  <&>\nb '}, {}, {n: 9007199254740993, s: '_x0041_\u0001'}]
                """);

        run.AssertOutput("[{f: '=1+1', n: 1.5, t: true, s: ' a  <&>\\nb '}, {n: '9007199254740993', s: '_x0041_'}]");
    }

    [Fact]
    public async Task Text_that_looks_like_a_number_stays_text_in_html()
    {
        const string Items = "[{code: '007', flag: 'TRUE', n: 7}]";

        var run = await new TestWorkflow()
            .Then("Write", "convertToFile", 1.1, "{operation: 'html'}")
            .Then("Read", "extractFromFile", 1, "{operation: 'html'}")
            .RunAsync(Items);

        run.AssertOutput(Items);
    }

    [Fact]
    public async Task Text_is_never_a_formula_in_xlsx()
    {
        var run = await TestWorkflow.RunNodeAsync("convertToFile", 1.1, "{operation: 'xlsx'}", "[{a: '=1+1'}]");

        using var archive = new ZipArchive(new MemoryStream(run.File().Content.ToArray()));
        using var sheet = new StreamReader(archive.GetEntry("xl/worksheets/sheet1.xml")!.Open());
        var xml = await sheet.ReadToEndAsync();
        Assert.Contains("<t>=1+1</t>", xml);
        Assert.DoesNotContain("<f", xml);
    }

    [Theory]
    [InlineData("{}", "[{a: 1000, __EMPTY: 'x\\ny & z', a_1: true}, {a: 0.05, a_1: 7}, {a_1: 'é'}]")]
    [InlineData("{range: 'A1:A4', rawData: true}", "[{a: '1,000'}, {a: '5%'}]")]
    [InlineData("{range: '2', headerRow: false}", "[{row: []}, {row: [0.05, null, 7]}, {row: [null, null, 'é']}]")]
    [InlineData("{range: '3', includeEmptyCells: true}", "[{'0.05': '', __EMPTY: '', 7: 'é'}]")]
    public async Task Options_choose_and_name_the_cells(string options, string expected) =>
        (await ExtractAsync(Carrying(Grid), "html", options)).AssertOutput(expected);

    [Fact]
    public async Task Repeated_cells_and_dates_of_ods_are_read()
    {
        var rows = """
            <t:table-row><t:table-cell o:value-type="float" o:value="1" t:number-columns-repeated="2"/>
            <t:table-cell o:value-type="date" o:date-value="2024-01-15T12:00:00"/></t:table-row>
            <t:table-row t:number-rows-repeated="1048000">
            <t:table-cell t:number-columns-repeated="16384"/></t:table-row>
            """;

        (await ExtractAsync(Ods(rows), "ods", "{headerRow: false}")).AssertOutput("[{row: [1, 1, 45306.5]}]");
        (await ExtractAsync(Ods(rows), "ods", "{sheetName: 'No'}")).AssertError("no sheet named \"No\". Use one of S");
    }

    [Fact]
    public async Task Small_file_that_stands_for_too_many_cells_is_refused()
    {
        var rows = """
            <t:table-row t:number-rows-repeated="1000000">
            <t:table-cell o:value-type="float" o:value="1" t:number-columns-repeated="1000"/></t:table-row>
            """;

        (await ExtractAsync(Ods(rows), "ods")).AssertError("past the limit of 10 million cells");
    }

    [Fact]
    public async Task Deep_nesting_is_refused()
    {
        var nest = string.Concat(Enumerable.Repeat("<div>", 5000));

        (await ExtractAsync(Ods(nest), "ods")).AssertError("nest deeper than the limit of 500");
        (await ExtractAsync(Carrying($"<table><td>{nest}"), "html")).AssertError("nest deeper than the limit of 500");
    }

    [Fact]
    public async Task Damaged_workbook_is_named()
    {
        var run = await ExtractAsync(Carrying(Zip(("a", "b"))[..20], "sales.xlsx"), "xlsx");

        run.AssertError("The file \"sales.xlsx\" cannot be read as XLSX");
    }

    [Theory]
    [InlineData("html", "<td>&lt;b&gt;{&#233;}</td>")]
    [InlineData("rtf", @" <b>\{\u233?\}\cell")]
    public async Task Text_is_escaped_in_markup(string format, string expected)
    {
        var run = await TestWorkflow.RunNodeAsync("convertToFile", 1, $"{{operation: '{format}'}}", "[{a: '<b>{é}'}]");

        Assert.Contains(expected, run.File().Text());
    }

    [Theory]
    [InlineData(1, "[{a: 7, b: true}]")]
    [InlineData(2, "[{a: '007', b: 'TRUE'}]")]
    public async Task Spreadsheet_file_types_csv_values_in_its_first_version_only(int version, string expected)
    {
        var file = Carrying("a,b\n007,TRUE"u8.ToArray(), mimeType: "text/csv");

        (await TestWorkflow.RunNodeAsync("spreadsheetFile", version, "{}", file)).AssertOutput(expected);
    }

    [Theory]
    [InlineData("extractFromFile", "{operation: 'rtf'}", "\"rtf\" is not implemented")]
    [InlineData("extractFromFile", "{operation: 'text', options: {encoding: 'utf7'}}", "\"utf7\" is not implemented")]
    public void Missing_formats_are_refused_by_name(string type, string parameters, string words) =>
        Assert.Contains(words, Assert.Single(new TestWorkflow().Then("Node", type, 1, parameters).Check()));

    private static Item Ods(string rows) => Carrying(Zip(("content.xml", $"""
        <o:document-content xmlns:o="urn:oasis:names:tc:opendocument:xmlns:office:1.0"
          xmlns:t="urn:oasis:names:tc:opendocument:xmlns:table:1.0">
          <t:table t:name="S">{rows}</t:table>
        </o:document-content>
        """)));
}
