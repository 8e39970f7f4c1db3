namespace Wakeline.Nodes.Agents.Tools;

internal sealed class ThinkToolNode : TextTool
{
    private const string Usual = "A place to work a problem through in writing. It fetches and changes nothing.";

    public override NodeDescription Description { get; } =
        AgentTypes.Attached(Port.Tool, "toolThink", "Think Tool", "Lets a model write down its reasoning.") with
        {
            Versions = [1, 1.1],
            Parameters = [Parameter.Text("description", Usual)],
        };

    public override ToolDefinition Define(string nodeName, Parameters parameters) =>
        new(parameters.Version < 1.1 ? "thinking_tool" : nodeName, parameters.Text("description"), OneText());

    public override ValueTask<NodeOutput> ExecuteAsync(NodeContext context) => Respond(InputOf(context));
}
