using System.Text.Json.Nodes;
using Wakeline.Workflows;

namespace Wakeline.Nodes.Tests.Xml;

public class XmlToJsonTests
{
    private const string Shop = "<R k='1'> t <A> x  y </A><A n='2'/>\n<b/></R>";

    [Theory]
    [InlineData(Shop, "{}", "{R: {_: ' t \\n', k: '1', A: [' x  y ', {n: '2'}], b: ''}}")]
    [InlineData(Shop, "{trim: true, ignoreAttrs: true}", "{R: {_: 't', A: ['x  y', ''], b: ''}}")]
    [InlineData(Shop, "{normalize: true, normalizeTags: true}", "{r: {_: 't', k: '1', a: ['x y', {n: '2'}], b: ''}}")]
    [InlineData("<a k='1'><b>x</b></a>", "{explicitArray: true, explicitRoot: false}", "{k: ['1'], b: ['x']}")]
    [InlineData("<a k='1'>x</a>", "{mergeAttrs: false, attrkey: 'at', charkey: 'tx'}", "{a: {tx: 'x', at: {k: '1'}}}")]
    [InlineData("<a k='1'><k>2</k><k>3</k></a>", "{}", "{a: {k: ['1', '2', '3']}}")]
    [InlineData("<a>\n<b> </b><!-- c --><?p i?><c><![CDATA[<c>]]></c></a>", "{}", "{a: {b: ' ', c: '<c>'}}")]
    [InlineData("<!DOCTYPE a><p:a k='&eacute;&amp;'>&copy;&#x41;</p:a>", "{}", "{'p:a': {_: '©A', k: 'é&'}}")]
    [InlineData("\uFEFF\r\n<?xml version='1.1' encoding='ISO-8859-1'?><a>é\r\nb</a>", "{}", "{a: 'é\\nb'}")]
    [InlineData("<a><constructor>1</constructor></a>", "{}", "{a: {sanitized_constructor: '1'}}")]
    public async Task Elements_become_fields(string xml, string options, string expected) =>
        (await ReadAsync(xml, options)).AssertOutput($"[{expected}]");

    [Theory]
    [InlineData("", "not well-formed")]
    [InlineData("<a>", "not well-formed")]
    [InlineData("<a>\n</b>", "Line 2, position 3")]
    [InlineData("<a>x & y</a>", "not well-formed")]
    [InlineData("<a>x<_>y</_></a>", "Set another \"charkey\"")]
    [InlineData("<!DOCTYPE a [<!ENTITY e 'xx'><!ENTITY f '&e;&e;'>]><a>&f;</a>", "the entity &f;")]
    [InlineData("<!DOCTYPE a [<!ENTITY e 'xx'>]><a k='&e;'/>", "the entity &e;")]
    public async Task Bad_xml_is_refused(string xml, string words) => (await ReadAsync(xml)).AssertError(words);

    [Fact]
    public async Task External_entities_and_definitions_are_not_read()
    {
        var path = Path.GetTempFileName();
        try
        {
            await File.WriteAllTextAsync(path, "<!ENTITY e 'private'>");

            (await ReadAsync($"<!DOCTYPE a SYSTEM '{new Uri(path)}'><a>&e;</a>")).AssertError("the entity &e;");
            (await ReadAsync($"<!DOCTYPE a [<!ENTITY f SYSTEM '{new Uri(path)}'>]><a>&f;</a>")).AssertError("&f;");
        }
        finally
        {
            File.Delete(path);
        }
    }

    [Fact]
    public async Task Deep_nesting_is_refused() =>
        (await ReadAsync(string.Concat(Enumerable.Repeat("<a>", 100_000)))).AssertError("more than 90 deep");

    [Fact]
    public async Task Missing_field_is_named() =>
        (await TestWorkflow.RunNodeAsync("xml", 1, "{dataPropertyName: 'feed'}")).AssertError("\"feed\"");

    private static Task<TestRun> ReadAsync(string xml, string options = "{}") =>
        TestWorkflow.RunNodeAsync("xml", 1, $"{{options: {options}}}", new Item(new JsonObject { ["data"] = xml }));
}
