using System.Text.Json.Nodes;
using Wakeline.Workflows;
using Wakeline.Workflows.Descriptions;
using Wakeline.Workflows.Format;
using static Wakeline.Workflows.Parameter;

namespace Wakeline.Nodes.Tests.Catalog;

public class DescriptionJsonTests
{
    [Fact]
    public void Every_built_in_description_is_read_back_as_it_was() =>
        Assert.All(BuiltInNodes.Catalog.Nodes.Select(node => node.Description), description =>
        {
            var text = Js.Stringify(DescriptionJson.Write(description));

            var copy = DescriptionReader.ReadNode(Js.Parse(text));

            Assert.Equal(text, Js.Stringify(DescriptionJson.Write(copy)));
            Assert.Equal(description.Versions, copy.Versions);
            Assert.Equal(description.IsUsableAsTool, copy.IsUsableAsTool);
            AssertSame(description.Parameters, copy.Parameters);
            AssertSame(
                [.. description.Credentials.SelectMany(use => use.Fields)],
                [.. copy.Credentials.SelectMany(use => use.Fields)]);
        });

    [Fact]
    public void Description_has_the_field_names_of_n8n()
    {
        var description = new NodeDescription("acme.post", "Post")
        {
            Outputs = Ports.Named("sent"),
            Credentials = [new("acmeApi") { Fields = [Text("key").Secret().Required()] }],
            Parameters =
            [
                Number("size", 5).Meeting(new() { Min = 0 }).Since(1.1).Before(2).Unless("mode", "off"),
                FixedCollection("tags", Rows("values", Options("kind", "toDo", ["toDo"]))),
            ],
        };

        Assert.Equal(
            Js.Stringify(Literal("""
                {displayName: 'Post', name: 'acme.post', description: '', group: ['data'], version: [1],
                 defaults: {name: 'Post'}, inputs: ['main'], outputs: [{type: 'main', displayName: 'sent'}],
                 credentials: [{displayName: 'Acme API', name: 'acmeApi', properties: [
                   {displayName: 'Key', name: 'key', type: 'string', default: '', required: true,
                    typeOptions: {password: true}}], required: true}],
                 properties: [
                   {displayName: 'Size', name: 'size', type: 'number', default: 5,
                    displayOptions: {show: {'@version': [{_cnd: {gte: 1.1, lt: 2}}]}, hide: {mode: ['off']}},
                    typeOptions: {minValue: 0}},
                   {displayName: 'Tags', name: 'tags', type: 'fixedCollection', default: {},
                    typeOptions: {multipleValues: true}, options: [{displayName: 'Values', name: 'values', values: [
                      {displayName: 'Kind', name: 'kind', type: 'options', default: 'toDo',
                       options: [{name: 'To Do', value: 'toDo'}]}]}]}]}
                """)),
            Js.Stringify(DescriptionJson.Write(description)));
    }

    [Theory]
    [InlineData("show", "{gt: 2}", "3", "2")]
    [InlineData("show", "{lte: 2}", "2", "2.5")]
    [InlineData("hide", "{gte: 2}", "1", "2")]
    [InlineData("show", "{between: {from: 1, to: 2}}", "2", "3")]
    [InlineData("show", "{not: 'a'}", "'b'", "'a'")]
    [InlineData("show", "{startsWith: 'a.'}", "'a.b'", "'ab'")]
    [InlineData("show", "{exists: true}", "0", "''")]
    public void Comparison_decides_whether_a_parameter_applies(string side, string test, string yes, string no)
    {
        var json = Literal($"{{name: 'n', properties: [{{name: 'p', type: 'string', displayOptions: {{{side}: "
            + $"{{other: [{{_cnd: {test}}}]}}}}}}]}}");

        var conditions = DescriptionReader.ReadNode(json).Parameters[0].Conditions;

        Assert.True(conditions.All(condition => condition.Holds(Literal(yes))));
        Assert.False(conditions.All(condition => condition.Holds(Literal(no))));
    }

    [Theory]
    [InlineData("{name: 'p', type: 'string', requried: true}", "\"properties[0].requried\" is not a known field.")]
    [InlineData("{name: 'p', type: 'text'}", "\"properties[0].type\" is \"text\", which is not known.")]
    [InlineData("{type: 'string'}", "\"properties[0].name\" is missing or blank.")]
    [InlineData("{name: 'p', type: 'number', typeOptions: {minValue: '1'}}", "minValue\" must be a number")]
    [InlineData("{name: 'p', type: 'string', typeOptions: {regex: '('}}", "regex\" is not a regular expression")]
    [InlineData("{name: 'p', type: 'options', options: ['a']}", "\"properties[0].options[0]\" must be an object")]
    public void Mistake_is_named_with_its_place(string parameter, string expected)
    {
        var json = Literal($"{{name: 'n', properties: [{parameter}]}}");

        var error = Assert.Throws<WorkflowFormatException>(() => DescriptionReader.ReadNode(json));

        Assert.Contains(expected, error.Message);
    }

    private static JsonNode? Literal(string text) =>
        Js.TryParseLiteral($"[{text}]", out var value) ? value![0]?.DeepClone() : throw new FormatException(text);

    private static void AssertSame(IReadOnlyList<Parameter> expected, IReadOnlyList<Parameter> actual)
    {
        Assert.Equal(expected.Select(Facts), actual.Select(Facts));
        foreach (var (original, copy) in expected.Zip(actual))
        {
            var both = original.Conditions.Concat(copy.Conditions).ToList();
            foreach (var (path, value) in both.SelectMany(each => each.Values, (each, value) => (each.Path, value)))
            {
                bool Applies(Parameter one) => one.Conditions.All(each => each.Path != path || each.Holds(value));
                Assert.Equal(Applies(original), Applies(copy));
            }

            AssertSame(original.Fields, copy.Fields);
        }
    }

    private static string Facts(Parameter one) => string.Join(
        '|',
        one.Name, one.Kind, one.DisplayName, one.Summary, Js.Stringify(one.Default), one.IsRequired, one.IsList,
        one.IsSecret, one.AllowsExpressions, one.Language, one.Rule, one.LoadChoices is null, one.LoadFields is null,
        string.Join(',', one.DependsOn),
        string.Join(',', one.Choices.Select(each => (Js.Stringify(each.Value), each.DisplayName, each.Summary))),
        string.Join(',', one.Modes.Select(mode => (mode.Name, mode.Extract, mode.Search is null))),
        string.Join(',', one.Gaps.Select(gap => (gap.Remedy, string.Join(' ', gap.Values.Select(Js.ToText))))));
}
