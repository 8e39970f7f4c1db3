namespace Wakeline.Nodes.Tests.Html;

public class HtmlNodeTests
{
    [Theory]
    [InlineData("<p>{{ $json.a }}|{{ $json.b }}</p>")]
    [InlineData("=<p>{{ $json.a }}|{{ $json.b }}</p>")]
    public async Task Template_is_filled_for_each_item(string template)
    {
        var run = await TestWorkflow.RunNodeAsync(
            "html", 1.2, $"{{html: '{template}'}}", "[{a: '<b>$$</b>', b: [1, 2]}, {a: null}]");

        run.AssertOutput("[{html: '<p><b>$$</b>|1,2</p>'}, {html: '<p>null|undefined</p>'}]");
    }

    [Fact]
    public async Task Table_has_a_column_for_every_field_and_attributes_for_each_row()
    {
        var run = await TestWorkflow.RunNodeAsync(
            "html",
            1.2,
            """
            {operation: 'convertToHtmlTable', options: {capitalize: true, customStyling: true, caption: 'All',
             tableAttributes: 't', headerAttributes: 'h', rowAttributes: '=r{{ $itemIndex }}', cellAttributes: 'c'}}
            """,
            "[{first_name: '<b>A</b>'}, {first_name: null, ok: true}]");

        Assert.Equal(
            "<table  t><caption>All</caption><thead  h><tr><th>First Name</th><th>Ok</th></tr></thead><tbody>"
            + "<tr  r0><td  c><b>A</b></td><td  c>undefined</td></tr>"
            + "<tr  r1><td  c>null</td><td  c><input type=\"checkbox\" checked=\"checked\"/></td></tr></tbody></table>",
            (string?)Assert.Single(run.Items()).Json["table"]);
        Assert.Equal(2, run.Items()[0].Links.Length);
    }

    [Fact]
    public async Task Table_is_styled_by_default()
    {
        var run = await TestWorkflow.RunNodeAsync("html", 1, "{operation: 'convertToHtmlTable'}", "[{a: 1}]");

        Assert.Contains(
            "<tr  ><td style='margin:0; padding:7px 20px 7px 0px; border-bottom:1px solid #eee' >1</td></tr>",
            (string?)run.Items()[0].Json["table"]);
    }

    [Fact]
    public async Task Table_past_the_limit_is_refused()
    {
        var input = $"[{string.Join(',', Enumerable.Range(0, 1500).Select(i => $"{{f{i}: 1}}"))}]";

        var run = await TestWorkflow.RunNodeAsync("html", 1.2, "{operation: 'convertToHtmlTable'}", input);

        run.AssertError("1500 rows and 1500 columns");
    }
}
