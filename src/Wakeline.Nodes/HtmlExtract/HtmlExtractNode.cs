using Wakeline.Nodes.Html;
using static Wakeline.Workflows.Parameter;

namespace Wakeline.Nodes.HtmlExtract;

internal sealed class HtmlExtractNode : Node
{
    private static readonly Extraction Extraction = new(TextStyle.Raw, DotNotation: true, TrimsByDefault: true);

    public override NodeDescription Description { get; } = new("n8n-nodes-base.htmlExtract", "HTML Extract")
    {
        Summary = "Takes values out of a page by CSS selectors.",
        Deprecation = "Use the HTML node.",
        Parameters = [.. Extraction.Source, Extraction.Rules(), Collection("options", Boolean("trimValues", true))],
    };

    public override ValueTask<NodeOutput> ExecuteAsync(NodeContext context) => Extraction.Run(context);
}
