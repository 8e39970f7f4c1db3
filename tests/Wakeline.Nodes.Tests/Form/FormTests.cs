using AngleSharp.Html.Dom;
using AngleSharp.Html.Parser;
using CsCheck;
using Wakeline.Nodes.Form;
using Wakeline.Nodes.Tests.Webhook;
using Wakeline.Workflows;
using static Wakeline.Nodes.Tests.Webhook.Called;

namespace Wakeline.Nodes.Tests.Form;

public class FormTests
{
    private const string Choices = "fieldOptions: {values: [{option: 'a'}, {option: 'b'}, {option: 'c'}]}";

    private const string EveryType = $$"""
        {fieldLabel: 'Text', fieldName: 't'}, {fieldLabel: 'N', fieldType: 'number'},
        {fieldLabel: 'D', fieldType: 'date'}, {fieldLabel: 'C', fieldType: 'checkbox', {{Choices}}},
        {fieldLabel: 'R', fieldType: 'radio', {{Choices}}}, {fieldLabel: 'My File!', fieldType: 'file'},
        {fieldLabel: 'One', fieldType: 'file', multipleFiles: false},
        {fieldType: 'hiddenField', fieldName: 'h', fieldValue: 'own'},
        {fieldType: 'html', elementName: 'el', html: '<b>x</b>'}, {fieldLabel: 'P', fieldType: 'password'},
        {fieldLabel: 'S', fieldType: 'dropdown', {{Choices}}, defaultValue: 'b'}
        """;

    private static readonly FormTriggerNode Trigger = new();
    private static readonly string[] Pieces = ["<b>", "\"", "'", "&amp;", "</title>", "</textarea>", "é"];

    [Theory]
    [InlineData(1, "{path: 'p'}", "p/n8n-form", WebhookKind.Webhook)]
    [InlineData(2.1, "{path: 'p'}", "p", WebhookKind.Form)]
    [InlineData(2.2, "{}", "abc", WebhookKind.Form)]
    [InlineData(2.6, "{options: {path: 'q'}}", "q", WebhookKind.Form)]
    public void Address_depends_on_the_version(double version, string parameters, string path, WebhookKind kind)
    {
        using var node = new Called("formTrigger", version, parameters);
        Assert.Equal([new("GET", path, kind), new("POST", path, kind)], Trigger.GetRoutes(node.Context));
    }

    [Fact]
    public async Task Submission_becomes_an_item()
    {
        var request = Multipart(
            ("field-0", null, " x "), ("field-1", null, "1.5"), ("field-2", null, "2026-01-02"),
            ("field-3", null, "a"), ("field-3", null, "c"), ("field-4", null, "[\"b\"]"), ("field-5", "a.txt", "1"),
            ("field-5", "b.txt", "22"), ("field-6", "c.csv", "3"), ("field-8", null, "changed"),
            ("field-9", null, " p "), ("field-10", null, "a"));

        var item = (await CallAsync(
            EveryType, request with { Url = new("http://localhost/form/a?q=1") })).Items.Single();

        AssertJson(
            """
            {t: 'x', N: 1.5, D: '2026-01-02', C: ['a', 'c'], R: 'b',
             'My File!': [{filename: 'a.txt', mimetype: 'text/plain', size: 1},
                          {filename: 'b.txt', mimetype: 'text/plain', size: 2}],
             One: {filename: 'c.csv', mimetype: 'text/csv', size: 1}, h: 'own', el: '<b>x</b>', P: ' p ', S: 'a',
             submittedAt: '2026-03-01T21:00:00.000+09:00', formMode: 'production', formQueryParameters: {q: '1'}}
            """,
            item.Json);
        Assert.Equal(["My_File__0", "My_File__1", "One"], item.Binary!.Keys);
    }

    [Theory]
    [InlineData("requiredField: true", null, " ", "Fill in")]
    [InlineData("fieldType: 'email'", null, "ann", "email address")]
    [InlineData("fieldType: 'number'", null, "0x10", "a number")]
    [InlineData("fieldType: 'number'", null, "1e999", "a number")]
    [InlineData("fieldType: 'date'", null, "2026-02-30", "a date")]
    [InlineData($"fieldType: 'dropdown', {Choices}", null, "z", "what is offered")]
    [InlineData($"fieldType: 'radio', {Choices}", null, "[\"a\",\"b\"]", "only one")]
    [InlineData(
        $"fieldType: 'checkbox', limitSelection: 'exact', numberOfSelections: 2, {Choices}", null, "a", "Choose 2")]
    [InlineData("fieldType: 'file', requiredField: true", "", "", "Choose a file")]
    [InlineData("fieldType: 'file', acceptFileTypes: '*.pdf, image/*'", "a.txt", "x", "wrong type")]
    public async Task Wrong_answer_brings_the_form_back_as_it_was(
        string field, string? file, string text, string problem)
    {
        var result = await CallAsync(
            $"{{fieldLabel: 'A', {field}}}, {{fieldLabel: 'B'}}, {{fieldLabel: 'C', fieldType: 'password'}}",
            Multipart(("field-0", file, text), ("field-1", null, "kept"), ("field-2", null, "hush")));

        Assert.Equal((0, 422), (result.Items.Count, result.Reply!.Status));
        var page = Parse(result.Reply);
        Assert.Contains(problem, page.QuerySelector("#field-0-note.error")!.TextContent);
        Assert.Equal("kept", page.QuerySelector("#field-1")!.GetAttribute("value"));
        Assert.DoesNotContain("hush", Text(result.Reply));
    }

    [Fact]
    public async Task Query_and_defaults_fill_the_form()
    {
        var request = Request("GET") with { Url = new("http://localhost/form/a?t=x%22y&C=a,c&h=given") };
        var page = Parse((await CallAsync(EveryType, request)).Reply);
        Assert.Equal(
            ["x\"y", "a", "c", "given", "b"],
            page.QuerySelectorAll("#field-0, [checked], [type=hidden], [selected]")
                .Select(e => e.GetAttribute("value")));
        Assert.All(page.QuerySelectorAll(".form-input"), e => Assert.NotNull(page.QuerySelector($"[for={e.Id}]")));
    }

    [Fact]
    public void Texts_stay_text_on_the_page() =>
        Gen.Int[0, Pieces.Length - 1].Select(i => Pieces[i]).Array[1, 4].ForAll(parts =>
        {
            var text = string.Concat(parts);
            var quoted = Js.Stringify(text);
            var common = $"fieldLabel: {quoted}, placeholder: {quoted}, defaultValue: {quoted}";
            var choice = $"{common}, fieldOptions: {{values: [{{option: {quoted}}}]}}";
            using var node = new Called(
                "formTrigger",
                2.3,
                $"{{formFields: {{values: [{{{common}}}, {{{common}, fieldType: 'textarea'}}, "
                + $"{{{choice}, fieldType: 'dropdown'}}, {{{choice}, fieldType: 'radio'}}]}}}}");
            var answers = FormField.ReadAll(node.Context.Parameters).Select(field => Answer.Prefilled(field, []));

            var page = Parse(new FormPages(text, "").Form("", [.. answers], text));

            var shown = page.QuerySelectorAll("title, h1, .form-label, textarea, [selected], button");
            Assert.Equal(Enumerable.Repeat(text, 9), shown.Select(element => element.TextContent));
            Assert.All(page.QuerySelectorAll("input"), input => Assert.Equal(text, input.GetAttribute("value")));
        });

    [Fact]
    public void Custom_markup_keeps_its_looks_and_loses_its_scripts()
    {
        const string Css = "@import 'https://a.test/x.css'; :root { --color-error: #123456; } h1 { color: red }"
            + "</style><script>1</script>";
        const string Html =
            "<b onclick='1'>hi</b><script>1</script><a href='javascript:1'>a</a><iframe></iframe><input>";

        var page = Parse(new FormPages("T", Css).Ending("H", Html));

        Assert.Empty(page.QuerySelectorAll("script, iframe, input, [onclick], a[href]"));
        Assert.Equal("hi", page.QuerySelector("b")!.TextContent);
        var style = page.QuerySelectorAll("style")[1].TextContent;
        Assert.Contains("--color-error: #123456", style);
        Assert.DoesNotContain("import", style);
    }

    [Theory]
    [InlineData("respondWith: 'redirect', redirectUrl: 'a.test/x'", 303, "https://a.test/x")]
    [InlineData("completionTitle: 'A<', completionMessage: '<i>B</i>'", 200, "<h1>A&lt;</h1>")]
    [InlineData("respondWith: 'showText', responseText: '<p>A</p><script>1</script>'", 200, "<body><p>A</p></body>")]
    public async Task Last_page_is_shown_and_lets_the_run_go_on(string parameters, int status, string expected)
    {
        using var node = new Called("form", 1, $"{{operation: 'completion', {parameters}}}");
        var result = await new FormNode().ReceiveAsync(node.Context, Request("GET"));
        Assert.Equal((1, status), (result.Items.Count, result.Reply!.Status));
        Assert.Contains(expected, result.Reply.Headers.GetValueOrDefault("location") ?? Text(result.Reply));
    }

    [Fact]
    public async Task Page_can_be_defined_in_JSON()
    {
        using var node = new Called(
            "form",
            1,
            "{defineForm: 'json', jsonOutput: \"={{ [{fieldLabel: 'A', fieldType: 'radio', "
            + "fieldOptions: ['x']}] }}\"}");
        var result = await new FormNode().ReceiveAsync(node.Context, Multipart(("field-0", null, "x")));
        Assert.Equal(("x", null), ((string?)result.Items.Single().Json["A"], result.Reply));
    }

    [Fact]
    public async Task Page_that_cannot_be_made_fails_the_run() =>
        (await TestWorkflow.RunNodeAsync("form", 1, "{defineForm: 'json', jsonOutput: '[{\"fieldType\": \"dial\"}]'}"))
            .AssertError("the type \"dial\"");

    [Fact]
    public async Task Form_with_a_password_asks_for_it()
    {
        using var node = new Called("formTrigger", 2.2, "{authentication: 'basicAuth'}", "{user: 'a', password: 'b'}");
        var refused = (await Trigger.ReceiveAsync(node.Context, Request("GET"))).Reply!;
        var shown = (await Trigger.ReceiveAsync(node.Context, Request("GET", "", "authorization: Basic YTpi"))).Reply!;
        Assert.Equal((401, 200), (refused.Status, shown.Status));
        Assert.StartsWith("Basic", refused.Headers["www-authenticate"]);
    }

    private static IHtmlDocument Parse(WebhookReply? reply) => new HtmlParser().ParseDocument(Text(reply));

    private static async Task<WebhookResult> CallAsync(string fields, WebhookRequest request)
    {
        using var node = new Called("formTrigger", 2.5, $"{{formFields: {{values: [{fields}]}}}}", zone: "Asia/Tokyo");
        return await Trigger.ReceiveAsync(node.Context, request);
    }
}
