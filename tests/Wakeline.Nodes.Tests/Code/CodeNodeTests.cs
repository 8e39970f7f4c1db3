using System.Text.Json.Nodes;
using Wakeline.Workflows;

namespace Wakeline.Nodes.Tests.Code;

public sealed class CodeNodeTests
{
    private const string All = "runOnceForAllItems";
    private const string Each = "runOnceForEachItem";
    private const string Input = "[{n: 1}, {n: 2}]";
    private const string Continue = "{onError: 'continueRegularOutput'}";

    [Theory]
    [InlineData(All, "return items.map(item => ({ twice: item.json.n * 2 }))", "[{twice: 2}, {twice: 4}]")]
    [InlineData(All, "return { first: $json.n }", "[{first: 1}]")]
    [InlineData(All, "for (const item of $input.all()) item.json.n++; return $input.all()", "[{n: 2}, {n: 3}]")]
    [InlineData(All, "const items = [{ json: { own: true } }]; return items", "[{own: true}]")]
    [InlineData(
        All,
        "return { at: new Date(0), big: 1n, no: undefined }",
        "[{at: '1970-01-01T00:00:00.000Z', big: '1'}]")]
    [InlineData(All, "return null", "[]")]
    [InlineData(Each, "return { n: $json.n, at: await $itemIndex }", "[{n: 1, at: 0}, {n: 2, at: 1}]")]
    [InlineData(Each, "return $json.n > 1 ? item : null", "[{n: 2}]")]
    [InlineData(Each, "return { json: {}, stray: 1 }", "[{}, {}]")]
    public async Task What_code_returns_becomes_items(string mode, string code, string expected) =>
        (await RunAsync(mode, code)).AssertOutput(expected);

    [Theory]
    [InlineData(All, "", "returned undefined")]
    [InlineData(All, "return [{}, 5]", "a number at position 1")]
    [InlineData(All, "return [{ json: [] }]", "\"json\" of returned item 0 is an array")]
    [InlineData(All, "return [{ json: {} }, {}]", "Give them all one")]
    [InlineData(All, "return [{ json: {}, name: 1 }]", "\"name\" beside \"json\"")]
    [InlineData(All, "return [{ json: {}, binary: { data: {} } }]", "needs its content")]
    [InlineData(All, "const loop = {}; loop.loop = loop; return loop", "contains itself")]
    [InlineData(Each, "return [{}]", "not an array")]
    public async Task Anything_else_is_refused(string mode, string code, string words) =>
        (await RunAsync(mode, code)).AssertError(words);

    [Theory]
    [InlineData(All, "const a = {};\n\na.b.c;", "(reading 'c') [line 3]")]
    [InlineData(All, "\nawait null;\n$('Nope').first();", "capitals. [line 3]")]
    [InlineData(All, "const a = 1;\nconst b = ;", "[line 2]")]
    [InlineData(All, "}); (() => {", "not valid JavaScript")]
    [InlineData(All, "throw 'plain text'", "plain text")]
    [InlineData(Each, "if ($json.n > 1)\n  throw new Error('too big');\nreturn item;", "too big [line 2, item 1]")]
    public async Task An_error_names_its_line(string mode, string code, string words) =>
        (await RunAsync(mode, code)).AssertError(words);

    [Theory]
    [InlineData(All, "throw new Error('no')", "[{error: 'no [line 1]'}]")]
    [InlineData(All, "return 5", Input)]
    [InlineData(Each, "if ($json.n < 2) throw 'no'; return item", "[{error: 'no [item 0]'}, {n: 2}]")]
    public async Task A_node_that_continues_emits_what_was_thrown(string mode, string code, string expected) =>
        (await RunAsync(mode, code, Continue)).AssertOutput(expected);

    [Theory]
    [InlineData(All, "[{error: 'no'}]")]
    [InlineData(Each, "[{n: 1, error: 'no [item 0]'}, {n: 2, error: 'no [item 1]'}]")]
    public async Task Error_output_has_an_items_fields_only_if_that_item_failed(string mode, string expected) =>
        (await RunAsync(mode, "throw 'no'", "{onError: 'continueErrorOutput'}")).AssertOutput(expected, output: 1);

    [Theory]
    [InlineData(All, "return items.reverse()", "[{from: 2}, {from: 1}]")]
    [InlineData(All, "return [{}, {}]", "[{from: 1}, {from: 2}]")]
    [InlineData(All, "return [{}]", "[{from: 1}]")]
    [InlineData(
        All,
        "return [1, { item: 1 }, [0]].map(pairedItem => ({ json: {}, pairedItem }))",
        "[{from: 2}, {from: 2}, {from: 1}]")]
    [InlineData(Each, "return $itemIndex ? {} : null", "[{from: 2}]")]
    public async Task Items_stay_linked_to_their_input(string mode, string code, string expected) =>
        (await FollowLinksAsync(mode, code)).AssertOutput(expected);

    [Fact]
    public async Task New_items_of_another_number_have_no_link() =>
        (await FollowLinksAsync(All, "return [{}, {}, {}]")).AssertError("pairedItem");

    [Fact]
    public async Task Files_are_read_made_and_passed_on()
    {
        var file = BinaryData.Create("hé"u8.ToArray(), "in.txt");
        var item = new Item([]) { Binary = new Dictionary<string, BinaryData> { ["data"] = file } };
        const string code = """
            const text = (await this.helpers.getBinaryDataBuffer(0, 'data')).toString();
            const { binary } = items[0];
            binary.data.fileName = 'renamed.txt';
            binary.made = await this.helpers.prepareBinaryData(Buffer.from(text + '!'), 'out.csv');
            binary.raw = { data: 'YT8-Yg', mimeType: 'text/plain' };
            return { json: { base64: binary.data.data, name: $binary.data.fileName }, binary };
            """;

        var run = await TestWorkflow.RunNodeAsync("code", 2, Parameters(All, code), item);

        run.AssertOutput("[{base64: 'aMOp', name: 'renamed.txt'}]");
        var files = run.Items()[0].Binary!;
        Assert.Equal(file with { FileName = "renamed.txt" }, files["data"]);
        Assert.Equal("text/csv", files["made"].MimeType);
        Assert.Equal("hé!"u8, files["made"].Content.Span);
        Assert.Equal("a?>b"u8, files["raw"].Content.Span);
    }

    [Theory]
    [InlineData("python")]
    [InlineData("pythonNative")]
    public void Python_is_refused_before_anything_runs(string language)
    {
        var workflow = new TestWorkflow().Then("Node", "code", 2, $"{{language: '{language}', pythonCode: 'pass'}}");

        var problem = Assert.Single(workflow.Check());
        Assert.StartsWith("not_implemented", problem);
        Assert.Contains("Rewrite the code in JavaScript", problem);
    }

    internal static string Parameters(string mode, string code) =>
        new JsonObject { ["mode"] = mode, ["jsCode"] = code }.ToJsonString();

    private static Task<TestRun> RunAsync(string mode, string code, string settings = "{}") =>
        TestWorkflow.RunNodeAsync("code", 2, Parameters(mode, code), Input, settings);

    private static Task<TestRun> FollowLinksAsync(string mode, string code) => new TestWorkflow()
        .Then("Node", "code", 2, Parameters(mode, code))
        .Then("Back", "code", 2, Parameters(Each, "return { from: $('Start').item.json.n }"))
        .RunAsync(Input);
}
