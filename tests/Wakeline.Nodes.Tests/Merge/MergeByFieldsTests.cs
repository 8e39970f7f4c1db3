using Wakeline.Nodes.Tests.Matching;
using Wakeline.Workflows;

namespace Wakeline.Nodes.Tests.Merge;

public class MergeByFieldsTests
{
    private const string Left = "[{k: 1, n: 'a'}, {k: 2}, {}]";
    private const string Right = "[{k: 3}, {k: 1, n: 'b'}, {k: 1, n: 'c'}]";

    [Theory]
    [InlineData("", "[{k: 1, n: 'b'}, {k: 1, n: 'c'}]")]
    [InlineData("options: {multipleMatches: 'first'}", "[{k: 1, n: 'b'}]")]
    [InlineData("outputDataFrom: 'input1'", "[{k: 1, n: 'a'}]")]
    [InlineData("outputDataFrom: 'input2', options: {multipleMatches: 'first'}", "[{k: 1, n: 'b'}, {k: 1, n: 'c'}]")]
    [InlineData("joinMode: 'keepNonMatches', outputDataFrom: 'input1'", "[{k: 2}, {}]")]
    [InlineData(
        "joinMode: 'keepNonMatches'", "[{k: 2, _source: 'input1'}, {_source: 'input1'}, {k: 3, _source: 'input2'}]")]
    [InlineData("joinMode: 'enrichInput1'", "[{k: 1, n: 'b'}, {k: 1, n: 'c'}, {k: 2}, {}]")]
    [InlineData("joinMode: 'enrichInput2'", "[{k: 1, n: 'a'}, {k: 1, n: 'a'}, {k: 3}]")]
    [InlineData(
        "joinMode: 'keepEverything', options: {multipleMatches: 'first'}",
        "[{k: 1, n: 'b'}, {k: 2}, {}, {k: 3}, {k: 1, n: 'c'}]")]
    [InlineData(
        "joinMode: 'enrichInput1', options: {clashHandling: {values: {resolveClash: 'addSuffix'}}}",
        "[{k_1: 1, n_1: 'a', k_2: 1, n_2: 'b'}, {k_1: 1, n_1: 'a', k_2: 1, n_2: 'c'}, {k_1: 2}, {}]")]
    public async Task Join_gives_what_n8n_gives(string settings, string expected) =>
        (await MergeAsync(settings, Left, Right)).AssertOutput(expected);

    [Theory]
    [InlineData("", "{k: 1, o: {x: 1, l: [null, 2], y: 2}, e: ''}")]
    [InlineData("overrideEmpty: true", "{k: 1, o: {x: 1, l: [1, 2], y: 2}, e: 'kept'}")]
    [InlineData("mergeMode: 'shallowMerge'", "{k: 1, o: {l: [null], y: 2}, e: ''}")]
    public async Task Clashes_are_blended_as_chosen(string choice, string expected)
    {
        var run = await MergeAsync(
            "options: {clashHandling: {values: {resolveClash: 'preferLast', " + choice + "}}}",
            "[{k: 1, o: {x: 1, l: [1, 2]}, e: 'kept'}]",
            "[{k: 1, o: {l: [null], y: 2}, e: ''}]");

        run.AssertOutput($"[{expected}]");
        run.AssertOutput("[{k: 1, o: {x: 1, l: [1, 2]}, e: 'kept'}]", "Source 0");
    }

    [Fact]
    public async Task Joined_item_is_linked_to_both_of_its_parts() =>
        Assert.Equal([new ItemLink(0), new ItemLink(2, 1)], (await MergeAsync("", Left, Right)).Items()[1].Links);

    [Theory]
    [InlineData("{}", "[]")]
    [InlineData("{fuzzyCompare: true}", "[{u: {id: 1}, key: '1'}]")]
    [InlineData("{fuzzyCompare: true, disableDotNotation: true}", "[]")]
    public async Task Fields_may_differ_in_name_depth_and_type(string options, string expected)
    {
        var run = await MergeAsync(
            "advanced: true, mergeByFields: {values: [{field1: 'u.id', field2: 'key'}]}, options: " + options,
            "[{u: {id: 1}}]",
            "[{key: '1'}]");

        run.AssertOutput(expected);
    }

    [Fact]
    public async Task Source_is_not_named_when_one_input_is_empty() =>
        (await MergeAsync("joinMode: 'keepNonMatches'", "[]", "[{k: 3}]")).AssertOutput("[{k: 3}]");

    [Fact]
    public async Task Field_that_no_item_has_fails_only_version_2()
    {
        const string Parameters = "{mode: 'combine', mergeByFields: {values: [{field1: 'k', field2: 'z'}]}}";

        (await SeveralInputs.RunAsync("merge", 2, Parameters, Left, Right)).AssertError("input 2 has the field \"z\"");
        (await SeveralInputs.RunAsync("merge", 2.1, Parameters, Left, Right)).AssertOutput("[]");
    }

    [Fact]
    public async Task Blank_list_of_fields_fails_the_node() =>
        (await SeveralInputs.RunAsync("merge", 3.2, "{mode: 'combine'}", Left, Right)).AssertError("is blank");

    [Fact]
    public async Task Too_many_pairs_are_refused_only_if_they_are_to_be_made()
    {
        var many = $"[{string.Join(',', Enumerable.Repeat("{k: 1}", 1001))}]";

        (await MergeAsync("", many, many)).AssertError("1,002,001 pairs");
        Assert.Equal(1001, (await MergeAsync("outputDataFrom: 'input1'", many, many)).Items().Count);
    }

    private static Task<TestRun> MergeAsync(string settings, string left, string right) =>
        SeveralInputs.RunAsync("merge", 3.2, $"{{mode: 'combine', fieldsToMatchString: 'k', {settings}}}", left, right);
}
