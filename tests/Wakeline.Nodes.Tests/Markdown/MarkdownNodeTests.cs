using System.Text.Json.Nodes;
using Wakeline.Workflows;

namespace Wakeline.Nodes.Tests.Markdown;

public class MarkdownNodeTests
{
    [Theory]
    [InlineData("# A b\n\n*c*", "{}", "<h1 id=\"ab\">A b</h1>\n<p><em>c</em></p>")]
    [InlineData("# A b", "{headerLevelStart: 3, ghCompatibleHeaderId: true}", "<h3 id=\"a-b\">A b</h3>")]
    [InlineData("~~s~~ :smile:", "{}", "<p>~~s~~ :smile:</p>")]
    [InlineData("~~s~~ :smile:", "{strikethrough: true, emoji: true}", "<p><del>s</del> 😄</p>")]
    [InlineData("a\r\nb", "{simpleLineBreaks: true}", "<p>a<br />\nb</p>")]
    [InlineData("", "{}", "")]
    public async Task Markdown_becomes_html(string text, string options, string expected) => Assert.Equal(
        expected,
        await ConvertAsync($"{{mode: 'markdownToHtml', markdown: '={{{{ $json.t }}}}', options: {options}}}", text));

    [Theory]
    [InlineData("<h2>a_b</h2><ul><li><i>x</i></li></ul>", "{}", "## a\\_b\n\n* _x_")]
    [InlineData("<ul><li><i>x</i></li></ul>", "{bulletMarker: '-', emDelimiter: '*'}", "- *x*")]
    [InlineData("<ul><li>x</li></ul>", "{bulletMarker: ''}", "* x")]
    [InlineData("<pre><code>c</code></pre>", "{codeFence: '~~~'}", "~~~\nc\n~~~")]
    [InlineData("<span>s</span><span>t</span>", "{blockElements: 'span'}", "s\n\nt")]
    [InlineData("<p>ss.</p>", "{textReplace: {values: [{pattern: 's', replacement: 'Z'}]}}", "Zs.")]
    [InlineData("<p>a_b</p>", "{globalEscape: {value: {pattern: 'a', replacement: '[$&]'}}}", "[a]_b")]
    public async Task Html_becomes_markdown(string text, string options, string expected) =>
        Assert.Equal(expected, await ConvertAsync($"{{html: '={{{{ $json.t }}}}', options: {options}}}", text));

    [Fact]
    public async Task Result_joins_the_fields_of_the_item()
    {
        var run = await TestWorkflow.RunNodeAsync(
            "markdown",
            1,
            "{mode: 'markdownToHtml', markdown: '={{ $json.t }}', destinationKey: 'out.html'}",
            "[{t: 'a'}, {t: null}, {k: 1}]");

        run.AssertOutput("[{t: 'a', out: {html: '<p>a</p>'}}, {t: null, out: {html: null}}, {k: 1}]");
    }

    [Fact]
    public async Task Missing_html_fails() =>
        (await TestWorkflow.RunNodeAsync("markdown", 1, "{html: '={{ $json.t }}'}")).AssertError("has no value");

    private static async Task<string?> ConvertAsync(string parameters, string text)
    {
        var run = await TestWorkflow.RunNodeAsync("markdown", 1, parameters, new Item(new JsonObject { ["t"] = text }));
        return (string?)run.Items()[0].Json["data"];
    }
}
