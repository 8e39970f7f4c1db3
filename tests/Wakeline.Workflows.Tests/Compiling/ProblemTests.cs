using Wakeline.Workflows.Compiling;
using static Wakeline.Workflows.Parameter;

namespace Wakeline.Workflows.Tests.Compiling;

public class ProblemTests
{
    private static readonly StubNode Mail = new(
        new("mail", "Mail")
        {
            Versions = [1, 1.1],
            Credentials = [new CredentialUse("smtp").When("operation", "login")],
            Hints =
            [
                new("It expires.") { IsWarning = true, Conditions = [new("operation", ConditionTest.OneOf, "draft")] },
            ],
            Parameters =
            [
                Options("operation", "send", ["send", "draft", "login", "fax"]).NotImplemented("Send it.", "fax"),
                Text("to", "me").Required(),
                Number("port", 25).Meeting(new(FieldType.Integer) { Min = 1 }),
                Code("script", "javascript", "return await send();"),
                Filter("when"),
                Collection("options", Boolean("sign").NotImplemented("Leave it unsigned.")),
            ],
        },
        context => NodeOutput.Of([new Item(context.Parameters.Value("")!.AsObject())]));

    [Theory]
    [InlineData("{type: 'mystery'}", "unknown_node", null, true)]
    [InlineData("{typeVersion: 1.2}", "unknown_version", null, true)]
    [InlineData("{parameters: {operation: 'burn'}}", "unknown_operation", "operation", true)]
    [InlineData("{parameters: {operation: 'fax', number: 1}}", "not_implemented", "operation", true)]
    [InlineData("{parameters: {options: {sign: true}}}", "not_implemented", "options.sign", true)]
    [InlineData("{parameters: {to: ''}}", "missing_parameter", "to", false)]
    [InlineData("{parameters: {port: 0}}", "invalid_parameter", "port", false)]
    [InlineData("{parameters: {operation: 'login'}}", "missing_credential", null, false)]
    [InlineData("{parameters: {operation: 'draft'}}", "hint", null, false)]
    [InlineData("{parameters: {options: {colour: 'red'}}}", "unknown_parameter", "options.colour", false)]
    [InlineData("{parameters: {script: 'return (1'}}", "invalid_code", "script", false)]
    [InlineData("{parameters: {script: 'require(\"url\"); require(\"node:fs\")'}}", "invalid_code", "script", false)]
    [InlineData(
        "{parameters: {when: {conditions: [{operator: {type: 'string', operation: 'gt'}}]}}}",
        "unknown_operator",
        "when.conditions[0].operator",
        false)]
    [InlineData("{typeVersion: null}", "missing_version", null, false)]
    public void Fault_in_a_node_has_its_own_code(string node, string code, string? parameter, bool preventsRunning)
    {
        var problem = Assert.Single(new Sketch("M:mail", "S>M", Mail).Node("M", node).Check());

        Assert.Equal(
            (code, "M", parameter, preventsRunning),
            (problem.Code, problem.Node, problem.Parameter, problem.PreventsRunning));
    }

    [Theory]
    [InlineData("{parameters: {options: {sign: false}}}")]
    [InlineData("{parameters: {when: {conditions: [{operator: {type: 'number', operation: 'gt'}}]}}}")]
    [InlineData("{parameters: {when: {conditions: [{operator: {type: 'object', operation: 'exists'}}]}}}")]
    [InlineData("{parameters: {operation: 'login'}, credentials: {smtp: {id: '1', name: 'Work'}}}")]
    [InlineData("{parameters: {operation: 'fax', to: ''}, disabled: true}")]
    public void Sound_or_disabled_node_has_no_problems(string node) =>
        Assert.Empty(new Sketch("M:mail", "S>M", Mail).Node("M", node).Check());

    [Theory]
    [InlineData("A:pass", "S>A A>Gone", "no node is named \"Gone\"")]
    [InlineData("A:pass", "S>A Gone>A", "no node is named \"Gone\"")]
    [InlineData("A:pass A:tag", "S>A", "Node \"A\": Another node has the same name")]
    [InlineData("A:pass B:mystery", "S>A A>B", "Node \"B\": The type mystery is not implemented")]
    public async Task Broken_graph_is_named_before_anything_runs(string nodes, string connections, string message)
    {
        var state = await new Sketch(nodes, connections).RunAsync();

        Assert.Contains(message, state.Error!.Message);
        Assert.Empty(state.Runs);
    }

    [Fact]
    public async Task Unknown_node_is_an_obstacle_only_if_the_run_could_need_it()
    {
        var sketch = new Sketch("A:pass Model:mystery", "S>A");
        Assert.Null((await sketch.RunAsync()).Error);

        sketch.With("connections.Model", "{ai_languageModel: [[{node: 'A', type: 'ai_languageModel', index: 0}]]}");
        using var workflow = sketch.Compile();

        var attached = Assert.Single(workflow["A"].SubNodes);
        Assert.Equal(("ai_languageModel", workflow["Model"]), (attached.Type, attached.Node));
        Assert.Contains("Node \"Model\"", (await sketch.RunAsync()).Error!.Message);
    }

    [Theory]
    [InlineData("{operation: '={{ \"fax\" }}'}", "The operation \"fax\" is not implemented. Send it.")]
    [InlineData("{port: '={{ 1 - 1 }}'}", "\"port\" must be at least 1, but is 0.")]
    [InlineData("{to: ''}", "Node \"M\": \"to\" is required, but is blank. Give it a value.")]
    public async Task Run_refuses_what_is_missing_or_not_valid(string parameters, string message) => Assert.Equal(
        message,
        (await new Sketch("M:mail", "S>M", Mail).Node("M", $"{{parameters: {parameters}}}").RunAsync()).Error!.Message);

    [Fact]
    public void Unknown_time_zone_is_refused() => Assert.Equal(
        ProblemCode.InvalidSetting,
        Assert.Single(new Sketch("", "").With("settings.timezone", "'Mars/Olympus'").Check()).Code);

    [Fact]
    public void Outputs_follow_parameters_up_to_a_limit()
    {
        var fan = new StubNode(new NodeDescription("fan", "Fan")
        {
            Parameters = [Number("count", 2)],
            Outputs = Ports.Counted(parameters => parameters.WholeNumber("count")),
        });
        var sketch = new Sketch("F:fan A:pass", "S>F F.2>A", fan);

        Assert.Equal(ProblemCode.UnusedConnection, Assert.Single(sketch.Check()).Code);
        Assert.Empty(sketch.Node("F", "{parameters: {count: 3}}").Check());
        Assert.Contains(
            "limit of 1000",
            Assert.Single(sketch.Node("F", "{parameters: {count: 1e12}}").Check()).Message);
    }
}
