using static Wakeline.Workflows.Parameter;

namespace Wakeline.Nodes.Agents.Parsers;

internal sealed class StructuredParserNode : Node
{
    public override NodeDescription Description { get; } = AgentTypes.Attached(
        Port.OutputParser,
        "outputParserStructured",
        "Structured Output Parser",
        "Has a model answer in JSON, and checks that against a schema.") with
    {
        Versions = [1, 1.1, 1.2, 1.3],
        Inputs = Ports.From(parameters => parameters.Boolean("autoFix") ? [Port.ChatModel] : []),
        Parameters =
        [
            Json("jsonSchema").Before(1.2),
            Schemas.Kind.Since(1.2),
            Schemas.Example("""{"state": "", "cities": [""]}""").Since(1.2),
            Schemas.Written.Since(1.2),
            Boolean("autoFix").Described("Whether a model is asked once to mend an answer that does not fit."),
            Boolean("customizeRetryPrompt").When("autoFix", true),
            Text("prompt").When("autoFix", true).When("customizeRetryPrompt", true),
        ],
        Differences = ["An answer that fits the schema but is not wrapped in `output` is taken, where n8n fails."],
    };

    public static JsonObject SchemaOf(Parameters parameters) => parameters.Version < 1.2
        ? Schemas.ReadWritten(parameters, "jsonSchema")
        : Schemas.Read(parameters, requiresAll: parameters.Version >= 1.3);

    public override IEnumerable<(string Parameter, string Message)> FindUnsupported(Parameters parameters)
    {
        try
        {
            _ = new SchemaRule(SchemaOf(parameters));
            return [];
        }
        catch (NodeException error)
        {
            return [(parameters.Version < 1.2 ? "jsonSchema" : "schemaType", error.Message)];
        }
    }

    public override ValueTask<NodeOutput> ExecuteAsync(NodeContext context) => throw Parser.Misplaced();
}
