using Wakeline.Nodes.Markup;

namespace Wakeline.Nodes.Markdown;

/// <summary>Runs the libraries that n8n runs: no two Markdown converters agree on spacing, ids and escapes.</summary>
internal sealed class MarkdownNode : Node
{
    private static readonly Lazy<NodeScript> ToHtml = ScriptedItems.Load("to-html");
    private static readonly Lazy<NodeScript> ToMarkdown = ScriptedItems.Load("to-markdown");

    public override NodeDescription Description => MarkdownDescription.Current;

    public override ValueTask<NodeOutput> ExecuteAsync(NodeContext context) => context.Parameters.Text("mode") switch
    {
        MarkdownDescription.ToHtml => Convert(context, ToHtml, "markdown"),
        MarkdownDescription.ToMarkdown => Convert(context, ToMarkdown, "html"),
        var other => throw new NodeException($"\"mode\" is \"{other}\". Use markdownToHtml or htmlToMarkdown."),
    };

    private static NodeOutput Convert(NodeContext context, Lazy<NodeScript> script, string source) => ScriptedItems.Map(
        context,
        script,
        index => MakeRequest(context.ParametersFor(index), source),
        (index, result) => [WithResult(context.Items[index], context.ParametersFor(index), source, result)]);

    private static JsonObject MakeRequest(Parameters parameters, string source)
    {
        var isMissing = parameters.Value(source) is null;
        if (isMissing && source == "html")
        {
            throw new NodeException("\"html\" has no value for this item. Check the field that its expression reads.");
        }

        return new JsonObject
        {
            ["text"] = isMissing ? null : parameters.Text(source),
            ["options"] = parameters.Value("options") ?? new JsonObject(),
        };
    }

    private static JsonObject WithResult(Item input, Parameters parameters, string source, JsonNode? result)
    {
        var json = input.CloneJson();
        if (parameters.Has(source))
        {
            FieldPath.Set(json, parameters.Text("destinationKey"), result);
        }
        else
        {
            FieldPath.Unset(json, parameters.Text("destinationKey"));
        }

        return json;
    }
}
