namespace Wakeline.Nodes.Tests.ItemLists;

public class ItemListsNodeTests
{
    private const string Split = "{fieldToSplitOut: 'a'}";
    private const string GatherZ =
        "{operation: 'aggregateItems', fieldsToAggregate: {fieldToAggregate: [{fieldToAggregate: 'z'}]}}";

    private const string Maximum =
        "{operation: 'summarize', fieldsToSummarize: {values: [{aggregation: 'max', field: 'u.v'}]}}";

    [Theory]
    [InlineData(1, Split, "[{a: [1, null]}]", "[{a: 1}, {}]")]
    [InlineData(2, Split, "[{a: {x: 1, y: null}}]", "[{a: 1}, {a: null}]")]
    [InlineData(2.1, Split, "[{}]", "[]")]
    [InlineData(2.2, Split, "[{a: 's'}]", "[{a: 's'}]")]
    [InlineData(2.2, GatherZ, "[{}]", "[{z: []}]")]
    [InlineData(1, Maximum, "[{u: {v: 1}}, {u: {v: '2'}}]", "[{'max_u.v': 1}]")]
    [InlineData(2, Maximum, "[{u: {v: 1}}, {u: {v: '2'}}]", "[{max_u_v: 1}]")]
    [InlineData(3, Maximum, "[{u: {v: 1}}, {u: {v: '2'}}]", "[{max_u_v: '2'}]")]
    [InlineData(3.1, "{operation: 'removeDuplicates'}", "[{a: 1}, {a: '1'}, {a: 1}]", "[{a: 1}, {a: '1'}]")]
    [InlineData(3, "{operation: 'limit', keep: 'lastItems'}", "[{a: 1}, {a: 2}]", "[{a: 2}]")]
    [InlineData(3, "{operation: 'concatenateItems', aggregate: 'aggregateAllItemData'}", "[{}]", "[{data: [{}]}]")]
    [InlineData(
        1,
        "{operation: 'sort', sortFieldsUi: {sortField: [{fieldName: 'a'}]}}",
        "[{a: 2}, {a: 1}]",
        "[{a: 1}, {a: 2}]")]
    [InlineData(
        2,
        "{operation: 'removeDuplicates', compare: 'selectedFields', fieldsToCompare: {fields: [{fieldName: 'a,b'}]}}",
        "[{'a,b': 1, c: 1}, {'a,b': 1, c: 2}]",
        "[{'a,b': 1, c: 1}]")]
    [InlineData(
        3.1,
        "{operation: 'summarize', fieldsToSummarize: {values: [{field: 'a'}]}, fieldsToSplitBy: 'a'}",
        "[{a: 'x'}, {a: 10}, {a: 9}]",
        "[{a: '9', count_a: 1}, {a: '10', count_a: 1}, {a: 'x', count_a: 1}]")]
    [InlineData(
        2,
        "{operation: 'aggregateItems', fieldsToAggregate: {fieldToAggregate: [{fieldToAggregate: 'z'}]}, "
        + "options: {keepMissing: true}}",
        "[{}, {}]",
        "[{z: [null, null]}]")]
    public async Task Each_version_keeps_its_rules(double version, string parameters, string input, string expected) =>
        (await TestWorkflow.RunNodeAsync("itemLists", version, parameters, input)).AssertOutput(expected);

    [Theory]
    [InlineData(1, Split, "[{a: {x: 1}}]", "is of type object")]
    [InlineData(2, Split, "[{}]", "Item 0 has no field \"a\"")]
    [InlineData(2.1, Split, "[{a: 's'}]", "is of type string")]
    [InlineData(2, GatherZ, "[{}]", "No item has the field \"z\"")]
    [InlineData(2, Maximum, "[{}]", "No item has the field \"u.v\"")]
    [InlineData(3, "{operation: 'removeDuplicates'}", "[{a: 1}, {a: null}]", "is of type null")]
    public async Task Old_versions_are_stricter(double version, string parameters, string input, string words) =>
        (await TestWorkflow.RunNodeAsync("itemLists", version, parameters, input)).AssertError(words);
}
