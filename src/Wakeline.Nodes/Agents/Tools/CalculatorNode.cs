namespace Wakeline.Nodes.Agents.Tools;

internal sealed class CalculatorNode : TextTool
{
    public override NodeDescription Description { get; } =
        AgentTypes.Attached(Port.Tool, "toolCalculator", "Calculator", "Does arithmetic for a model.") with
        {
            Differences = ["It has numbers, operators and functions, but no variables, arrays or comparisons."],
        };

    public override ToolDefinition Define(string nodeName, Parameters parameters) => new(
        nodeName,
        $"Works out an arithmetic expression, such as (2 + 3) * 4^2. It has + - * / % ^ ! and {Arithmetic.Names}.",
        OneText());

    public override ValueTask<NodeOutput> ExecuteAsync(NodeContext context) =>
        Respond(Js.Format(Arithmetic.Evaluate(InputOf(context))));
}
