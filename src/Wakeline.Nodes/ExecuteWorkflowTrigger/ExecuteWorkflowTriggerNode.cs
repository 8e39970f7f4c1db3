using static Wakeline.Workflows.Parameter;

namespace Wakeline.Nodes.ExecuteWorkflowTrigger;

internal sealed class ExecuteWorkflowTriggerNode : TriggerNode
{
    private const string Example =
        """{"aField": "a string", "aNumber": 123, "thisFieldAcceptsAnyType": null, "anArray": []}""";

    public override NodeDescription Description { get; } =
        new("n8n-nodes-base.executeWorkflowTrigger", "Execute Workflow Trigger")
        {
            Summary = "Starts a run for another workflow, or for a channel, fan-out or timer that targets this one.",
            Group = NodeGroup.Trigger,
            Versions = [1, 1.1, 1.2],
            Inputs = 0,
            Parameters =
            [
                Hidden("events", "worklfow_call"),
                Options("inputSource", "workflowInputs", ["workflowInputs", "jsonExample", "passthrough"]).Since(1.1)
                    .Described("Which fields come in: those listed, those of an example, or all."),
                Json("jsonExample", Example).When("inputSource", "jsonExample").Since(1.1).WithoutExpressions(),
                FixedCollection(
                        "workflowInputs",
                        Rows(
                            "values",
                            Text("name").Required().WithoutExpressions(),
                            Options("type", "string", ["any", "string", "number", "boolean", "array", "object"])))
                    .When("inputSource", "workflowInputs").Since(1.1),
                Options("returnOutput", "lastRunOnly", ["allRuns", "lastRunOnly"]).Before(1.2)
                    .WithoutExpressions(),
            ],
            Differences =
            [
                "An empty list of inputs lets all fields in, where n8n refuses to run.",
                "A listed input that the caller maps to null or undefined is null, where n8n leaves it out.",
            ],
        };

    public override bool StartsManualRuns => true;

    public override bool StartsCalledRuns => true;

    public override bool ReturnsAllRuns(NodeContext context) =>
        context.Version >= 1.2 || context.Parameters.Text("returnOutput") == "allRuns";

    public override ValueTask<NodeOutput> ExecuteAsync(NodeContext context)
    {
        var names = DeclaredFields(context.Parameters);
        return NodeOutput.Of(names.Count == 0 ? context.Items : [.. context.Items.Select(item => Keep(item, names))]);
    }

    private static List<string> DeclaredFields(Parameters parameters) => parameters.Text("inputSource") switch
    {
        "workflowInputs" => [.. parameters.Rows("workflowInputs.values").Select(row => row.Text("name"))],
        "jsonExample" => parameters.Json("jsonExample") is JsonObject example
            ? [.. example.Select(field => field.Key)]
            : throw new NodeException("\"jsonExample\" is not an object. Give one that has the fields to let in."),
        _ => [],
    };

    private static Item Keep(Item item, List<string> names)
    {
        var json = new JsonObject();
        foreach (var name in names)
        {
            json[name] = item.Json[name]?.DeepClone();
        }

        return item with { Json = json };
    }
}
