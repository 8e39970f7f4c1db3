using Wakeline.Workflows;

namespace Wakeline.Nodes.Tests.SplitOut;

public class SplitOutNodeTests
{
    private const string Order = "[{id: 1, b: [{y: 1}, 7], c: [8], u: {v: [1, null], w: 3}}]";

    [Theory]
    [InlineData("{fieldToSplitOut: 'b'}", "[{y: 1}, {b: 7}]")]
    [InlineData("{fieldToSplitOut: '$json.u.v'}", "[{'u.v': 1}, {'u.v': null}]")]
    [InlineData("{fieldToSplitOut: 'u'}", "[{'0': 1, '1': null}, {u: 3}]")]
    [InlineData("{fieldToSplitOut: 'id'}", "[{id: 1}]")]
    [InlineData("{fieldToSplitOut: 'nowhere'}", "[]")]
    [InlineData("{fieldToSplitOut: 'u.v', options: {disableDotNotation: true}}", "[]")]
    [InlineData("{fieldToSplitOut: 'b, c'}", "[{b: {y: 1}, c: 8}, {b: 7}]")]
    [InlineData("{fieldToSplitOut: 'b, c', options: {destinationFieldName: 'x, y'}}", "[{x: {y: 1}, y: 8}, {x: 7}]")]
    [InlineData(
        "{fieldToSplitOut: 'b, u.v', include: 'allOtherFields'}",
        "[{id: 1, c: [8], u: {w: 3}, b: {y: 1}, 'u.v': 1}, {id: 1, c: [8], u: {w: 3}, b: 7, 'u.v': null}]")]
    [InlineData(
        "{fieldToSplitOut: 'c', include: 'selectedOtherFields', fieldsToInclude: 'id, u.w, nowhere'}",
        "[{c: 8, id: 1, 'u.w': 3}]")]
    public async Task Elements_become_items(string parameters, string expected) =>
        (await TestWorkflow.RunNodeAsync("splitOut", 1, parameters, Order)).AssertOutput(expected);

    [Fact]
    public async Task Each_item_names_its_own_field_and_is_linked_to()
    {
        var run = await TestWorkflow.RunNodeAsync(
            "splitOut", 1, "{fieldToSplitOut: '={{ $json.k }}'}", "[{k: 'a', a: []}, {k: 'b', a: [1], b: [2, 3]}]");

        run.AssertOutput("[{b: 2}, {b: 3}]");
        Assert.Equal([1, 1], run.Items().Select(item => item.Links.Single().Item));
    }

    [Theory]
    [InlineData("{fieldToSplitOut: 'a'}", "|")]
    [InlineData("{fieldToSplitOut: 'a', options: {includeBinary: true}}", "f,g|f,g")]
    [InlineData("{fieldToSplitOut: '$binary', options: {includeBinary: true}}", "f|g")]
    public async Task Files_are_dropped_copied_or_split(string parameters, string expected)
    {
        var file = BinaryData.Create("hi"u8.ToArray());
        var input = new Item(TestWorkflow.Json("{a: [1, 2]}").AsObject()).WithFile("f", file).WithFile("g", file);

        var run = await TestWorkflow.RunNodeAsync("splitOut", 1, parameters, input);

        Assert.Equal(expected.Split('|'), run.Items().Select(item => string.Join(',', item.Binary?.Keys ?? [])));
    }

    [Theory]
    [InlineData("{fieldToSplitOut: 'b, c', options: {destinationFieldName: 'x'}}", "1 names for 2 fields")]
    [InlineData("{fieldToSplitOut: 'b', include: 'selectedOtherFields'}", "\"fieldsToInclude\" names no field")]
    public async Task Incomplete_setup_fails(string parameters, string words) =>
        (await TestWorkflow.RunNodeAsync("splitOut", 1, parameters, Order)).AssertError(words);
}
