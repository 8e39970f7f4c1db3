namespace Wakeline.Nodes.Agents;

internal sealed class AgentNode : Node
{
    public override NodeDescription Description => AgentDescription.Agent;

    public override ValueTask<NodeOutput> ExecuteAsync(NodeContext context) => Batches.RunAsync(
        context,
        context.Parameters.Section("options.batching"),
        usualSize: 1,
        async (index, pause) => await new AgentRun(context, index, pause).StartAsync());
}
