using static Wakeline.Nodes.Tests.Routing.Conditions;

namespace Wakeline.Nodes.Tests.Switch;

public class SwitchNodeTests
{
    private const string Input = "[{n: 9}, {n: 3}, {n: 0}]";

    [Theory]
    [InlineData("{}", "[{n: 9}]", "[{n: 3}]", "[]")]
    [InlineData("{fallbackOutput: 'extra'}", "[{n: 9}]", "[{n: 3}]", "[{n: 0}]")]
    [InlineData("{fallbackOutput: 0}", "[{n: 9}, {n: 0}]", "[{n: 3}]", "[]")]
    [InlineData("{allMatchingOutputs: true, fallbackOutput: 'extra'}", "[{n: 9}]", "[{n: 9}, {n: 3}]", "[{n: 0}]")]
    public async Task Items_go_to_their_rules_or_the_fallback(string options, string first, string second, string third)
    {
        var rules = $"{Of(Row("$json.n", "number gt", "5"))}, {Of(Row("$json.n", "number gt", "1"))}";

        var run = await TestWorkflow.RunNodeAsync(
            "switch", 3.2, $"{{rules: {{values: [{rules}]}}, options: {options}}}", Input);

        run.AssertOutput(first);
        run.AssertOutput(second, output: 1);
        run.AssertOutput(third, output: 2);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3.4)]
    public async Task Expression_names_the_output(double version)
    {
        var run = await TestWorkflow.RunNodeAsync(
            "switch", version, "{mode: 'expression', output: '={{ $json.n }}'}", "[{n: 3}, {n: '1'}]");

        run.AssertOutput("[{n: '1'}]", output: 1);
        run.AssertOutput("[{n: 3}]", output: 3);
    }

    [Theory]
    [InlineData("{n: 2}", "There is no output 2. Use 0 to 1.")]
    [InlineData("{n: 0.5}", "is 0.5, which is not the number of an output")]
    [InlineData("{}", "is blank, which is not the number of an output")]
    public async Task Output_that_does_not_exist_fails_the_node(string item, string message)
    {
        var run = await TestWorkflow.RunNodeAsync(
            "switch", 3.2, "{mode: 'expression', numberOutputs: 2, output: '={{ $json.n }}'}", $"[{item}]");

        run.AssertError(message);
    }

    [Fact]
    public async Task Rule_of_version_1_names_its_output()
    {
        const string Rules = "{value1: '={{ $json.n }}', rules: {rules: [{value2: 5, output: 2}]}, fallbackOutput: 3}";

        var run = await TestWorkflow.RunNodeAsync("switch", 1, Rules, Input);

        run.AssertOutput("[{n: 3}, {n: 0}]", output: 2);
        run.AssertOutput("[{n: 9}]", output: 3);
    }

    [Fact]
    public async Task Rule_of_version_2_is_an_output()
    {
        var run = await TestWorkflow.RunNodeAsync(
            "switch", 2, "{value1: '={{ $json.n }}', rules: {rules: [{value2: 1}, {value2: 5}]}}", Input);

        run.AssertOutput("[{n: 0}]");
        run.AssertOutput("[{n: 3}]", output: 1);
    }
}
