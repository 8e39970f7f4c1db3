using static Wakeline.Workflows.Parameter;

namespace Wakeline.Nodes.Agents;

internal static class AgentDescription
{
    private const string NoTemplates = "Tools are called natively. Move your own instructions to the system message.";

    public static NodeDescription Agent { get; } =
        AgentTypes.Root("agent", "AI Agent", "Lets a language model call tools until it has an answer.") with
        {
            Versions = [1, 1.1, 1.2, 1.3, 1.4, 1.5, 1.6, 1.7, 1.8, 1.9, 2, 2.1, 2.2, 3, 3.1],
            Inputs = Ports.From(parameters => SubNodePorts(parameters).Prepend(new Port())),
            Parameters =
            [
                Kind("conversationalAgent").Before(1.6),
                Kind("toolsAgent").Since(1.6).Before(2),
                Text("text", "={{ $json.input }}").Before(1.1),
                Text("text", "={{ $json.chat_input }}").Since(1.1).Before(1.2),
                Text("text", Prompts.FromChat).Since(1.2).Before(1.3),
                .. Prompts.Source(since: 1.3),
                Boolean("hasOutputParser").Since(1.3),
                Boolean("needsFallback").Since(2.1),
                Collection("options", [.. CommonOptions(), .. OldOptions().Select(option => option.Before(2))]),
            ],
            Differences =
            [
                "The conversational, OpenAI functions, plan-and-execute and ReAct agents run as the tools agent, so "
                + "they need a model that can call tools.",
                "Answers are not streamed, and `tracingMetadata` and `autoSaveHighlightedData` have no effect.",
                "The tool calls of one turn run one after another, as do items if there are tools or a memory.",
                "Memory keeps each prompt and its final answer, without the tool calls between.",
            ],
        };

    public static NodeDescription Tool { get; } =
        AgentTypes.Attached(Port.Tool, "agentTool", "AI Agent Tool", "An agent that another agent can call.") with
        {
            Versions = [2.2, 3],
            Inputs = Ports.From(SubNodePorts),
            Parameters =
            [
                Text("toolDescription", "An agent that works on a task with tools of its own."),
                Text("text").Required(),
                Boolean("hasOutputParser"),
                Boolean("needsFallback"),
                Collection("options", CommonOptions()),
            ],
        };

    private static IEnumerable<Port> SubNodePorts(Parameters parameters) =>
        [.. AgentTypes.ModelPorts(parameters), Port.Memory, Port.Tool];

    private static Parameter Kind(string usual) => Options(
            "agent",
            usual,
            [
                "toolsAgent", "conversationalAgent", "openAiFunctionsAgent", "planAndExecuteAgent", "reActAgent",
                "sqlAgent",
            ])
        .NotImplemented("Use the tools agent with Postgres tools.", "sqlAgent");

    private static Parameter[] CommonOptions() =>
    [
        Text("systemMessage"),
        Number("maxIterations", AgentRun.UsualIterations).Described("The most turns that the model gets for an item."),
        Boolean("returnIntermediateSteps"),
        Boolean("passthroughBinaryImages", true),
        Boolean("passthroughBinaryPdfs"),
        Hidden("tracingMetadata"),
        Boolean("enableStreaming", true).Since(2.2),
        Batches.Settings(size: 1).Since(2),
        Boolean("autoSaveHighlightedData", true).Since(3),
        Hidden("maxTokensFromMemory", 0).Since(3),
        Boolean("forceToolCallOnFirstIteration").Since(3),
    ];

    private static Parameter[] OldOptions() =>
    [
        Text("prefix").When("/agent", "reActAgent"),
        Text("suffix").When("/agent", "reActAgent"),
        Text("suffixChat").When("/agent", "reActAgent"),
        Text("humanMessage").When("/agent", "conversationalAgent").NotImplemented(NoTemplates),
        Text("humanMessageTemplate").When("/agent", "reActAgent", "planAndExecuteAgent").NotImplemented(NoTemplates),
    ];
}
