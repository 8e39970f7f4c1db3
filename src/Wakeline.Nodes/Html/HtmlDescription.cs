using static Wakeline.Workflows.Parameter;

namespace Wakeline.Nodes.Html;

internal static class HtmlDescription
{
    public const string Template = "generateHtmlTemplate";
    public const string Extract = "extractHtmlContent";
    public const string Table = "convertToHtmlTable";

    private const string SamplePage = """
        <!DOCTYPE html>
        <html>
        <head><meta charset="utf-8"><title>A page</title></head>
        <body><h1>A page</h1></body>
        </html>
        """;

    public static NodeDescription Current { get; } = new("n8n-nodes-base.html", "HTML")
    {
        Summary = "Fills in a page, takes values out of one, or makes a table of the items.",
        Versions = [1, 1.1, 1.2],
        Parameters =
        [
            Options("operation", Template, [new(Template, "Fill In"), new(Extract, "Extract"), new(Table, "Table")]),
            Parameter.Code("html", "html", SamplePage).When("operation", Template).Titled("HTML")
                .Described("The page. Each {{ }} is replaced by its result, which is not escaped."),
            .. Extraction.Source.Select(parameter => parameter.When("operation", Extract)),
            Extraction.Rules().When("operation", Extract).Before(1.1),
            Extraction.Rules(Text("skipSelectors").When("returnValue", "text").Since(1.2))
                .WithDefaultJson("""{"values": [{}]}""").When("operation", Extract).Since(1.1),
            Collection(
                "options",
                Boolean("trimValues", true),
                Boolean("cleanUpText", true).Described("Whether line breaks and repeated spaces are removed."))
                .When("operation", Extract),
            Collection(
                "options",
                Boolean("capitalize").Described("Whether first_name gets the heading First Name."),
                Boolean("customStyling").Described("Whether the built-in styles are left out."),
                Text("caption"),
                Text("tableAttributes"),
                Text("headerAttributes"),
                Text("rowAttributes"),
                Text("cellAttributes"))
                .When("operation", Table)
                .Described("Values go into the table as HTML, so escape those from strangers in an earlier node."),
        ],
        Differences =
        [
            "A template that was never edited gives another sample page than n8n's.",
            "Results go into a template as they are; n8n reads $$ and $& in them as replacement patterns.",
            "In a template, a JavaScript Date is written as ISO 8601, and NaN as null.",
        ],
    };
}
