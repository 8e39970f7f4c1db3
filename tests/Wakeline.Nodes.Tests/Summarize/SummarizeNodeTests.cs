namespace Wakeline.Nodes.Tests.Summarize;

public class SummarizeNodeTests
{
    private const string Numbers = "[{a: 2}, {a: null}, {a: 0}, {a: ''}, {}, {a: 2}, {a: 5}]";
    private const string Mixed = "[{a: '10'}, {a: '9'}, {a: 3}, {a: 'x y'}]";
    private const string Sales = "[{g: 'b', h: 2, n: 1}, {g: null, h: 0, n: 2}, {g: 'b', h: 1, n: 3}, {h: 1, n: 4}]";

    [Theory]
    [InlineData("aggregation: 'sum'", Numbers, "{sum_a: 9}")]
    [InlineData("aggregation: 'sum'", Mixed, "{sum_a: 3}")]
    [InlineData("aggregation: 'average'", Numbers, "{average_a: 2.25}")]
    [InlineData("aggregation: 'average'", "[{a: '1'}]", "{average_a: null}")]
    [InlineData("aggregation: 'min'", Numbers, "{min_a: 0}")]
    [InlineData("aggregation: 'max'", Mixed, "{max_a: 'x y'}")]
    [InlineData("aggregation: 'max'", "[{}]", "{max_a: null}")]
    [InlineData("", Numbers, "{count_a: 4}")]
    [InlineData("includeEmpty: true", Numbers, "{count_a: 7}")]
    [InlineData("aggregation: 'countUnique'", Numbers, "{unique_count_a: 3}")]
    [InlineData("aggregation: 'countUnique', includeEmpty: true", Numbers, "{unique_count_a: 6}")]
    [InlineData("aggregation: 'append'", Numbers, "{appended_a: [2, 0, 2, 5]}")]
    [InlineData("aggregation: 'append', includeEmpty: true", Numbers, "{appended_a: [2, null, 0, '', null, 2, 5]}")]
    [InlineData(
        "aggregation: 'concatenate', includeEmpty: true", Numbers, "{concatenated_a: '2,null,0,,undefined,2,5'}")]
    [InlineData(
        "aggregation: 'concatenate', separateBy: 'other', customSeparator: '|'",
        "[{a: [1]}, {a: 'b'}]",
        "{concatenated_a: '[1]|b'}")]
    public async Task Field_is_aggregated(string row, string input, string expected)
    {
        var run = await TestWorkflow.RunNodeAsync(
            "summarize", 1.1, $"{{fieldsToSummarize: {{values: [{{field: 'a', {row}}}]}}}}", input);

        run.AssertOutput($"[{expected}]");
    }

    [Theory]
    [InlineData(1.1, "g", "{}", "[{g: 'b', sum_n: 4}, {g: null, sum_n: 2}, {sum_n: 4}]")]
    [InlineData(1, "g", "{}", "[{g: 'b', sum_n: 4}, {g: 'null', sum_n: 2}, {g: 'undefined', sum_n: 4}]")]
    [InlineData(1.1, "g, h", "{skipEmptySplitFields: true}", "[{g: 'b', h: 2, sum_n: 1}, {g: 'b', h: 1, sum_n: 3}]")]
    [InlineData(1.1, "h", "{skipEmptySplitFields: true}", "[{h: 2, sum_n: 1}, {h: 0, sum_n: 2}, {h: 1, sum_n: 7}]")]
    [InlineData(
        1.1,
        "g, h",
        "{outputFormat: 'singleItem'}",
        "[{b: {'1': {sum_n: 3}, '2': {sum_n: 1}}, 'null': {'0': {sum_n: 2}}, 'undefined': {'1': {sum_n: 4}}}]")]
    public async Task Items_are_grouped(double version, string splitBy, string options, string expected) =>
        (await SumAsync(version, "n", $"fieldsToSplitBy: '{splitBy}', options: {options}")).AssertOutput(expected);

    [Fact]
    public async Task Group_is_linked_to_its_items()
    {
        var run = await SumAsync(1.1, "n", "fieldsToSplitBy: 'g'");

        Assert.Equal([0, 2], run.Items()[0].Links.Select(link => link.Item));
    }

    [Fact]
    public async Task Punctuation_is_taken_out_of_names()
    {
        var run = await TestWorkflow.RunNodeAsync(
            "summarize",
            1.1,
            "{fieldsToSummarize: {values: [{field: 'u.v[0]'}]}, fieldsToSplitBy: 'x y'}",
            "[{u: {v: [1]}, 'x y': {k: 1}}]");

        run.AssertOutput("[{count_u_v0: 1, x_y: '{\"k\":1}'}]");
    }

    [Fact]
    public async Task Version_1_needs_the_field_unless_told_to_continue()
    {
        (await SumAsync(1, "z")).AssertError("No item has the field \"z\"");
        (await SumAsync(1, "z", "options: {continueIfFieldNotFound: true}")).AssertOutput("[{sum_z: 0}]");
    }

    [Fact]
    public async Task Nothing_to_summarize_fails() => (await SumAsync(1.1, "")).AssertError("names no field");

    private static Task<TestRun> SumAsync(double version, string field, string more = "") => TestWorkflow.RunNodeAsync(
        "summarize",
        version,
        $"{{fieldsToSummarize: {{values: [{{aggregation: 'sum', field: '{field}'}}]}}, {more}}}",
        Sales);
}
