using System.Text.Json.Nodes;

namespace Wakeline.Nodes.Tests.Code;

public sealed class FunctionNodeTests
{
    private const string Input = "[{n: 1}, {n: 2}]";

    [Theory]
    [InlineData("function", "return items.map(item => ({ json: { at: item.index }, stray: 1 }))", "[{at: 0}, {at: 1}]")]
    [InlineData(
        "function",
        "return { n: $item(1).$json.n, data: getWorkflowStaticData('node') }",
        "[{n: 2, data: {}}]")]
    [InlineData("functionItem", "item.n += $json.n; return item", "[{n: 2}, {n: 4}]")]
    [InlineData("functionItem", "return { json: item }", "[{json: {n: 1}}, {json: {n: 2}}]")]
    public async Task Old_code_runs_with_its_old_globals(string type, string code, string expected) =>
        (await RunAsync(type, code)).AssertOutput(expected);

    [Theory]
    [InlineData("function")]
    [InlineData("functionItem")]
    public async Task Code_that_was_never_edited_adds_a_field(string type) =>
        (await TestWorkflow.RunNodeAsync(type, 1, input: "[{n: 1}]")).AssertOutput("[{n: 1, myNewField: 1}]");

    [Theory]
    [InlineData("function")]
    [InlineData("functionItem")]
    public async Task Returning_nothing_is_an_error(string type) =>
        (await RunAsync(type, "return")).AssertError("returned undefined");

    [Fact]
    public async Task Function_Item_sets_the_files_of_its_item()
    {
        var run = await RunAsync("functionItem", "setBinaryData({ note: { data: btoa(item.n) } }); return item");

        Assert.Equal("2"u8, run.Items()[1].Binary!["note"].Content.Span);
    }

    private static Task<TestRun> RunAsync(string type, string code) =>
        TestWorkflow.RunNodeAsync(type, 1, new JsonObject { ["functionCode"] = code }.ToJsonString(), Input);
}
