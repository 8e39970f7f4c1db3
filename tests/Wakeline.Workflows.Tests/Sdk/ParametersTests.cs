using System.Text.Json.Nodes;
using static Wakeline.Workflows.Parameter;

namespace Wakeline.Workflows.Tests.Sdk;

public class ParametersTests
{
    private static readonly NodeDescription Description = new("stub", "Stub")
    {
        Versions = [1, 2],
        Parameters =
        [
            Options("operation", "get", ["get", "list"]).When("resource", "user"),
            Options("operation", "send", ["send"]).When("resource", "mail"),
            Options("resource", "user", ["user", "mail"]),
            Number("limit", 50).When("operation", "list").Before(2),
            Number("limit", 10).When("operation", "list").Since(2),
            Collection("options", Boolean("deep", true), Text("cc").When("/resource", "mail")),
            FixedCollection(
                "fields",
                Rows(
                    "values",
                    Text("key"),
                    Hidden("type", "={{ $parameter['&key'].split('|')[1] }}"),
                    Text("label", "={{ $parameter['&type'] }}!"))),
            Text("text"),
            Code("script", "javascript"),
            ResourceLocator("sheet", "id", new LocatorMode("url") { Extract = "/d/([a-z0-9]+)" }),
            ResourceMapper("columns"),
        ],
    };

    [Theory]
    [InlineData("{}", 1, "['get', null, {}]")]
    [InlineData("{resource: 'mail', options: {cc: 'x'}}", 1, "['send', null, {cc: 'x'}]")]
    [InlineData("{limit: 5, options: {cc: 'x'}}", 1, "['get', null, {}]")]
    [InlineData("{operation: 'list'}", 1, "['list', 50, {}]")]
    [InlineData("{operation: 'list'}", 2, "['list', 10, {}]")]
    [InlineData("{operation: '={{ \"list\" }}', limit: 5}", 2, "['list', 5, {}]")]
    public Task Defaults_and_conditions_decide_which_values_there_are(string given, int version, string expected) =>
        AssertReadsAsync(
            given,
            expected,
            p => new JsonArray(p.Value("operation"), p.Value("limit"), p.Value("options")),
            version);

    [Fact]
    public Task Siblings_are_found_per_row_by_hidden_and_visible_fields() => AssertReadsAsync(
        "{fields: {values: [{key: 'a|text'}, {key: 'b|date'}]}}",
        "[{key: 'a|text', type: 'text', label: 'text!'}, {key: 'b|date', type: 'date', label: 'date!'}]",
        p => p.Value("fields.values"));

    [Fact]
    public Task Option_that_was_not_added_reads_as_the_fallback() => AssertReadsAsync(
        "{}",
        "[false, true, false]",
        p => new JsonArray(p.Boolean("options.deep"), p.Boolean("options.deep", true), p.Has("options.deep")));

    [Fact]
    public Task Failing_expression_matters_only_if_it_is_read() =>
        AssertReadsAsync("{text: '={{ $(\"Gone\").item }}'}", "'get'", p => p.Text("operation"));

    [Fact]
    public Task Text_that_an_expression_returns_is_not_evaluated_again() => AssertReadsAsync(
        "{options: '={{ ({cc: $json.trap}) }}', text: '=<{{ $json.trap }}>'}",
        "['={{ 1 + 1 }}', '={{ 1 + 1 }}', '<={{ 1 + 1 }}>']",
        p => new JsonArray(p.Text("options.cc"), p.Interpolate("options.cc", Spell), p.Interpolate("text", Spell)));

    [Fact]
    public Task Raw_values_and_code_are_not_evaluated() => AssertReadsAsync(
        "{text: '={{ 1 }}', script: '={{ 2 }}'}",
        "['={{ 1 }}', '={{ 2 }}']",
        p => new JsonArray(p.Raw("text"), p.Value("script")));

    [Fact]
    public Task Extra_variables_reach_the_expression() => AssertReadsAsync(
        "{text: '={{ $pageCount + $json.n }}'}",
        "12",
        p => p.With(new JsonObject { ["$pageCount"] = 5 }).Number("text"));

    [Fact]
    public Task Interpolation_lets_the_node_spell_each_result() => AssertReadsAsync(
        "{script: 'a {{ [$json.n] }} b {{ $json.gone }} c'}", "'a [7] b ? c'", p => p.Interpolate("script", Spell));

    [Theory]
    [InlineData("{mode: 'url', value: '=https://sheets.test/d/abc{{ $json.n }}/edit'}")]
    [InlineData("{mode: 'id', value: 'abc7'}")]
    [InlineData("'abc7'")]
    public Task Resource_locator_gives_the_id_in_every_mode(string locator) =>
        AssertReadsAsync($"{{sheet: {locator}}}", "'abc7'", p => p.ResourceId("sheet"));

    [Theory]
    [InlineData("{value: {age: '=4{{ $json.n }}'}, schema: [{id: 'age', type: 'number'}]}", "{age: 47}")]
    [InlineData("{mappingMode: 'autoMapInputData'}", "{n: 7, trap: '={{ 1 + 1 }}'}")]
    public Task Resource_mapper_gives_converted_values_or_the_item(string mapper, string expected) =>
        AssertReadsAsync($"{{columns: {mapper}}}", expected, p => p.Mapping("columns").Values);

    [Fact]
    public async Task Resource_mapper_reports_every_problem()
    {
        var sketch = Reading(
            "{columns: {value: {age: 'x'}, schema: [{id: 'age', type: 'number'}, {id: 'id', required: true}]}}",
            p => p.Mapping("columns").Values);

        Assert.Equal(
            "\"age\" must be of type number, but is the string \"x\". \"id\" is required.",
            (await sketch.RunAsync()).Error!.Message);
    }

    private static string Spell(JsonNode? value, bool isDefined) => isDefined ? Js.ToTextOrJson(value) : "?";

    private static Sketch Reading(string given, Func<Parameters, JsonNode?> read, int version = 1)
    {
        var stub = new StubNode(
            Description,
            node => NodeOutput.Of([new Item(new JsonObject { ["read"] = read(node.Parameters) })]));
        return new Sketch("A:stub", "S>A", stub).Node("A", $"{{typeVersion: {version}, parameters: {given}}}");
    }

    private static async Task AssertReadsAsync(
        string given,
        string expected,
        Func<Parameters, JsonNode?> read,
        int version = 1) =>
        (await Reading(given, read, version).RunAsync("{n: 7, trap: '={{ 1 + 1 }}'}"))
        .AssertOutput("A", $"[{{read: {expected}}}]");
}
