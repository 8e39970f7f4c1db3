using System.Text;
using Wakeline.Workflows;

namespace Wakeline.Nodes.Tests.Html;

public class ExtractionTests
{
    private const string Page = "[{data: '<h1> Tea &amp;\\n Cake </h1><div><h2>Head</h2><p>See <a href=/x>this</a></p>"
        + "<ul><li data-k=\" v \">One</li><li>Two <b>2</b></li></ul></div><input value=abc>'}]";

    [Theory]
    [InlineData(1.2, "cssSelector: 'h1'", "{}", "{k: 'Tea & Cake'}")]
    [InlineData(1.2, "cssSelector: 'div'", "{}", "{k: 'HEAD\\n\\nSee this [/x]\\n\\n * One\\n * Two 2'}")]
    [InlineData(1.2, "cssSelector: 'div', skipSelectors: 'ul, a'", "{}", "{k: 'HEAD\\n\\nSee'}")]
    [InlineData(1.2, "cssSelector: 'li'", "{}", "{k: 'One'}")]
    [InlineData(1.2, "cssSelector: 'li', returnArray: true", "{}", "{k: ['One', 'Two 2']}")]
    [InlineData(1.2, "cssSelector: 'li:eq(1)', returnValue: 'html'", "{}", "{k: 'Two <b>2</b>'}")]
    [InlineData(1.2, "cssSelector: 'input', returnValue: 'value'", "{}", "{k: 'abc'}")]
    [InlineData(1.2, "cssSelector: '.none'", "{}", "{k: ''}")]
    [InlineData(1.2, "cssSelector: '.none', returnValue: 'html'", "{}", "{}")]
    [InlineData(
        1.2,
        "cssSelector: 'li', returnValue: 'attribute', attribute: 'data-k', returnArray: true",
        "{trimValues: true}",
        "{k: ['v', null]}")]
    [InlineData(1.1, "cssSelector: 'h1'", "{}", "{k: ' Tea &\\n Cake '}")]
    [InlineData(1.1, "cssSelector: 'h1'", "{cleanUpText: true}", "{k: 'Tea & Cake'}")]
    [InlineData(1, "cssSelector: 'li'", "{}", "{k: 'OneTwo 2'}")]
    [InlineData(1, "cssSelector: '.none'", "{}", "{}")]
    public async Task Values_are_taken_by_selector(double version, string rule, string options, string expected)
    {
        var run = await TestWorkflow.RunNodeAsync("html", version, Extract(rule, $"options: {options}"), Page);

        run.AssertOutput($"[{expected}]");
    }

    [Fact]
    public async Task Failed_items_keep_their_places_across_batches()
    {
        var input = Enumerable.Range(0, 70).Select(i => i % 3 == 0 ? "{}" : $"{{data: ['<p>{i}</p>']}}");

        var run = await TestWorkflow.RunNodeAsync(
            "html", 1.2, Extract("cssSelector: 'p'"), $"[{string.Join(',', input)}]", "{continueOnFail: true}");

        Assert.Equal(
            Enumerable.Range(0, 70).Select(i => (i, i % 3 == 0 ? null : $"{i}", i % 3 == 0)),
            run.Items().Select(item => (item.Links[0].Item, (string?)item.Json["k"], item.Json.ContainsKey("error"))));
    }

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    public async Task File_with_a_byte_order_mark_reads_like_a_clean_one(string encodingName)
    {
        var file = BinaryData.Create(Encoding.GetEncoding(encodingName).GetBytes("\uFEFF<p>é</p>"));

        var run = await TestWorkflow.RunNodeAsync(
            "html", 1, Extract("cssSelector: 'body'", "sourceData: 'binary'"), new Item([]).WithFile("data", file));

        run.AssertOutput("[{k: 'é'}]");
    }

    [Theory]
    [InlineData("a[", "[{data: ''}]", "The selector \"a[\" for \"k\" is not valid")]
    [InlineData("p", "[{page: ''}]", "no field \"data\"")]
    [InlineData("p", "[{data: 5}]", "of type number")]
    public async Task Bad_selector_or_page_fails(string selector, string input, string words) =>
        (await TestWorkflow.RunNodeAsync("html", 1.2, Extract($"cssSelector: '{selector}'"), input)).AssertError(words);

    private static string Extract(string rule, string more = "") =>
        $"{{operation: 'extractHtmlContent', extractionValues: {{values: [{{key: 'k', {rule}}}]}}, {more}}}";
}
