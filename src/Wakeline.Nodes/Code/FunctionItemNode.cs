namespace Wakeline.Nodes.Code;

internal sealed class FunctionItemNode : Node
{
    public override NodeDescription Description { get; } = new("n8n-nodes-base.functionItem", "Function Item")
    {
        Summary = "Runs your own JavaScript once for each item's fields.",
        Deprecation = "Use the Code node.",
        TouchesOutside = true,

        // Files leave out code that was never edited. n8n's sample sets this field on every item.
        Parameters =
        [
            Parameter.Code("functionCode", "javascript", "return { ...item, myNewField: 1 };"),
        ],
    };

    public override async ValueTask<NodeOutput> ExecuteAsync(NodeContext context)
    {
        var code = context.Parameters.Text("functionCode");
        return NodeOutput.Of(await context.Scripts.RunCodeAsync(code, CodeMode.FunctionItem, context.ContinuesOnError));
    }
}
