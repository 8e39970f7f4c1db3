namespace Wakeline.Nodes.Agents;

/// <summary>What the descriptions of the AI nodes share.</summary>
internal static class AgentTypes
{
    public static NodeDescription Root(string type, string displayName, string summary) =>
        new($"@n8n/n8n-nodes-langchain.{type}", displayName)
        {
            Summary = summary,
            Group = NodeGroup.Agents,
            TouchesOutside = true,
        };

    public static NodeDescription Attached(Port port, string type, string displayName, string summary) =>
        Root(type, displayName, summary) with { Inputs = 0, Outputs = Ports.Of(port), TouchesOutside = false };

    /// <summary>The inputs for a model, its fallback and an output parser, as the node is set up.</summary>
    public static IEnumerable<Port> ModelPorts(Parameters parameters)
    {
        yield return Port.ChatModel;
        if (IsOn(parameters, "needsFallback", false))
        {
            yield return Port.ChatModel with { Name = "Fallback Model" };
        }

        // Versions without the switch always have the input.
        if (IsOn(parameters, "hasOutputParser", true))
        {
            yield return Port.OutputParser;
        }
    }

    private static bool IsOn(Parameters parameters, string name, bool fallback) =>
        parameters.IsExpression(name) || parameters.Boolean(name, fallback);
}
