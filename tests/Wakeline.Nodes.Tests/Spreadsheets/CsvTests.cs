using System.Text;
using System.Text.Json.Nodes;
using CsCheck;
using Wakeline.Nodes.Spreadsheets;
using Wakeline.Nodes.Tests.FileContent;
using Wakeline.Workflows;
using static Wakeline.Nodes.Tests.FileContent.TestFiles;

namespace Wakeline.Nodes.Tests.Spreadsheets;

public class CsvTests
{
    private const string People = "[{name: 'Zoë', note: 'a, b; c'}, {name: 'Bo', note: '1'}]";

    [Theory]
    [InlineData("name,note\nZoë,\"a, b; c\"\nBo,1")]
    [InlineData("\ufeff\"name\",note\r\nZoë,\"a, b; c\"\r\n\r\nBo,1\r\n  \r\n")]
    [InlineData("name,note\rZoë,\"a, b; c\"\rBo,1\r")]
    [InlineData("name;note\nZoë;\"a, b; c\"\nBo;1\n")]
    [InlineData("name\tnote\nZoë\ta, b; c\nBo\t1\n")]
    [InlineData("name, note\nZoë, \"a, b; c\"\nBo,  1")]
    [InlineData("\"name\"; \"note\"\nZoë; \"a, b; c\"\nBo;1")]
    [InlineData("sep=:\r\nname:note\r\nZoë:a, b; c\r\nBo:1")]
    public async Task File_reads_the_same_however_it_was_saved(string csv)
    {
        (await ExtractAsync(Carrying(csv), "csv")).AssertOutput(People);
        foreach (var encoding in new[] { Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode })
        {
            var bytes = encoding.GetBytes(csv.TrimStart('\ufeff'));
            (await ExtractAsync(Carrying(bytes), "csv")).AssertOutput(People);
            (await ExtractAsync(Carrying([.. encoding.Preamble, .. bytes]), "csv")).AssertOutput(People);
        }
    }

    [Fact]
    public async Task Code_page_is_never_guessed()
    {
        var file = Carrying([(byte)'a', (byte)'\n', 0xe9, 0x80]);

        (await ExtractAsync(file, "csv")).AssertError("line 2 has the byte 0xE9");
        (await ExtractAsync(file, "csv", "{encoding: 'latin1'}")).AssertOutput("[{a: 'é€'}]");
    }

    [Theory]
    [InlineData("a,b\n1,\n,", "{}", "[{a: '1'}, {}]")]
    [InlineData("a,b\n1,", "{includeEmptyCells: true}", "[{a: '1', b: ''}]")]
    [InlineData("a,\n,2", "{headerRow: false}", "[{row: {0: 'a'}}, {row: {1: '2'}}]")]
    [InlineData("a,", "{headerRow: false, includeEmptyCells: true}", "[{row: ['a', '']}]")]
    [InlineData("a\n1\n2\n3,4", "{maxRowCount: 1}", "[{a: '1'}]")]
    [InlineData("Report\n\na;b\n1;2", "{fromLine: 3}", "[{a: '1', b: '2'}]")]
    [InlineData("a||b\n1|2||3", "{delimiter: '||'}", "[{a: '1|2', b: '3'}]")]
    [InlineData("a,b\nx\"y,\"p\"q", "{relaxQuotes: true}", "[{a: 'x\"y', b: '\"p\"q'}]")]
    [InlineData("a,b\n1\n4,5", "{skipRecordsWithErrors: {value: {enabled: true}}}", "[{a: '4', b: '5'}]")]
    [InlineData("price, EUR;n\n1,5;2\n3;4", "{}", "[{'price, EUR': '1,5', n: '2'}, {'price, EUR': '3', n: '4'}]")]
    [InlineData("tags\nx;y\nz", "{}", "[{tags: 'x;y'}, {tags: 'z'}]")]
    [InlineData("a,a,a_1\n1,2,3", "{}", "[{a_1_1: '1', a: '2', a_1: '3'}]")]
    [InlineData("a, b\n1, 2", "{delimiter: ','}", "[{a: '1', ' b': ' 2'}]")]
    [InlineData("a,b\n1, 2", "{}", "[{a: '1', b: ' 2'}]")]
    [InlineData(",a\n0,x", "{}", "[{'': '0', a: 'x'}]")]
    [InlineData("a,,\n1,,", "{}", "[{a: '1'}]")]
    [InlineData("a,\n1,2", "{fromLine: 1}", "[{a: '1', '': '2'}]")]
    [InlineData("", "{}", "[]")]
    public async Task Options_shape_the_records(string csv, string options, string expected) =>
        (await ExtractAsync(Carrying(csv), "csv", options)).AssertOutput(expected);

    [Theory]
    [InlineData("a,b\n\"1\n\",2\n3", "Line 4 of the CSV file has 1 field(s), but line 1 has 2")]
    [InlineData("Report\na;b;c\n1;2;3", "Line 2 of the CSV file has 3 field(s), but line 1 has 1")]
    [InlineData("Report,,\n,,\na,b,c\n1,2,3", "looks like a title. Set \"fromLine\" to 3")]
    [InlineData("Report;\na;b\n1;2", "looks like a title. Set \"fromLine\" to 2")]
    [InlineData("a,b\n1,\"2", "Line 2 of the CSV file opens a quote")]
    [InlineData("a,b\n1,2\"", "relaxQuotes")]
    public async Task Malformed_file_fails_with_its_line(string csv, string words) =>
        (await ExtractAsync(Carrying(csv), "csv")).AssertError(words);

    [Theory]
    [InlineData("{}", "\"ID\",o.l.0,n,t\n=1+1,\"a\"\"\",,\n,,1.23457E+14,TRUE")]
    [InlineData("{headerRow: false, delimiter: ';'}", "=1+1;\"a\"\"\";;\n;;1.23457E+14;TRUE")]
    [InlineData("{headerRow: false, escapeFormulas: true}", "'=1+1,\"a\"\"\",,\n,,1.23457E+14,TRUE")]
    [InlineData("{headerRow: false, exactNumbers: true}", "=1+1,\"a\"\"\",,\n,,123456789012345,TRUE")]
    public async Task Items_are_flattened_into_columns(string options, string expected)
    {
        const string Input = "[{ID: '=1+1', o: {l: ['a\"'], none: {}}, n: null}, {n: 123456789012345, t: true}]";

        var run = await TestWorkflow.RunNodeAsync("convertToFile", 1.1, $"{{options: {options}}}", Input);

        Assert.Equal('\ufeff' + expected, run.File().Text());
        Assert.Equal(("File.csv", "text/csv"), (run.File().FileName, run.File().MimeType));
        Assert.Equal([0, 1], run.Items()[0].Links.Select(link => link.Item));
    }

    [Theory]
    [InlineData(0.30000000000000004, "0.3")]
    [InlineData(-0.3333333333333333, "-0.333333333")]
    [InlineData(1234567.123456789, "1234567.123")]
    [InlineData(9999999999.7, "1E+10")]
    [InlineData(12345678901.5, "12345678901")]
    [InlineData(1e11, "1E+11")]
    [InlineData(1e-9, "0.000000001")]
    [InlineData(1.5e-9, "1.5E-09")]
    [InlineData(0.00012345678912, "0.000123457")]
    public void Numbers_are_shown_as_in_a_general_cell(double number, string expected) =>
        Assert.Equal(expected, CellText.Show(number));

    [Theory]
    [InlineData("{}", "[{'\ufeffa': '1'}]")]
    [InlineData("{enableBOM: true}", "[{a: '1'}]")]
    public async Task Own_file_keeps_its_mark_in_the_first_name_as_in_n8n(string options, string expected)
    {
        var run = await new TestWorkflow { RestartsAfterEachNode = true }
            .Then("Write", "convertToFile", 1.1)
            .Then("Read", "extractFromFile", 1, $"{{options: {options}}}")
            .RunAsync("[{a: 1}]");

        run.AssertOutput(expected);
    }

    [Fact]
    public async Task The_same_bytes_from_anywhere_else_read_clean()
    {
        var file = new Item([]).WithFile("data", BinaryData.Create("\ufeffa\n1"u8.ToArray(), "list.csv"));

        (await TestWorkflow.RunNodeAsync("extractFromFile", 1, "{}", file)).AssertOutput("[{a: '1'}]");
    }

    [Fact]
    public Task Any_text_survives_writing_and_reading() =>
        Gen.String[Gen.Char["ab,;\t|\"\n é"], 0, 6].Array[2].Array[1, 5].ForAllAsync(async rows =>
        {
            var items = new JsonArray([.. rows.Select(row => new JsonObject { ["x"] = row[0], ["y"] = row[1] })]);
            var run = await new TestWorkflow()
                .Then("Write", "convertToFile", 1.1)
                .Then("Read", "extractFromFile", 1, "{options: {enableBOM: true, includeEmptyCells: true}}")
                .RunAsync(Js.Stringify(items));
            run.AssertOutput(Js.Stringify(items));
        });
}
