using System.Text.RegularExpressions;
using Markdig;
using Markdig.Extensions.AutoIdentifiers;
using Markdig.Renderers.Html;
using Markdig.Syntax;
using Markdig.Syntax.Inlines;

namespace Wakeline.EndToEnd.Tests.Docs;

/// <summary>A fenced block of a page. <paramref name="Line"/> is where its code begins, counted from 1.</summary>
internal sealed record Example(string Language, string Code, int Line, string? WhyNotRun);

/// <summary>A page of the manual, by its path in the repository.</summary>
internal sealed partial class Page(string name, string text)
{
    private static readonly MarkdownPipeline AsOnGitHub =
        new MarkdownPipelineBuilder().UsePipeTables().UseAutoIdentifiers(AutoIdentifierOptions.GitHub).Build();

    private readonly MarkdownDocument _document = Markdown.Parse(text, AsOnGitHub);

    public static Page[] All { get; } =
    [
        .. Directory.GetFiles(Services.InRepository("docs"), "*.md")
            .Select(file => $"docs/{Path.GetFileName(file)}")
            .Order(StringComparer.Ordinal)
            .Prepend("README.md")
            .Select(page => new Page(page, File.ReadAllText(Services.InRepository(page)))),
    ];

    public string Name => name;

    public IEnumerable<Example> Examples => _document.Descendants<FencedCodeBlock>()
        .Select(block => new Example(block.Info ?? "", $"{block.Lines}", block.Line + 2, WhyNotRun(block)));

    /// <summary>The shell examples, but for those after a comment such as <c>&lt;!-- not run: why --&gt;</c>.</summary>
    public IEnumerable<Example> Runnable =>
        Examples.Where(example => example is { Language: "sh" or "bash" or "shell", WhyNotRun: null });

    public IEnumerable<string> Links => _document.Descendants<LinkInline>().Select(link => link.Url!);

    public IEnumerable<string?> Anchors =>
        _document.Descendants<HeadingBlock>().Select(heading => heading.GetAttributes().Id);

    public static Page Named(string page) => All.Single(one => one.Name == page);

    private static string? WhyNotRun(Block block) =>
        block.Parent!.ElementAtOrDefault(block.Parent!.IndexOf(block) - 1) is HtmlBlock comment
        && Mark().Match($"{comment.Lines}") is { Success: true } mark
            ? mark.Groups[1].Value
            : null;

    [GeneratedRegex(@"^\s*<!-- not run: (\S.*) -->\s*$", RegexOptions.Singleline)]
    private static partial Regex Mark();
}
