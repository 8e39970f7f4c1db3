namespace Wakeline.Nodes.Code;

internal sealed class FunctionItemNode : Node
{
    // Files leave out code that was never edited, and n8n's sample sets this field on every item.
    private const string Sample = "return { ...item, myNewField: 1 };";

    public override NodeDescription Description { get; } = new("n8n-nodes-base.functionItem", "Function Item")
    {
        Summary = "Runs your own JavaScript once for each item's fields.",
        Deprecation = "Use the Code node.",
        Parameters = [Parameter.Code("functionCode", "javascript", Sample)],
    };

    public override async ValueTask<NodeOutput> ExecuteAsync(NodeContext context)
    {
        var code = context.Parameters.Text("functionCode");
        return NodeOutput.Of(await context.Scripts.RunCodeAsync(code, CodeMode.FunctionItem, context.ContinuesOnError));
    }
}
