using Wakeline.Nodes.Merge;
using Wakeline.Nodes.Tests.Matching;
using Wakeline.Workflows;

namespace Wakeline.Nodes.Tests.Merge;

public class MergeNodeTests
{
    private const string ByPosition = "mode: 'combine', combineBy: 'combineByPosition', ";
    private const string Suffixes = "options: {clashHandling: {values: {resolveClash: 'addSuffix'}}}";
    private const string PreferFirst = "options: {clashHandling: {values: {resolveClash: 'preferInput1'}}}";

    [Theory]
    [InlineData(3.2, "", "[{a: 1, n: 1}, {a: 2}, {n: 2}]")]
    [InlineData(3.2, ByPosition, "[{a: 1, n: 2}]")]
    [InlineData(3.2, ByPosition + PreferFirst, "[{a: 1, n: 1}]")]
    [InlineData(3.2, ByPosition + Suffixes, "[{a_1: 1, n_1: 1, n_2: 2, n: 2}]")]
    [InlineData(3.2, ByPosition + "options: {includeUnpaired: true}", "[{a: 1, n: 2}, {a: 2}]")]
    [InlineData(3.2, "mode: 'combine', combineBy: 'combineAll'", "[{a: 1, n: 2}, {a: 2, n: 2}]")]
    [InlineData(3.2, "mode: 'chooseBranch', useDataOfInput: 2", "[{n: 2}]")]
    [InlineData(3.2, "mode: 'chooseBranch', output: 'empty'", "[{}]")]
    [InlineData(2.1, "mode: 'combine', combinationMode: 'mergeByPosition', " + Suffixes, "[{a_1: 1, n_1: 1, n_2: 2}]")]
    [InlineData(2.1, "mode: 'combine', combinationMode: 'multiplex', " + PreferFirst, "[{a: 1, n: 1}, {a: 2, n: 2}]")]
    [InlineData(2.1, "mode: 'chooseBranch', output: 'input2'", "[{n: 2}]")]
    [InlineData(1, "mode: 'mergeByIndex'", "[{a: 1, n: 2}, {a: 2}]")]
    [InlineData(1, "mode: 'mergeByIndex', join: 'inner'", "[{a: 1, n: 2}]")]
    [InlineData(1, "mode: 'multiplex'", "[{a: 1, n: 2}, {a: 2, n: 2}]")]
    [InlineData(1, "mode: 'passThrough', output: 'input2'", "[{n: 2}]")]
    [InlineData(1, "mode: 'wait'", "[{}]")]
    public async Task Mode_gives_what_n8n_gives(double version, string settings, string expected) =>
        (await SeveralInputs.RunAsync("merge", version, $"{{{settings}}}", "[{a: 1, n: 1}, {a: 2}]", "[{n: 2}]"))
            .AssertOutput(expected);

    [Theory]
    [InlineData("mode: 'keepKeyMatches'", "[{id: '1', e: '', n: 'a'}]")]
    [InlineData("mode: 'removeKeyMatches'", "[{id: 0}, {}]")]
    [InlineData("mode: 'mergeByKey'", "[{id: '1', e: 'E', n: 'c', w: 1}, {id: 0}]")]
    [InlineData("mode: 'mergeByKey', overwrite: 'blank'", "[{id: '1', e: 'E', n: 'a', w: 1}, {id: 0}]")]
    [InlineData("mode: 'mergeByKey', overwrite: 'undefined'", "[{id: '1', e: '', n: 'a', w: 1}, {id: 0}]")]
    public async Task Version_1_matches_keys_as_text(string settings, string expected)
    {
        var run = await SeveralInputs.RunAsync(
            "merge",
            1,
            $"{{propertyName1: 'id', propertyName2: 'k', {settings}}}",
            "[{id: '1', e: '', n: 'a'}, {id: 0}, {}]",
            "[{k: 1, n: 'b'}, {k: 1, e: 'E', n: 'c', w: 1}, {k: 0}]");

        run.AssertOutput(expected);
    }

    [Fact]
    public async Task Any_of_three_inputs_can_win()
    {
        const string PreferSecond = "options: {clashHandling: {values: {resolveClash: 'preferInput2'}}}";

        var run = await SeveralInputs.RunAsync(
            "merge", 3.2, $"{{numberInputs: 3, {ByPosition}{PreferSecond}}}", "[{n: 1}]", "[{n: 2}]", "[{n: 3, c: 1}]");

        run.AssertOutput("[{n: 2, c: 1}]");
        Assert.Equal([0, 1, 2], run.Items()[0].Links.Select(link => link.Input));
    }

    [Theory]
    [InlineData(2.1, "mode: 'combine', combinationMode: 'mergeByPosition'", "[{n: 1}]")]
    [InlineData(3, ByPosition, "[]")]
    public async Task Empty_input_ends_positions_from_version_3(double version, string mode, string expected) =>
        (await SeveralInputs.RunAsync("merge", version, $"{{{mode}}}", "[]", "[{n: 1}]")).AssertOutput(expected);

    [Fact]
    public async Task Choosing_a_branch_waits_for_both()
    {
        var run = await new TestWorkflow()
            .Then("If", "if", 2.2)
            .Then("Merge", "merge", 3.2, "{mode: 'chooseBranch'}")
            .Connect("If", "Merge", output: 1, input: 1)
            .RunAsync();

        Assert.Equal(["Start", "If"], run.Order);
    }

    [Fact]
    public void Files_of_both_items_are_kept_and_the_later_wins()
    {
        var (early, late) = (new BinaryData(default, "text/plain"), new BinaryData(default, "text/csv"));

        var item = Blend.Shallow.Of(
            new Item([]).WithFile("a", early).WithFile("b", early),
            new Item([]).WithFile("b", late));

        Assert.Equal([early, late], item.Binary!.Values);
    }

    [Fact]
    public void Sql_is_reported_as_not_implemented() => Assert.Contains(
        new TestWorkflow().Then("Merge", "merge", 3.2, "{mode: 'combineBySql'}").Check(),
        problem => problem.StartsWith("not_implemented: The mode \"combineBySql\"", StringComparison.Ordinal));
}
