using System.Text.Json.Nodes;
using CsCheck;
using Wakeline.Workflows;

namespace Wakeline.Nodes.Tests.Xml;

public class JsonToXmlTests
{
    [Theory]
    [InlineData("{r: 1}", "", "<r>1</r>")]
    [InlineData("{r: 1}", "rootName: 'top'", "<top>\n  <r>1</r>\n</top>")]
    [InlineData("{}", "", "<root/>")]
    [InlineData("{a: null, b: [], c: [true, '']}", "", "<root>\n  <a/>\n  <c>true</c>\n  <c/>\n</root>")]
    [InlineData("{r: [{a: 1}, {a: 2}]}", "", "<r>\n  <a>1</a>\n  <a>2</a>\n</r>")]
    [InlineData("{r: {'$': {k: '<>\"', z: null}, _: '<&>'}}", "", "<r k=\"&lt;>&quot;\">&lt;&amp;&gt;</r>")]
    [InlineData(
        "{r: {tx: 't', c: 1, at: {k: 1}}}", "attrkey: 'at', charkey: 'tx'", "<r k=\"1\">\n  t\n  <c>1</c>\n</r>")]
    [InlineData("{r: 'a]]>b'}", "cdata: true", "<r><![CDATA[a]]]]><![CDATA[>b]]></r>")]
    [InlineData("{r: 9007199254740993}", "", "<r>9007199254740993</r>")]
    public async Task Fields_become_elements(string json, string options, string expected)
    {
        var run = await TestWorkflow.RunNodeAsync(
            "xml", 1, $"{{mode: 'jsonToxml', options: {{headless: true, {options}}}}}", $"[{json}]");

        Assert.Equal(expected, (string?)run.Items()[0].Json["data"]);
    }

    [Fact]
    public async Task Document_begins_with_a_declaration()
    {
        var run = await TestWorkflow.RunNodeAsync("xml", 1, "{mode: 'jsonToxml', dataPropertyName: 'x'}", "[{r: 1}]");

        run.AssertOutput("""[{x: '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n<r>1</r>'}]""");
    }

    [Theory]
    [InlineData("{'a b': 1}", "\"a b\" cannot be a name")]
    [InlineData("{r: {'$': {'k=\"1\" x': 1}}}", "cannot be a name")]
    [InlineData("{r: '\\u0001'}", "a character that XML cannot hold")]
    [InlineData("{r: ['a']}", "no name for their elements")]
    public async Task What_xml_cannot_hold_is_refused(string json, string words) =>
        (await TestWorkflow.RunNodeAsync("xml", 1, "{mode: 'jsonToxml'}", $"[{json}]")).AssertError(words);

    [Fact]
    public async Task Any_text_survives_writing_and_reading()
    {
        string[] pieces = ["<", ">", "&", "\"", "'", "]]>", "&amp;", "\r", "\n", "\t", " ", "é", "😀"];
        var texts = Gen.OneOf(pieces).Array[0, 8].Select(chosen => $"x{string.Concat(chosen)}");
        var input = texts.Cases(300)
            .Select(text => new JsonObject { ["$"] = new JsonObject { ["k"] = text }, ["_"] = text })
            .Select(element => new Item(new JsonObject { ["r"] = element }))
            .ToList();

        var run = await new TestWorkflow()
            .Then("Write", "xml", 1, "{mode: 'jsonToxml'}")
            .Then("Read", "xml", 1, "{options: {mergeAttrs: false}}")
            .RunAsync(input);

        Assert.Equal<JsonNode?>(input.Select(item => item.Json), run.Items().Select(item => item.Json), Js.Comparer);
    }
}
