using Wakeline.Nodes.Markup;

namespace Wakeline.Nodes.Html;

internal sealed class HtmlNode : Node
{
    public override NodeDescription Description => HtmlDescription.Current;

    public override ValueTask<NodeOutput> ExecuteAsync(NodeContext context) =>
        context.Parameters.Text("operation") switch
        {
            HtmlDescription.Template =>
                NodeOutput.Of([.. context.Items.SelectMany((_, index) => Fill(context, index))]),
            HtmlDescription.Extract => ExtractionOf(context.Version).Run(context),
            HtmlDescription.Table => NodeOutput.Of([HtmlTable.Of(context)]),
            var other => throw new NodeException($"\"operation\" is \"{other}\", which is not known. Choose another."),
        };

    private static Extraction ExtractionOf(double version) => new(
        version >= 1.2 ? TextStyle.LaidOut : TextStyle.RawUnlessEmpty,
        DotNotation: version >= 1.1,
        TrimsByDefault: false);

    private static IReadOnlyList<Item> Fill(NodeContext context, int index) => EachItem.Handle(context, index, () =>
    {
        var html = context.ParametersFor(index)
            .Interpolate("html", (value, isDefined) => isDefined ? Js.ToText(value) : "undefined");
        return [new JsonObject { ["html"] = html }];
    });
}
