namespace Wakeline.Nodes.Code;

internal sealed class FunctionNode : Node
{
    // Files leave out code that was never edited, and n8n's sample sets this field on every item.
    private const string Sample = "items.forEach(item => item.json.myNewField = 1);\nreturn items;";

    public override NodeDescription Description { get; } = new("n8n-nodes-base.function", "Function")
    {
        Summary = "Runs your own JavaScript once for all items.",
        Deprecation = "Use the Code node.",
        Parameters = [Parameter.Code("functionCode", "javascript", Sample)],
    };

    public override async ValueTask<NodeOutput> ExecuteAsync(NodeContext context)
    {
        var code = context.Parameters.Text("functionCode");
        return NodeOutput.Of(await context.Scripts.RunCodeAsync(code, CodeMode.Function, context.ContinuesOnError));
    }
}
