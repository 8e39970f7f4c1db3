using System.Text.RegularExpressions;
using Wakeline.Workflows.Declarative;

namespace Wakeline.Cli.Authoring.Generating;

/// <summary>Writes a generated node's help, which lists the request behind each operation.</summary>
internal static partial class HelpWriter
{
    public static string Write(Api api)
    {
        var rows = api.Operations.Select(each => $"| {Plain(Names.Title(each.Resource))} "
            + $"| {Plain(each.Title ?? Names.Title(each.Name))} | {each.Method} {Plain(each.Path)} |");
        string[] references = api.DocumentationUrl is { } url && RequestDraft.IsWebAddress(url)
            ? ["", "## References", "", $"- <{new Uri(url).AbsoluteUri}>"]
            : [];
        string[] lines =
        [
            $"Calls the {Plain(api.Name)} API.",
            "",
            "## Inputs",
            "",
            "Each item makes one request.",
            "",
            "## Outputs",
            "",
            "One item for each object in the answer. Text is in the field `data`, and a file in the binary `data`.",
            "",
            "## Details",
            "",
            "| Resource | Operation | Request |",
            "|---|---|---|",
            .. rows,
            .. references,
            "",
        ];
        return string.Join('\n', lines);
    }

    private static string Plain(string text) => Markup().Replace(text.ReplaceLineEndings(" "), @"\$0");

    [GeneratedRegex(@"[\\`*_|<>\[\]]")]
    private static partial Regex Markup();
}
