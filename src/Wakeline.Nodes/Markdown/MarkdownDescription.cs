using static Wakeline.Workflows.Parameter;

namespace Wakeline.Nodes.Markdown;

internal static class MarkdownDescription
{
    public const string ToHtml = "markdownToHtml";
    public const string ToMarkdown = "htmlToMarkdown";

    public static NodeDescription Current { get; } = new("n8n-nodes-base.markdown", "Markdown")
    {
        Summary = "Turns Markdown into HTML, or HTML into Markdown.",
        Parameters =
        [
            Options("mode", ToMarkdown, [new(ToHtml, "Markdown to HTML"), new(ToMarkdown, "HTML to Markdown")]),
            Text("html").Titled("HTML").Required().When("mode", ToMarkdown),
            Text("markdown").Required().When("mode", ToHtml).Described("HTML in it is passed on, not escaped."),
            Text("destinationKey", "data").Required().Described("The field for the result."),
            ToMarkdownOptions().When("mode", ToMarkdown),
            ToHtmlOptions().When("mode", ToHtml),
        ],
        Differences = ["A number, array or object is converted as its JSON text."],
    };

    private static Parameter ToMarkdownOptions() => Collection(
        "options",
        Text("bulletMarker", "*"),
        Text("codeFence", "```"),
        Options("codeBlockStyle", "fence", ["fence", "indented"])
            .Described("As in n8n, either choice indents code. Leave the option out to get fences."),
        Text("emDelimiter", "_"),
        Text("strongDelimiter", "**"),
        FixedCollection("globalEscape", Group("value", Text("pattern"), Text("replacement"))),
        FixedCollection("lineStartEscape", Group("value", Text("pattern"), Text("replacement"))),
        FixedCollection("textReplace", Rows("values", Text("pattern"), Text("replacement"))),
        Text("ignore").Described("The elements to leave out, with commas between."),
        Text("blockElements").Described("More elements to set apart by blank lines, with commas between."),
        Boolean("keepDataImages"),
        Number("maxConsecutiveNewlines", 3),
        Boolean("useLinkReferenceDefinitions"));

    private static Parameter ToHtmlOptions() => Collection(
        "options",
        Boolean("backslashEscapesHTMLTags"),
        Boolean("completeHTMLDocument"),
        Boolean("customizedHeaderId"),
        Boolean("disableForced4SpacesIndentedSublists"),
        Boolean("emoji"),
        Boolean("encodeEmails", true),
        Boolean("excludeTrailingPunctuationFromURLs"),
        Boolean("ghCodeBlocks", true),
        Boolean("ghCompatibleHeaderId"),
        Boolean("ghMentions"),
        Text("ghMentionsLink", "https://github.com/{u}"),
        Number("headerLevelStart", 1),
        Boolean("literalMidWordAsterisks"),
        Boolean("literalMidWordUnderscores"),
        Boolean("noHeaderId"),
        Boolean("openLinksInNewWindow"),
        Boolean("parseImgDimensions"),
        Text("prefixHeaderId", "section"),
        Boolean("rawHeaderId"),
        Boolean("rawPrefixHeaderId"),
        Boolean("requireSpaceBeforeHeadingText"),
        Boolean("simpleLineBreaks"),
        Boolean("simplifiedAutoLink"),
        Boolean("smartIndentationFix"),
        Boolean("splitAdjacentBlockquotes"),
        Boolean("strikethrough"),
        Boolean("tables"),
        Boolean("tablesHeaderId"),
        Boolean("tasklists"));
}
