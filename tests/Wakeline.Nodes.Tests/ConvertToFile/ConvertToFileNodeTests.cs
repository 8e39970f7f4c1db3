using Wakeline.Nodes.Tests.FileContent;

namespace Wakeline.Nodes.Tests.ConvertToFile;

public class ConvertToFileNodeTests
{
    private const string Input = "[{t: 'é€', o: {a: [1]}, pdf: 'JVBERi0xLjQ=', hi: 'aGk'}]";

    [Theory]
    [InlineData("toText", "t", "{}", "file.txt text/plain é€")]
    [InlineData("toText", "o.a", "{}", "file.txt application/json [1]")]
    [InlineData("toBinary", "pdf", "{}", "file.pdf application/pdf %PDF-1.4")]
    [InlineData("toBinary", "hi", "{}", "file text/plain hi")]
    [InlineData("toBinary", "hi", "{mimeType: 'image/png'}", "file.png image/png hi")]
    [InlineData("toBinary", "hi", "{fileName: 'a.csv'}", "a.csv text/csv hi")]
    [InlineData("toBinary", "hi", "{dataIsBase64: false}", "file text/plain aGk")]
    public async Task Field_becomes_a_named_file(string operation, string source, string options, string expected)
    {
        var parameters = $"{{operation: '{operation}', sourceProperty: '{source}', options: {options}}}";

        var file = (await TestWorkflow.RunNodeAsync("convertToFile", 1, parameters, Input)).File();

        Assert.Equal(expected, $"{file.FileName} {file.MimeType} {file.Text()}");
    }

    [Theory]
    [InlineData("{encoding: 'utf8', addBOM: true}", "EFBBBFC3A9E282AC")]
    [InlineData("{encoding: 'utf16'}", "FFFEE900AC20")]
    [InlineData("{encoding: 'iso88591'}", "E93F")]
    public async Task Text_is_encoded_as_asked(string options, string expected)
    {
        var parameters = $"{{operation: 'toText', sourceProperty: 't', options: {options}}}";

        var run = await TestWorkflow.RunNodeAsync("convertToFile", 1.1, parameters, Input);

        Assert.Equal(expected, Convert.ToHexString(run.File().Content.Span));
    }

    [Theory]
    [InlineData("{operation: 'toJson'}", "[{\"a\":1},{\"b\":2}]")]
    [InlineData("{operation: 'toJson', mode: 'each', options: {format: true}}", "{\n  \"a\": 1\n}|{\n  \"b\": 2\n}")]
    public async Task Json_is_one_file_or_one_for_each_item(string parameters, string expected)
    {
        var run = await TestWorkflow.RunNodeAsync("convertToFile", 1.1, parameters, "[{a: 1}, {b: 2}]");

        Assert.Equal(expected, string.Join('|', run.Items().Select(item => item.GetFile("data").Text())));
    }

    [Theory]
    [InlineData("nope", "The item has no field \"nope\"")]
    [InlineData("o", "must be Base64 text, but is of type object")]
    public async Task Unusable_field_is_named(string source, string words)
    {
        var parameters = $"{{operation: 'toBinary', sourceProperty: '{source}'}}";

        (await TestWorkflow.RunNodeAsync("convertToFile", 1.1, parameters, Input)).AssertError(words);
    }

    [Fact]
    public async Task Event_is_written_and_read_back()
    {
        var run = await new TestWorkflow { Settings = "{timezone: 'Europe/Berlin'}" }
            .Then("Write", "convertToFile", 1.1, """
                {operation: 'iCal', title: 'A, b\nEND:VEVENT', start: '2024-01-15T10:00:00',
                 end: '2024-01-15T12:00:00Z',
                 additionalFields: {recurrenceRule: 'FREQ=WEEKLY;COUNT=2;BYDAY=MO',
                   attendeesUi: {attendeeValues: [{name: 'N, M', email: 'n@example.test'}]}}}
                """)
            .Then("Read", "extractFromFile", 1, "{operation: 'fromIcs'}")
            .RunAsync();

        var entry = Assert.Single(run.Items()[0].Json["data"]!["events"]!.AsArray())!;
        Assert.Equal("A, b\nEND:VEVENT", (string?)entry["summary"]);
        Assert.Equal("2024-01-15T09:00:00.000Z", (string?)entry["start"]!["date"]);
        Assert.Equal("""[{"email":"n@example.test","name":"N, M"}]""", entry["attendees"]!.ToJsonString());
        Assert.Equal(
            """{"frequency":"WEEKLY","count":2,"byDay":[{"day":"MO"}]}""",
            entry["recurrenceRule"]!.ToJsonString());
    }
}
