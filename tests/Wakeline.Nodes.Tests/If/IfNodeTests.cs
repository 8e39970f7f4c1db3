using Wakeline.Workflows;
using static Wakeline.Nodes.Tests.Routing.Conditions;

namespace Wakeline.Nodes.Tests.If;

public class IfNodeTests
{
    private static readonly string IsA = Row("$json.v", "string equals", "`a`");

    [Fact]
    public async Task Items_are_divided_and_keep_their_links()
    {
        var run = await TestWorkflow.RunNodeAsync("if", 2.2, Of(IsA), "[{v: 'b'}, {v: 'a'}]");

        run.AssertOutput("[{v: 'a'}]");
        run.AssertOutput("[{v: 'b'}]", output: 1);
        Assert.Equal([new ItemLink(1)], run.Items()[0].Links);
    }

    [Theory]
    [InlineData("and", 0)]
    [InlineData("or", 1)]
    public async Task Without_conditions_only_and_holds(string combinator, int output) =>
        (await TestWorkflow.RunNodeAsync("if", 2.2, Of("", Strict, combinator))).AssertOutput("[{}]", output: output);

    [Fact]
    public async Task Wrong_type_counts_only_where_the_answer_needs_it()
    {
        var parameters = Of($"{IsA}, {Row("$json.v", "number gt", "1")}", Strict, "or");

        (await TestWorkflow.RunNodeAsync("if", 2.2, parameters, "[{v: 'a'}]")).AssertOutput("[{v: 'a'}]");
        (await TestWorkflow.RunNodeAsync("if", 2.2, parameters, "[{v: 'b'}]"))
            .AssertError("Condition 2: the left value must be of type number, but is the string \"b\".");
    }

    [Fact]
    public async Task Broken_expression_counts_wherever_it_stands()
    {
        var parameters = Of($"{IsA}, {Row("$(`Nowhere`).item", "any exists")}", Strict, "or");

        (await TestWorkflow.RunNodeAsync("if", 2.2, parameters, "[{v: 'a'}]")).AssertError("Nowhere");
    }

    [Theory]
    [InlineData("continueRegularOutput")]
    [InlineData("continueErrorOutput")]
    public async Task Failed_item_is_false_in_a_node_that_continues(string onError)
    {
        var run = await TestWorkflow.RunNodeAsync("if", 2.2, Of(IsA), "[{v: 5}]", $"{{onError: '{onError}'}}");

        run.AssertOutput("[{v: 5}]", output: 1);
    }

    [Theory]
    [InlineData("number", "`5`", "equal", "5", false)]
    [InlineData("string", "null", "notEqual", "undefined", true)]
    [InlineData("number", "`10`", "smaller", "`5`", true)]
    [InlineData("number", "`10`", "smaller", "5", false)]
    [InlineData("number", "undefined", "largerEqual", "0", true)]
    [InlineData("number", "`a`", "smallerEqual", "5", false)]
    [InlineData("string", "[5]", "contains", "5", true)]
    [InlineData("string", "`ab`", "notContains", "0", false)]
    [InlineData("string", "`ab`", "startsWith", "`a`", true)]
    [InlineData("string", "`ab`", "notEndsWith", "`b`", false)]
    [InlineData("string", "`ab`", "regex", "`/^A/i`", true)]
    [InlineData("string", "{}", "isEmpty", "0", true)]
    [InlineData("number", "0", "isNotEmpty", "0", true)]
    [InlineData("dateTime", "1704153600001", "after", "`2024-01-02T00:00:00Z`", true)]
    public async Task Version_1_compares_as_JavaScript_does(
        string type, string left, string operation, string right, bool expected)
    {
        var row = $"{{value1: '{Expression(left)}', operation: '{operation}', value2: '{Expression(right)}'}}";

        var run = await TestWorkflow.RunNodeAsync("if", 1, $"{{conditions: {{{type}: [{row}]}}}}");

        run.AssertOutput("[{}]", output: expected ? 0 : 1);
    }

    [Theory]
    [InlineData("all", 1)]
    [InlineData("any", 0)]
    public async Task Version_1_combines_rows_of_all_types(string combination, int output)
    {
        var run = await TestWorkflow.RunNodeAsync(
            "if", 1, $"{{combineOperation: '{combination}', conditions: {{boolean: [{{}}], number: [{{}}]}}}}");

        run.AssertOutput("[{}]", output: output);
    }
}
