using System.Text.Json.Nodes;
using Wakeline.Nodes.RemoveDuplicates;

namespace Wakeline.Nodes.Tests.RemoveDuplicates;

public class HistoryTests
{
    private const string Clear = "{operation: 'clearDeduplicationHistory', options: {scope: 'workflow'}}";
    private const string ByValue = "dedupeValue: '={{ $json.a }}'";
    private const string ByNumber =
        "logic: 'removeItemsUpToStoredIncrementalKey', incrementalDedupeValue: '={{ $json.a }}'";

    private const string ByDate = "logic: 'removeItemsUpToStoredDate', dateDedupeValue: '={{ $json.a }}'";

    [Theory]
    [InlineData(ByValue, "'b', 1", "'b', 'c', '1', 'c'", "'c', 'c'", "'1', 'b'")]
    [InlineData(ByValue, "{x: 1}", "{x: 2}, {x: 1}", "{x: 2}", "{x: 1}")]
    [InlineData(ByNumber, "5, 3", "4, 5, 7, '6'", "'6', 7", "4, 5")]
    [InlineData(ByDate, "'2024-01-02T00:00Z'", "'2024-01-02T01:00+0100', '2025'", "'2025'", "'2024-01-02T01:00+0100'")]
    public async Task Items_seen_before_are_discarded(string logic, string first, string then, string kept, string rest)
    {
        var run = await new TestWorkflow { RestartsAfterEachNode = true }
            .Source("A", Items(first)).Then("First", "removeDuplicates", 2, Seen(logic))
            .Source("B", Items(then)).Then("Second", "removeDuplicates", 2, Seen(logic))
            .RunAsync();

        run.AssertOutput(Items(kept));
        run.AssertOutput(Items(rest), output: 1);
    }

    [Theory]
    [InlineData("workflow", "node", "[{a: 1}]")]
    [InlineData("workflow", "workflow", "[]")]
    [InlineData("node", "node", "[{a: 1}]")]
    public async Task History_is_shared_only_in_the_scope_of_the_workflow(string first, string second, string kept)
    {
        var run = await new TestWorkflow()
            .Then("First", "removeDuplicates", 2, Seen(ByValue, first))
            .Then("Second", "removeDuplicates", 2, Seen(ByValue, second))
            .RunAsync("[{a: 1}]");

        run.AssertOutput(kept);
    }

    [Fact]
    public async Task Cleared_history_forgets_its_values_and_its_logic()
    {
        var run = await new TestWorkflow()
            .Then("First", "removeDuplicates", 2, Seen(ByValue))
            .Then("Clear", "removeDuplicates", 2, Clear)
            .Then("Second", "removeDuplicates", 2, Seen(ByNumber))
            .RunAsync("[{a: 1}]");

        run.AssertOutput("[{a: 1}]");
    }

    [Fact]
    public async Task History_of_another_logic_is_refused()
    {
        var run = await new TestWorkflow()
            .Then("First", "removeDuplicates", 2, Seen(ByValue))
            .Then("Second", "removeDuplicates", 2, Seen(ByNumber))
            .RunAsync("[{a: 1}]");

        run.AssertError("made with another \"logic\"");
    }

    [Theory]
    [InlineData(ByNumber, "1, null", "is blank for item 1")]
    [InlineData(ByNumber, "'x'", "must be of type number")]
    [InlineData(ByDate, "'x'", "dateDedupeValue")]
    public async Task Value_that_has_no_position_fails(string logic, string values, string words) =>
        (await TestWorkflow.RunNodeAsync("removeDuplicates", 2, Seen(logic), Items(values))).AssertError(words);

    [Fact]
    public void Full_history_forgets_what_was_seen_longest_ago_even_after_saving()
    {
        var staticData = new JsonObject();
        new History(staticData).Remember(["a", "b"], size: 2);
        new History(staticData).Remember(["a", "c"], size: 2);

        var reloaded = new History(JsonNode.Parse(staticData.ToJsonString())!.AsObject());

        Assert.Equal([false, true, false], reloaded.Remember(["a", "b", "c"], size: 3));
    }

    [Fact]
    public async Task Input_larger_than_the_history_fails()
    {
        var run = await TestWorkflow.RunNodeAsync(
            "removeDuplicates",
            2,
            $"{{operation: 'removeItemsSeenInPreviousExecutions', {ByValue}, options: {{historySize: 2}}}}",
            Items("1, 2, 3"));

        run.AssertError("the history holds only 2");
    }

    private static string Seen(string logic, string scope = "workflow") =>
        $"{{operation: 'removeItemsSeenInPreviousExecutions', {logic}, options: {{scope: '{scope}'}}}}";

    private static string Items(string values) =>
        $"[{string.Join(',', values.Split(", ").Select(value => $"{{a: {value}}}"))}]";
}
