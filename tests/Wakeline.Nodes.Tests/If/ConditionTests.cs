using static Wakeline.Nodes.Tests.Routing.Conditions;

namespace Wakeline.Nodes.Tests.If;

public class ConditionTests
{
    [Theory]
    [InlineData("`ab`", "string equals", "`ab`", true)]
    [InlineData("`ab`", "string equals", "`AB`", false)]
    [InlineData("undefined", "string equals", "``", true)]
    [InlineData("null", "string notEquals", "`a`", true)]
    [InlineData("`abc`", "string contains", "`b`", true)]
    [InlineData("`abc`", "string notContains", "null", false)]
    [InlineData("`abc`", "string startsWith", "`b`", false)]
    [InlineData("`abc`", "string notStartsWith", "`b`", true)]
    [InlineData("`abc`", "string endsWith", "`bc`", true)]
    [InlineData("`abc`", "string notEndsWith", "`bc`", false)]
    [InlineData("`abc`", "string regex", "`/^A/i`", true)]
    [InlineData("`abc`", "string notRegex", "`^A`", true)]
    [InlineData("``", "string exists", null, true)]
    [InlineData("null", "string notExists", null, true)]
    [InlineData("` `", "string empty", null, false)]
    [InlineData("0", "number notEmpty", null, true)]
    [InlineData("NaN", "number empty", null, true)]
    [InlineData("5", "number equals", "5.0", true)]
    [InlineData("null", "number equals", "0", false)]
    [InlineData("null", "number notEquals", "undefined", true)]
    [InlineData("5", "number gt", "5", false)]
    [InlineData("5", "number gte", "5", true)]
    [InlineData("null", "number lt", "5", true)]
    [InlineData("undefined", "number lte", "5", false)]
    [InlineData("true", "boolean true", null, true)]
    [InlineData("undefined", "boolean false", null, true)]
    [InlineData("null", "boolean equals", "false", false)]
    [InlineData("true", "boolean notEquals", "false", true)]
    [InlineData("`2024-01-02`", "dateTime equals", "`2024-01-02T01:00:00+01:00`", true)]
    [InlineData("null", "dateTime notEquals", "`2024-01-02`", false)]
    [InlineData("DateTime.utc(2024, 1, 3)", "dateTime after", "`Jan 2, 2024`", true)]
    [InlineData("`2024-01-02`", "dateTime before", "`2024-01-02`", false)]
    [InlineData("`2024-01-02`", "dateTime beforeOrEquals", "`2024-01-02`", true)]
    [InlineData("`2024-01-01`", "dateTime afterOrEquals", "`2024-01-02`", false)]
    [InlineData("[`A`, 5]", "array contains any", "5", true)]
    [InlineData("[`A`, 5]", "array contains any", "`5`", false)]
    [InlineData("[[5]]", "array notContains any", "[5]", true)]
    [InlineData("undefined", "array lengthEquals number", "0", true)]
    [InlineData("[1]", "array lengthNotEquals number", "1", false)]
    [InlineData("[1]", "array lengthGt number", "1", false)]
    [InlineData("[1]", "array lengthGte number", "1", true)]
    [InlineData("[1]", "array lengthLt number", "2", true)]
    [InlineData("[1]", "array lengthLte number", "0", false)]
    [InlineData("[]", "array empty", null, true)]
    [InlineData("{a: null}", "object notEmpty", null, true)]
    [InlineData("5", "any exists", null, true)]
    [InlineData("0", "number smaller", "5", false)]
    public async Task Operator_gives_what_n8n_gives(string left, string test, string? right, bool expected) =>
        Assert.Equal(expected, await HoldsAsync(Of(Row(left, test, right))));

    [Theory]
    [InlineData("`5`", "number equals", "5")]
    [InlineData("[1, `a`]", "string equals", "`[1,\"a\"]`")]
    [InlineData("`junk`", "boolean true", null)]
    [InlineData("`[1]`", "array lengthEquals number", "`1`")]
    [InlineData("`{\"a\": 1}`", "object notEmpty", null)]
    public async Task Other_type_is_converted_only_when_loose(string left, string test, string? right)
    {
        Assert.True(await HoldsAsync(Of(Row(left, test, right), Loose)));
        (await TestWorkflow.RunNodeAsync("if", 2.2, Of(Row(left, test, right)))).AssertError("let the node convert");
    }

    [Theory]
    [InlineData("`false`", "boolean false", null, 1, false)]
    [InlineData("`false`", "boolean false", null, 2, true)]
    [InlineData("``", "number equals", "0", 2, true)]
    [InlineData("``", "number equals", "0", 3, false)]
    [InlineData("[]", "number empty", null, 3, true)]
    public async Task Conversion_follows_the_filters_version(
        string left, string test, string? right, int version, bool expected) =>
        Assert.Equal(
            expected,
            await HoldsAsync(Of(Row(left, test, right), $"{{typeValidation: 'loose', version: {version}}}")));

    [Theory]
    [InlineData("`Éa`", "string equals", "`éA`", true)]
    [InlineData("[`A`]", "array contains any", "`a`", true)]
    [InlineData("`ABC`", "string regex", "`^abc$`", true)]
    [InlineData("`ABC`", "string regex", "`^[A-Z]+$`", false)]
    public async Task Ignoring_case_lowers_all_but_patterns(string left, string test, string right, bool holds) =>
        Assert.Equal(holds, await HoldsAsync(Of(Row(left, test, right), "{caseSensitive: false}")));

    [Fact]
    public async Task Date_without_an_offset_is_in_the_workflows_zone()
    {
        var run = await new TestWorkflow { Settings = "{timezone: 'America/New_York'}" }
            .Then("If", "if", 2.2, Of(Row("`2024-01-02T00:00:00`", "dateTime equals", "`2024-01-02T05:00:00Z`")))
            .RunAsync();

        run.AssertOutput("[{}]");
    }

    [Fact]
    public async Task Long_ids_are_compared_by_all_their_digits()
    {
        var run = await TestWorkflow.RunNodeAsync(
            "if", 2.2, Of(Row("$json.a", "number equals", "$json.b")), "[{a: 9007199254740993, b: 9007199254740992}]");

        Assert.Single(run.Items(output: 1));
    }

    private static async Task<bool> HoldsAsync(string parameters) =>
        (await TestWorkflow.RunNodeAsync("if", 2.3, parameters)).Items().Count == 1;
}
