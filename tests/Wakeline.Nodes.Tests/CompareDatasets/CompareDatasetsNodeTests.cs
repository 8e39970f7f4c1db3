using Wakeline.Nodes.Tests.Matching;

namespace Wakeline.Nodes.Tests.CompareDatasets;

public class CompareDatasetsNodeTests
{
    private const string ById = "mergeByFields: {values: [{field1: 'id', field2: 'id'}]}";
    private const int Same = 1;
    private const int Different = 2;

    [Fact]
    public async Task Items_are_sorted_into_four_outputs_and_blank_ones_dropped()
    {
        var run = await CompareAsync(
            2.3, "", "[{id: 1}, {id: 2, n: 1}, {id: 3, n: 1}, {}]", "[{id: 4}, {id: 3, m: 2}, {n: 1, id: 2}]");

        run.AssertOutput("[{id: 1}]");
        run.AssertOutput("[{id: 2, n: 1}]", output: Same);
        run.AssertOutput(
            "[{keys: {id: 3}, same: {id: 3}, different: {n: {inputA: 1, inputB: null}, m: {inputA: null, inputB: 2}}}]",
            output: Different);
        run.AssertOutput("[{id: 4}]", output: 3);
    }

    [Theory]
    [InlineData(2, "", "{id: 1, n: 'b', m: 2}")]
    [InlineData(2.3, "resolve: 'preferInput1'", "{id: 1, n: 'a', m: 0}")]
    [InlineData(2.3, "resolve: 'mix', exceptWhenMix: 'n, ghost'", "{id: 1, n: 'b', m: 0, ghost: null}")]
    [InlineData(2.3, "resolve: 'mix', preferWhenMix: 'input2', exceptWhenMix: 'n'", "{id: 1, n: 'a', m: 2}")]
    [InlineData(
        1,
        "resolve: 'includeBoth'",
        "{keys: {id: 1}, same: {id: 1}, different: {n: {input1: 'a', input2: 'b'}, m: {input1: null, input2: 2}}}")]
    public async Task Difference_is_resolved_as_chosen(double version, string settings, string expected) =>
        (await CompareAsync(version, settings, "[{id: 1, n: 'a', m: 0}]", "[{id: 1, n: 'b', m: 2}]"))
            .AssertOutput($"[{expected}]", output: Different);

    [Fact]
    public async Task Skipped_fields_do_not_count_but_are_shown()
    {
        var run = await CompareAsync(
            2.3,
            "options: {skipFields: 'n, o.q'}",
            "[{id: 1, n: 1, o: {p: 1, q: 1}}, {id: 2, n: 1, o: {q: 1}}]",
            "[{id: 1, n: 2, o: {p: 2, q: 2}}, {id: 2, n: 2, o: {q: 2}}]");

        run.AssertOutput("[{id: 2, n: 1, o: {q: 1}}]", output: Same);
        run.AssertOutput(
            """
            [{keys: {id: 1}, same: {id: 1}, different: {o: {inputA: {p: 1}, inputB: {p: 2}}},
              skipped: {n: {inputA: 1, inputB: 2}, o: {inputA: {q: 1}, inputB: {q: 2}}}}]
            """,
            output: Different);
    }

    [Fact]
    public async Task Skipped_field_is_shown_even_if_one_item_lacks_its_parent()
    {
        var run = await CompareAsync(2.3, "options: {skipFields: 'o.q'}", "[{id: 1}]", "[{id: 1, o: {p: 1, q: 1}}]");

        run.AssertOutput(
            """
            [{keys: {id: 1}, same: {id: 1}, different: {o: {inputA: null, inputB: {p: 1}}},
              skipped: {o: {inputA: {}, inputB: {q: 1}}}}]
            """,
            output: Different);
    }

    [Theory]
    [InlineData(2.3, "fuzzyCompare: true", "[{id: '1', z: 0}]")]
    [InlineData(2.3, "fuzzyCompare: true, resolve: 'preferInput2'", "[{id: 1, z: null, extra: 1}]")]
    [InlineData(1, "options: {fuzzyCompare: true}", "[]")]
    public async Task Fuzzy_null_is_zero_from_version_2(double version, string settings, string same) =>
        (await CompareAsync(version, settings, "[{id: '1', z: 0}]", "[{id: 1, z: null, extra: 1}]"))
            .AssertOutput(same, output: Same);

    [Theory]
    [InlineData("first", "[]", "[{id: 1, n: 1}, {id: 1, n: 1}]")]
    [InlineData("all", "[{id: 1, n: 1}]", "[]")]
    public async Task Further_matches_are_compared_only_on_request(string matches, string same, string onlyInB)
    {
        var run = await CompareAsync(
            2.3,
            $"options: {{multipleMatches: '{matches}'}}",
            "[{id: 1, n: 1}]",
            "[{id: 1, n: 2}, {id: 1, n: 1}, {id: 1, n: 1}]");

        run.AssertOutput(same, output: Same);
        run.AssertOutput(onlyInB, output: 3);
    }

    [Fact]
    public async Task Field_that_no_item_has_fails_versions_before_2_2()
    {
        (await CompareAsync(2.1, "", "[{id: 1}]", "[{x: 1}]")).AssertError("No item of input 2 has the field \"id\".");
        (await CompareAsync(2.2, "", "[{id: 1}]", "[{x: 1}]")).AssertOutput("[{x: 1}]", output: 3);
    }

    private static Task<TestRun> CompareAsync(double version, string settings, string a, string b) =>
        SeveralInputs.RunAsync("compareDatasets", version, $"{{{ById}, {settings}}}", a, b);
}
