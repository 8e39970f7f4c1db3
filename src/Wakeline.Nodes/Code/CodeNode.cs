namespace Wakeline.Nodes.Code;

internal sealed class CodeNode : Node
{
    private const string EachItem = "runOnceForEachItem";

    public override NodeDescription Description { get; } = new("n8n-nodes-base.code", "Code")
    {
        Summary = "Runs your own JavaScript, once for all items or once for each.",
        Versions = [1, 2],
        Parameters =
        [
            Parameter.Options("mode", "runOnceForAllItems", ["runOnceForAllItems", EachItem]).WithoutExpressions(),
            Parameter.Options("language", "javaScript", ["javaScript", "python", "pythonNative"])
                .WithoutExpressions()
                .NotImplemented("Wakeline runs no Python. Rewrite the code in JavaScript.", "python", "pythonNative"),
            Parameter.Code("jsCode", "javascript").When("language", "javaScript"),
            Parameter.Code("pythonCode", "python").Unless("language", "javaScript"),
        ],
        Differences =
        [
            "Python is not supported.",
            "`require` offers `crypto` (hashes, HMACs and random values), `buffer` and `url`, and no npm modules.",
        ],
    };

    public override async ValueTask<NodeOutput> ExecuteAsync(NodeContext context)
    {
        var mode = context.Parameters.Text("mode") == EachItem ? CodeMode.EachItem : CodeMode.AllItems;
        var code = context.Parameters.Text("jsCode");
        return NodeOutput.Of(await context.Scripts.RunCodeAsync(code, mode, context.ContinuesOnError));
    }
}
