using Wakeline.Workflows;

namespace Wakeline.Nodes.Tests.Aggregate;

public class AggregateNodeTests
{
    private const string Rows = "[{a: 1, u: {v: 1}}, {a: null}, {a: [2, null, [3, null]], u: {v: [4]}}, {b: ''}]";

    [Theory]
    [InlineData("{fieldToAggregate: 'a'}", "{}", "{a: [1, [2, [3, null]]]}")]
    [InlineData("{fieldToAggregate: 'a'}", "{mergeLists: true}", "{a: [1, 2, [3, null]]}")]
    [InlineData("{fieldToAggregate: 'a'}", "{keepMissing: true}", "{a: [1, null, [2, null, [3, null]], null]}")]
    [InlineData("{fieldToAggregate: 'u.v'}, {fieldToAggregate: 'z'}", "{}", "{v: [1, [4]], z: []}")]
    [InlineData("{fieldToAggregate: 'u.v'}", "{disableDotNotation: true}", "{'u.v': []}")]
    [InlineData("{fieldToAggregate: 'b', renameField: true, outputFieldName: 'x.y'}", "{}", "{x: {y: ['']}}")]
    public async Task Fields_are_gathered_into_lists(string fields, string options, string expected)
    {
        var run = await TestWorkflow.RunNodeAsync(
            "aggregate", 1, $"{{fieldsToAggregate: {{fieldToAggregate: [{fields}]}}, options: {options}}}", Rows);

        run.AssertOutput($"[{expected}]");
        Assert.Equal([0, 1, 2, 3], run.Items()[0].Links.Select(link => link.Item));
    }

    [Theory]
    [InlineData("destinationFieldName: 'x.y'", "{'x.y': [{a: 1, b: 2}, {}, {b: 3}]}", new[] { 0, 1, 2 })]
    [InlineData("include: 'specifiedFields', fieldsToInclude: 'a'", "{data: [{a: 1}]}", new[] { 0 })]
    [InlineData("include: 'allFieldsExcept', fieldsToExclude: 'a'", "{data: [{b: 2}, {b: 3}]}", new[] { 0, 2 })]
    public async Task Items_with_no_chosen_field_are_left_out(string parameters, string expected, int[] links)
    {
        var run = await TestWorkflow.RunNodeAsync(
            "aggregate", 1, $"{{aggregate: 'aggregateAllItemData', {parameters}}}", "[{a: 1, b: 2}, {}, {b: 3}]");

        run.AssertOutput($"[{expected}]");
        Assert.Equal(links, run.Items()[0].Links.Select(link => link.Item));
    }

    [Theory]
    [InlineData("false", "f:a.txt f_1:b.csv f_1_1:c.txt f_2:d.txt")]
    [InlineData("true", "f:a.txt f_1:b.csv")]
    public async Task Files_get_distinct_names(string onlyUnique, string expected)
    {
        var run = await TestWorkflow.RunNodeAsync(
            "aggregate",
            1,
            $"{{aggregate: 'aggregateAllItemData', options: {{includeBinaries: true, keepOnlyUnique: {onlyUnique}}}}}",
            WithFile("f", "a.txt"),
            WithFile("f", "b.csv"),
            WithFile("f_1", "c.txt"),
            WithFile("f", "d.txt"));

        Assert.Equal(expected.Split(' '), run.Items()[0].Binary!.Select(each => $"{each.Key}:{each.Value.FileName}"));
    }

    [Fact]
    public async Task Two_lists_of_one_name_are_refused()
    {
        var run = await TestWorkflow.RunNodeAsync(
            "aggregate",
            1,
            "{fieldsToAggregate: {fieldToAggregate: [{fieldToAggregate: 'a'}, {fieldToAggregate: 'a'}]}}");

        run.AssertError("both be named \"a\"");
    }

    private static Item WithFile(string property, string name) =>
        new Item([]).WithFile(property, BinaryData.Create("hi"u8.ToArray(), name));
}
