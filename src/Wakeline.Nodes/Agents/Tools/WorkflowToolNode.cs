using Wakeline.Nodes.ExecuteWorkflow;
using Wakeline.Nodes.Set;
using static Wakeline.Workflows.Parameter;

namespace Wakeline.Nodes.Agents.Tools;

internal sealed class WorkflowToolNode : TextTool
{
    public override NodeDescription Description { get; } = AgentTypes.Attached(
        Port.Tool, "toolWorkflow", "Workflow Tool", "Lets a model run another workflow, however long that takes.") with
    {
        Versions = [1, 1.1, 1.2, 1.3, 2, 2.1, 2.2],
        TouchesOutside = true,
        Parameters =
        [
            Text("name").Before(2.2),
            Text("description"),
            Options("source", "database", ["database", "parameter"]),
            Text("workflowId").Required().When("source", "database").Before(1.2),
            ResourceLocator("workflowId", "list", "id").Required().When("source", "database").Since(1.2),
            Json("workflowJson").Required().When("source", "parameter"),
            ResourceMapper("workflowInputs").When("source", "database").Since(2),
            Text("responsePropertyName", "response").Before(1.3),
            FixedCollection("fields", SetDescription.TypedRows()).Before(2),
            .. InputSchema.Select(parameter => parameter.Before(2)),
        ],
    };

    public override ToolDefinition Define(string nodeName, Parameters parameters) =>
        new(NameOf(nodeName, parameters), parameters.Text("description"), SchemaOf(parameters) ?? OneText(false));

    public override ValueTask<NodeOutput> ExecuteAsync(NodeContext context)
    {
        if (context.Parameters.IsExpression("workflowJson") && context.Parameters.IsFromModel("workflowJson"))
        {
            throw new NodeException("What a model writes cannot become part of a workflow. Pass it as an input.");
        }

        var input = new Item(TimerInputs.Fill(ReadInput(context), context)) { Binary = context.Items[0].Binary };
        return context.SuspendFor(new CallWorkflows([ExecuteWorkflowNode.Call(context, 0, [input])]));
    }

    public override ValueTask<NodeOutput> FinishErrandAsync(NodeContext context, IReadOnlyList<ErrandResult> results)
    {
        var items = results[0].Error is { } error ? throw new NodeException(error) : results[0].Items;
        var property = context.Parameters.Text("responsePropertyName");
        return Respond(items switch
        {
            _ when context.Version >= 2.1 => new JsonArray([.. items.Select(item => item.CloneJson())]),
            [] => throw new NodeException("The workflow ran, but its last node gave no item."),
            [var first, ..] => (FieldPath.Get(first.Json, property) ?? first.Json).DeepClone(),
        });
    }

    private static JsonObject? SchemaOf(Parameters parameters) => TimerInputs.AddTo(
        FindSchema(parameters, parameters.Version < 2 ? "fields" : "workflowInputs.value", requiresAll: false),
        parameters);

    /// <summary>The mapped inputs, or else what the model gave as <c>query</c>, and an old version's fields.</summary>
    private static JsonObject ReadInput(NodeContext context)
    {
        var parameters = context.Parameters;
        var query = SchemaOf(parameters) is null ? InputOf(context) : context.ToolArguments?.DeepClone();
        var json = new JsonObject { ["query"] = query };
        if (parameters.Raw("workflowInputs.value") is JsonObject { Count: > 0 })
        {
            return WorkflowInputs.LaidOver(SchemaOf(parameters) is null ? new(json) : new([]), context, 0).Json;
        }

        NewFields.WriteRows(json, parameters.Rows("fields.values"));
        return json;
    }
}
