using System.Text.RegularExpressions;

namespace Wakeline.Workflows.Tests.Validation;

public partial class ValidationTests
{
    [Theory]
    [InlineData("string", "{a: [1]}", "'{\"a\":[1]}'", false)]
    [InlineData("number", "' 0x1f '", "31", false)]
    [InlineData("number", "'9007199254740993'", "9007199254740993", false)]
    [InlineData("number", "'1,2'", null, false)]
    [InlineData("integer", "4", "4", true)]
    [InlineData("integer", "4.5", null, false)]
    [InlineData("boolean", "'FALSE'", "false", false)]
    [InlineData("boolean", "1", "true", false)]
    [InlineData("boolean", "''", null, false)]
    [InlineData("array", "\"['a']\"", "['a']", false)]
    [InlineData("object", "[]", null, false)]
    [InlineData("null", "0", null, false)]
    [InlineData("undefined", "0", null, false)]
    [InlineData("dateTime", "'2026-03-07'", "'2026-03-07T00:00:00.000+00:00'", true)]
    [InlineData("time", "'25:00'", null, false)]
    [InlineData("email", "' a@b.test'", "'a@b.test'", false)]
    [InlineData("email", "'Al <a@b.test>'", null, false)]
    [InlineData("url", "'b.test/x'", "'https://b.test/x'", false)]
    [InlineData("url", "'file:///etc'", null, false)]
    [InlineData("json", "'[1]'", "[1]", true)]
    [InlineData("json", "'{a'", null, false)]
    [InlineData("binary", "{mimeType: 'a/b', data: ''}", "{mimeType: 'a/b', data: ''}", true)]
    public void Loose_mode_converts_what_strict_mode_refuses(
        string name,
        string value,
        string? loose,
        bool fitsStrictly)
    {
        var type = FieldTypes.Parse(name)!.Value;

        Assert.Equal(fitsStrictly, type.TryConvert(Sketch.Literal(value), out _, strict: true));
        Assert.Equal(loose is not null, type.TryConvert(Sketch.Literal(value), out var converted));
        Assert.Equal(loose is null ? null : Sketch.Literal(loose), converted, Js.Comparer);
    }

    [Fact]
    public void Rule_reports_every_problem_and_converts_the_rest()
    {
        var rule = new FieldRule(FieldType.Object)
        {
            Fields = new Dictionary<string, FieldRule>
            {
                ["id"] = new(FieldType.Integer) { IsRequired = true },
                ["age"] = new(FieldType.Number) { Min = 0, Max = 150 },
                ["code"] = new(FieldType.String) { MinLength = 3, Pattern = Capitals(), OneOf = ["ABC"] },
                ["mail"] = new() { Format = FieldType.Email, MaxLength = 2 },
                ["list"] = new(FieldType.Array) { Elements = new(FieldType.Boolean), IsUnique = true },
            },
        };

        var result = rule.Validate(Sketch.Literal("{age: '200', code: 'x', mail: 'none', list: [1, 1, 'no']}"), "user");

        Assert.Equal(
            [
                "user.id required integer undefined", "user.age max number string", "user.code minLength string string",
                "user.code pattern string string", "user.code enum string string", "user.mail maxLength any string",
                "user.mail format any string", "user.list unique array array", "user.list[2] type boolean string",
            ],
            result.Problems.Select(Summarize));
        result.Value.AssertIs("{age: 200, code: 'x', mail: 'none', list: [true, true, 'no']}");
    }

    [Fact]
    public void Schema_reports_every_problem_with_its_path_and_both_types()
    {
        var schema = new SchemaRule(Sketch.Literal("""
            {type: 'object', required: ['name'], additionalProperties: false, $defs: {tag: {type: ['string', 'null']}},
             properties: {name: {type: 'string'}, age: {type: 'number', minimum: 0}, mail: {format: 'email'},
                          tags: {items: {$ref: '#/$defs/tag'}}, id: {anyOf: [{type: 'string'}, {type: 'integer'}]}}}
            """));

        var problems = schema.Validate(Sketch.Literal("{age: -1, mail: 'none', tags: ['a', 2], id: true, more: 1}"));

        Assert.Equal(
            [
                "age minimum number number", "id anyOf any boolean", "mail format any string", "more false any number",
                "name required string undefined", "tags[1] type string or null number",
            ],
            problems.Select(Summarize).Order(StringComparer.Ordinal));
        Assert.Empty(schema.Validate(Sketch.Literal("{name: 'Al', id: 4}")));
    }

    [Theory]
    [InlineData("{type: 5}")]
    [InlineData("{pattern: '('}")]
    [InlineData("{$ref: '#/$defs/gone'}")]
    [InlineData("{$ref: '#'}")]
    public void Schema_that_cannot_be_used_is_refused(string schema) =>
        Assert.Throws<NodeException>(() => new SchemaRule(Sketch.Literal(schema)).Validate("text"));

    private static string Summarize(ValidationProblem problem) =>
        $"{problem.Path} {problem.Rule} {problem.Expected} {problem.Received}";

    [GeneratedRegex("^[A-Z]+$")]
    private static partial Regex Capitals();
}
