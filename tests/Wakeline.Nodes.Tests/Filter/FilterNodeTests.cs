using static Wakeline.Nodes.Tests.Routing.Conditions;

namespace Wakeline.Nodes.Tests.Filter;

public class FilterNodeTests
{
    [Fact]
    public async Task Only_kept_items_go_on_but_the_others_are_recorded()
    {
        var run = await new TestWorkflow()
            .Then("Filter", "filter", 2.2, Of(Row("$json.n", "number gt", "1")))
            .Then("Next", "noOp", 1)
            .RunAsync("[{n: 1}, {n: 2}]");

        run.AssertOutput("[{n: 2}]");
        run.AssertOutput("[{n: 1}]", "Filter", output: 1);
    }

    [Fact]
    public async Task Dropped_items_do_not_reach_the_error_output()
    {
        var run = await TestWorkflow.RunNodeAsync(
            "filter", 2.2, Of(Row("$json.n", "number gt", "1")), "[{n: 1}]", "{onError: 'continueErrorOutput'}");

        run.AssertOutput("[]", output: 1);
    }

    [Theory]
    [InlineData("AND", "[]")]
    [InlineData("OR", "[{v: 'a'}, {v: 5}]")]
    public async Task Version_1_combines_its_rows(string combination, string expected)
    {
        const string Rows = "{string: [{value1: '={{ $json.v }}', value2: 'a'}], "
            + "number: [{value1: '={{ $json.v }}', operation: 'equal', value2: 5}]}";

        var run = await TestWorkflow.RunNodeAsync(
            "filter", 1, $"{{combineConditions: '{combination}', conditions: {Rows}}}", "[{v: 'a'}, {v: 5}, {v: '5'}]");

        run.AssertOutput(expected);
    }
}
