namespace Wakeline.Nodes.Code;

/// <summary>The forerunners of the Code node, one for each of its modes.</summary>
/// <remarks>Files leave out code that was never edited, and n8n's samples set <c>myNewField</c> on each item.</remarks>
internal abstract class LegacyCodeNode(string type, string name, string scope, CodeMode mode, string sample) : Node
{
    public override NodeDescription Description { get; } = new($"n8n-nodes-base.{type}", name)
    {
        Summary = $"Runs your own JavaScript once for {scope}.",
        Deprecation = "Use the Code node.",
        Parameters = [Parameter.Code("functionCode", "javascript", sample)],
    };

    public override async ValueTask<NodeOutput> ExecuteAsync(NodeContext context)
    {
        var code = context.Parameters.Text("functionCode");
        return NodeOutput.Of(await context.Scripts.RunCodeAsync(code, mode, context.ContinuesOnError));
    }
}

internal sealed class FunctionNode() : LegacyCodeNode(
    "function",
    "Function",
    scope: "all items",
    CodeMode.Function,
    sample: "items.forEach(item => item.json.myNewField = 1);\nreturn items;");

internal sealed class FunctionItemNode() : LegacyCodeNode(
    "functionItem",
    "Function Item",
    scope: "each item's fields",
    CodeMode.FunctionItem,
    sample: "return { ...item, myNewField: 1 };");
