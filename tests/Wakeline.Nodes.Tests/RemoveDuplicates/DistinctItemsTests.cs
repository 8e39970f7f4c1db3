namespace Wakeline.Nodes.Tests.RemoveDuplicates;

public class DistinctItemsTests
{
    private const string Rows =
        "[{a: 1, b: 1, u: {v: 1, w: 1}}, {a: 1, b: 2, u: {v: 1, w: 2}}, {a: 2, b: 2, u: {v: 1, w: 2}}]";

    [Theory]
    [InlineData("{}", "[{a: 'x', b: [1]}, {a: 'X', b: [1]}, {b: [1], a: 'x'}]", new[] { 0, 1 })]
    [InlineData("{}", "[{a: 1}, {a: null}, {a: 1}, {a: null}]", new[] { 0, 1 })]
    [InlineData("{}", "[{a: 9007199254740993}, {a: 9007199254740992}]", new[] { 0, 1 })]
    [InlineData("{compare: 'selectedFields', fieldsToCompare: 'a, u.v'}", Rows, new[] { 0, 2 })]
    [InlineData("{compare: 'allFieldsExcept', fieldsToExclude: 'b, u.w'}", Rows, new[] { 0, 2 })]
    [InlineData("{compare: 'allFieldsExcept', fieldsToExclude: 'b, u'}", Rows, new[] { 0, 1, 2 })]
    [InlineData(
        "{compare: 'allFieldsExcept', fieldsToExclude: 'b, u', options: {disableDotNotation: true}}",
        Rows,
        new[] { 0, 2 })]
    [InlineData("{compare: 'selectedFields', fieldsToCompare: 'a'}", "[{a: [{}]}, {a: {}}, {a: [{}]}]", new[] { 0, 1 })]
    public async Task First_of_equal_items_is_kept(string parameters, string input, int[] kept)
    {
        var run = await TestWorkflow.RunNodeAsync("removeDuplicates", 2, parameters, input);

        Assert.Equal(kept, run.Items().Select(item => item.Links.Single().Item));
    }

    [Fact]
    public async Task Other_fields_can_be_removed()
    {
        var run = await TestWorkflow.RunNodeAsync(
            "removeDuplicates",
            1.1,
            "{compare: 'selectedFields', fieldsToCompare: 'a, u.v', options: {removeOtherFields: true}}",
            Rows);

        run.AssertOutput("[{a: 1, u: {v: 1}}, {a: 2, u: {v: 1}}]");
        Assert.Equal(2, run.Items()[1].Links.Single().Item);
    }

    [Theory]
    [InlineData(2, "[{a: 1}, {a: 1, b: 2}]", "Item 0 has no field \"b\"")]
    [InlineData(2, "[{a: 1}, {a: '1'}]", "\"a\" is of type string in item 1")]
    [InlineData(1, "[{a: 1}, {a: null}]", "\"a\" is of type null in item 1")]
    public async Task Compared_fields_must_be_alike(double version, string input, string words) =>
        (await TestWorkflow.RunNodeAsync("removeDuplicates", version, "{}", input)).AssertError(words);

    [Fact]
    public async Task Node_set_to_continue_gives_one_error_item()
    {
        var run = await TestWorkflow.RunNodeAsync(
            "removeDuplicates", 2, "{}", "[{a: 1}, {}]", "{onError: 'continueRegularOutput'}");

        Assert.Contains("no field \"a\"", (string?)Assert.Single(run.Items()).Json["error"]);
    }
}
