using static Wakeline.Workflows.Parameter;

namespace Wakeline.Nodes.Agents.Parsers;

internal sealed class AutoFixingParserNode : Node
{
    public override NodeDescription Description { get; } = AgentTypes.Attached(
        Port.OutputParser,
        "outputParserAutofixing",
        "Auto-fixing Output Parser",
        "Asks a model once to mend an answer that another parser refuses.") with
    {
        Inputs = Ports.Of(Port.ChatModel, Port.OutputParser with { IsRequired = true }),
        Parameters = [Collection("options", Text("prompt").Described("Takes {instructions}, {completion}, {error}."))],
    };

    public override ValueTask<NodeOutput> ExecuteAsync(NodeContext context) => throw Parser.Misplaced();
}
