namespace Wakeline.Nodes.Agents.Tools;

internal sealed class AgentToolNode : ToolNode
{
    public override NodeDescription Description => AgentDescription.Tool;

    public override ToolDefinition Define(string nodeName, Parameters parameters) => new(
        nodeName,
        parameters.Text("toolDescription"),
        ToolDefinition.SchemaFromAI(new JsonArray(parameters.Raw("text"), parameters.Raw("options"))));

    public override async ValueTask<NodeOutput> ExecuteAsync(NodeContext context)
    {
        var finish = await new AgentRun(context, 0, () => Task.CompletedTask).StartAsync();
        return NodeOutput.Of([new Item(await finish())]);
    }
}
