namespace Wakeline.Nodes.StopAndError;

internal sealed class StopAndErrorNode : Node
{
    private static readonly string[] MessageFields = ["message", "description", "error"];

    public override NodeDescription Description { get; } = new("n8n-nodes-base.stopAndError", "Stop and Error")
    {
        Summary = "Fails the run with a message or an object of your own.",
        Group = NodeGroup.Flow,
        Outputs = 0,
        Parameters =
        [
            Parameter.Options("errorType", "errorMessage", ["errorMessage", "errorObject"]),
            Parameter.Text("errorMessage").Required().When("errorType", "errorMessage"),
            Parameter.Json("errorObject").Required().When("errorType", "errorObject"),
        ],
    };

    public override ValueTask<NodeOutput> ExecuteAsync(NodeContext context)
    {
        if (context.Parameters.Text("errorType") == "errorMessage")
        {
            throw new NodeException(context.Parameters.Text("errorMessage"));
        }

        var error = context.Parameters.Json("errorObject");
        var message = MessageFields
            .Select(field => Js.AsString(FieldPath.Get(error, field)))
            .FirstOrDefault(text => !string.IsNullOrEmpty(text));
        throw new NodeException(message ?? $"Error: {Js.Stringify(error)}") { Details = error as JsonObject };
    }
}
