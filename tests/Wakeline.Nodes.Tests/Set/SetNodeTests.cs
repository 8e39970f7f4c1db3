using Wakeline.Workflows;

namespace Wakeline.Nodes.Tests.Set;

public class SetNodeTests
{
    private const string Person = "[{id: 1, user: {name: 'Ada', age: 36}, tags: ['a', 'b']}]";

    private static readonly Item WithFile = new Item([]).WithFile("f", BinaryData.Create("hi"u8.ToArray()));

    [Theory]
    [InlineData("number", "' 12 '", "12")]
    [InlineData("number", "'={{ $json.gone }}'", "null")]
    [InlineData("number", "'={{ $json.id / 0 }}'", "null")]
    [InlineData("string", "'={{ $json.id / 0 }}'", "'Infinity'")]
    [InlineData("string", "'={{ $json.gone * 2 }}'", "'NaN'")]
    [InlineData("boolean", "'={{ $json.id }}'", "true")]
    [InlineData("string", "'={{ $json.tags }}'", "'[\"a\",\"b\"]'")]
    [InlineData("string", "'={{ null }}'", "null")]
    [InlineData("array", "\"['x']\"", "['x']")]
    [InlineData("object", "'={a: {{ $json.id }} }'", "{a: 1}")]
    [InlineData("object", "'={a: {{ $json.user.name }} }'", "{a: 'Ada'}")]
    public async Task Assignment_is_converted_to_its_type(string type, string value, string expected) =>
        (await TestWorkflow.RunNodeAsync("set", 3.4, Assigning("x", type, value), Person))
        .AssertOutput($"[{{x: {expected}}}]");

    [Fact]
    public async Task Sum_with_a_missing_field_is_not_a_number() =>
        (await TestWorkflow.RunNodeAsync("set", 3.4, Assigning("x", "number", "'={{ $json.gone * 2 }}'")))
        .AssertError("NaN");

    [Fact]
    public async Task Value_of_the_wrong_type_fails_unless_that_is_to_be_ignored()
    {
        const string Ignoring = "options: {ignoreConversionErrors: true}";

        (await TestWorkflow.RunNodeAsync("set", 3.4, Assigning("age", "number", "'old'")))
            .AssertError("\"age\" must be of type number, but is the string \"old\".");
        (await TestWorkflow.RunNodeAsync("set", 3.4, Assigning("age", "number", "'old'", Ignoring)))
            .AssertOutput("[{age: 'old'}]");
    }

    [Theory]
    [InlineData("", "[{a: {b: [null, 7]}}]")]
    [InlineData("options: {dotNotation: false}", "[{'a.b[1]': 7}]")]
    public async Task Names_are_paths_unless_dot_notation_is_off(string more, string expected) =>
        (await TestWorkflow.RunNodeAsync("set", 3.4, Assigning("a.b[1]", "number", "7", more))).AssertOutput(expected);

    [Theory]
    [InlineData(3.4, "{include: 'selected', includeFields: 'id'}", "[{}]")]
    [InlineData(3.4, "{includeOtherFields: true}", Person)]
    [InlineData(3.2, "{}", Person)]
    [InlineData(3.2, "{include: 'selected', includeFields: 'user.name, gone'}", "[{name: 'Ada'}]")]
    [InlineData(3.2, "{include: 'except', excludeFields: 'user,tags[0]'}", "[{id: 1, tags: [null, 'b']}]")]
    [InlineData(3.4, "{duplicateItem: true, duplicateCount: 2}", "[{}, {}, {}]")]
    public async Task Input_fields_are_kept_as_chosen(double version, string parameters, string expected) =>
        (await TestWorkflow.RunNodeAsync("set", version, parameters, Person)).AssertOutput(expected);

    [Theory]
    [InlineData("""={"who": {{ $json.user }} }""", "{who: {name: 'Ada', age: 36}}")]
    [InlineData("""={{ $json.user }}""", "{name: 'Ada', age: 36}")]
    [InlineData("""={"a.b": {{ $json.user.name }}, "c": {{ $json.gone }} }""", "{a: {b: 'Ada'}, c: null}")]
    [InlineData("={\"a\": \"x\ny\", \"b\": {{ '' }} }", "{a: 'x\\ny', b: null}")]
    [InlineData("""{"a": "{{ $json.id }}"}""", "{a: '{{ $json.id }}'}")]
    public async Task Json_mode_writes_objects_as_JSON_and_forgives_slips(string template, string expected) =>
        (await TestWorkflow.RunNodeAsync("set", 3.4, $"{{mode: 'raw', jsonOutput: {Js.Stringify(template)}}}", Person))
        .AssertOutput($"[{expected}]");

    [Fact]
    public async Task Json_mode_refuses_what_is_not_an_object() =>
        (await TestWorkflow.RunNodeAsync("set", 3.4, "{mode: 'raw', jsonOutput: '={{ $json.tags }}'}", Person))
        .AssertError("must be a JSON object");

    [Theory]
    [InlineData(2, "{}", "f")]
    [InlineData(2, "{keepOnlySet: true}", "")]
    [InlineData(3.3, "{includeOtherFields: true}", "")]
    [InlineData(3.3, "{options: {includeBinary: true}}", "f")]
    [InlineData(3.4, "{}", "")]
    [InlineData(3.4, "{includeOtherFields: true}", "f")]
    [InlineData(3.4, "{includeOtherFields: true, options: {stripBinary: true}}", "")]
    [InlineData(3.4, "{assignments: {assignments: [{name: 'g', type: 'binary', value: 'f'}]}}", "g")]
    [InlineData(
        3.4,
        "{assignments: {assignments: [{name: 'g', type: 'binary', value: '={{ $input.item.binary.f }}'}]}}",
        "g")]
    public async Task Files_are_kept_as_each_version_says(double version, string parameters, string files)
    {
        var item = Assert.Single((await TestWorkflow.RunNodeAsync("set", version, parameters, WithFile)).Items());

        Assert.Equal(files, string.Concat(item.Binary?.Keys ?? []));
        Assert.All(item.Binary?.Values ?? [], file => Assert.Equal("hi"u8.ToArray(), file.Content.ToArray()));
    }

    [Theory]
    [InlineData(3, "[{n: 5, o: {k: ['a', 'b']}, s: 'undefined', b: true}]")]
    [InlineData(3.2, "[{n: 5, o: {k: ['a', 'b']}, s: null, b: true}]")]
    public async Task Early_third_versions_have_a_field_for_each_type(double version, string expected)
    {
        const string Parameters = """
            {include: 'none', fields: {values: [
              {name: 'n', type: 'numberValue', numberValue: '5'},
              {name: 'o', type: 'objectValue', objectValue: '={"k": {{ $json.tags }} }'},
              {name: 's', stringValue: '={{ $json.gone }}'},
              {name: 'b', type: 'booleanValue'}]}}
            """;

        (await TestWorkflow.RunNodeAsync("set", version, Parameters, Person)).AssertOutput(expected);
    }

    [Theory]
    [InlineData(1, "[{b: true, n: '5', s: 1, e: ''}]")]
    [InlineData(2, "[{b: true, n: 5, s: 1, e: ''}]")]
    public async Task First_versions_convert_little(double version, string expected)
    {
        const string Parameters = """
            {keepOnlySet: true, values: {
              boolean: [{name: 'b', value: '=false'}],
              number: [{name: 'n', value: '=5'}],
              string: [{name: 's', value: '={{ $json.id }}'}, {name: 'u', value: '={{ $json.gone }}'},
                       {name: 'e', value: null}]}}
            """;

        (await TestWorkflow.RunNodeAsync("set", version, Parameters, Person)).AssertOutput(expected);
    }

    private static string Assigning(string name, string type, string value, string more = "") =>
        $"{{assignments: {{assignments: [{{name: '{name}', type: '{type}', value: {value}}}]}}, {more}}}";
}
