using CsCheck;
using Wakeline.Nodes.Sort;

namespace Wakeline.Nodes.Tests.Sort;

public class SortNodeTests
{
    [Theory]
    [InlineData("'b', 'A', 'a', 'B', 'é', '10', '9'", "ascending", new[] { 5, 6, 1, 2, 0, 3, 4 })]
    [InlineData("'b', 'A', 'a', 'B'", "descending", new[] { 0, 3, 1, 2 })]
    [InlineData("10, 9, -1.5", "ascending", new[] { 2, 1, 0 })]
    [InlineData("9007199254740993, 9007199254740992", "ascending", new[] { 1, 0 })]
    [InlineData("3, null, 1, -1, 0, null", "ascending", new[] { 3, 1, 4, 5, 2, 0 })]
    [InlineData("3, null, 1, -1, 0, null", "descending", new[] { 0, 2, 5, 4, 1, 3 })]
    [InlineData("3, ?, 1, 2, ?, 0", "ascending", new[] { 0, 1, 2, 3, 4, 5 })]
    [InlineData("'c', null, 'a', 'b', null, 'd'", "descending", new[] { 5, 4, 3, 2, 1, 0 })]
    public async Task Values_are_ordered_as_in_n8n(string values, string order, int[] expected)
    {
        var input = values.Split(", ").Select(value => value == "?" ? "{}" : $"{{a: {value}}}");

        Assert.Equal(expected, await SortAsync(By($"{{fieldName: 'a', order: '{order}'}}"), input));
    }

    [Fact]
    public async Task Later_fields_break_ties()
    {
        var order = await SortAsync(
            By("{fieldName: 'u.v', order: 'descending'}, {fieldName: 'a'}"),
            ["{a: 1, u: {v: 1}}", "{a: 0, u: {v: 1}}", "{a: 1, u: {v: 2}}"]);

        Assert.Equal([2, 1, 0], order);
    }

    [Fact]
    public async Task Long_list_of_mixed_values_gets_a_true_order()
    {
        var input = Enumerable.Range(0, 90)
            .Select(i => (i % 3) switch { 0 => "{a: 'x'}", 1 => $"{{a: -{i}}}", _ => "{}" });

        var order = await SortAsync(By("{fieldName: 'a'}"), input);

        var thirds = Enumerable.Range(0, 90).ToLookup(i => i % 3);
        Assert.Equal([.. thirds[2], .. thirds[1].Reverse(), .. thirds[0]], order);
    }

    [Fact]
    public void Short_sort_is_a_stable_sort() => Gen.Int[0, 9].Array[0, ShortSort.MaxCount].ForAll(values =>
        Assert.Equal(
            Enumerable.Range(0, values.Length).OrderBy(index => values[index]),
            ShortSort.Order(values.Length, (a, b) => values[a] - values[b])));

    [Fact]
    public async Task Random_order_keeps_every_item()
    {
        var order = await SortAsync("{type: 'random'}", Enumerable.Repeat("{}", 100));

        Assert.NotEqual(Enumerable.Range(0, 100), order);
        Assert.Equal(Enumerable.Range(0, 100), order.Order());
    }

    [Theory]
    [InlineData("{type: 'code'}", new[] { 2, 0, 1 })]
    [InlineData("{type: 'code', code: 'f = \"myField\"; return b.json[f] - a.json[f] // down'}", new[] { 1, 0, 2 })]
    public async Task Code_compares_two_items(string parameters, int[] expected) =>
        Assert.Equal(expected, await SortAsync(parameters, ["{myField: 2}", "{myField: 3}", "{myField: 1}"]));

    [Theory]
    [InlineData("{}", "no field to sort by")]
    [InlineData("{sortFieldsUi: {sortField: [{fieldName: 'z'}]}}", "No item has the field \"z\"")]
    [InlineData("{type: 'code', code: 'a.json.a - b.json.a'}", "returns nothing")]
    [InlineData("{type: 'code', code: 'let x;\\nreturn a.json.z.z'}", "line 2")]
    public async Task Faulty_setup_fails(string parameters, string words) =>
        (await TestWorkflow.RunNodeAsync("sort", 1, parameters, "[{a: 1}, {a: 2}]")).AssertError(words);

    private static string By(string fields) => $"{{sortFieldsUi: {{sortField: [{fields}]}}}}";

    private static async Task<int[]> SortAsync(string parameters, IEnumerable<string> input)
    {
        var run = await TestWorkflow.RunNodeAsync("sort", 1, parameters, $"[{string.Join(',', input)}]");
        return [.. run.Items().Select(item => item.Links.Single().Item)];
    }
}
