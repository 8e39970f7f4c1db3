namespace Wakeline.Nodes.Tests.HtmlExtract;

public class HtmlExtractNodeTests
{
    [Theory]
    [InlineData("{}", "[{p: 'a  b', none: ''}, {p: 'c', none: ''}]")]
    [InlineData("{trimValues: false}", "[{p: ' a  b ', none: ''}, {p: 'c', none: ''}]")]
    public async Task Each_page_gives_its_raw_text_trimmed_by_default(string options, string expected)
    {
        var run = await TestWorkflow.RunNodeAsync(
            "htmlExtract",
            1,
            $$"""
            {dataPropertyName: 'body.pages', options: {{options}},
             extractionValues: {values: [{key: 'p', cssSelector: 'p'}, {key: 'none', cssSelector: 'i'}]} }
            """,
            "[{body: {pages: ['<p> a </p><p> b </p>', '<p>c</p>']}}]");

        run.AssertOutput(expected);
    }
}
