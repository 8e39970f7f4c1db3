using static Wakeline.Workflows.Parameter;

namespace Wakeline.Nodes.Agents.Tools;

internal sealed class CodeToolNode : TextTool
{
    public override NodeDescription Description { get; } =
        AgentTypes.Attached(Port.Tool, "toolCode", "Code Tool", "Lets a model call JavaScript that you wrote.") with
        {
            Versions = [1, 1.1, 1.2, 1.3],
            Parameters =
            [
                Text("name").Before(1.2),
                Text("description"),
                Options("language", "javaScript", ["javaScript", "python"])
                    .WithoutExpressions()
                    .NotImplemented("Wakeline runs no Python. Rewrite the code in JavaScript.", "python"),
                Parameter.Code("jsCode", "javascript", "return query.toUpperCase();").When("language", "javaScript"),
                Parameter.Code("pythonCode", "python").When("language", "python"),
                .. InputSchema,
            ],
            Differences = ["The code may return any JSON, and may ask for its arguments with `$fromAI`."],
        };

    public override ToolDefinition Define(string nodeName, Parameters parameters) =>
        new(NameOf(nodeName, parameters), parameters.Text("description"), SchemaOf(parameters) ?? OneText(false));

    public override async ValueTask<NodeOutput> ExecuteAsync(NodeContext context)
    {
        var query = SchemaOf(context.Parameters) is null ? InputOf(context) : context.ToolArguments?.DeepClone();
        var result = await context.Scripts.RunForValueAsync(
            context.Parameters.Text("jsCode"), new() { ["query"] = query });
        return Respond(result ?? throw new NodeException("The tool's code returned nothing. Have it return a text."));
    }

    private static JsonObject? SchemaOf(Parameters parameters) =>
        FindSchema(parameters, "jsCode", requiresAll: parameters.Version >= 1.3);
}
