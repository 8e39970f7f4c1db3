using System.Collections.Immutable;
using static Wakeline.Workflows.Parameter;

namespace Wakeline.Nodes.ExecuteWorkflow;

internal sealed class ExecuteWorkflowNode : Node
{
    public override NodeDescription Description { get; } = new("n8n-nodes-base.executeWorkflow", "Execute Workflow")
    {
        Summary = "Runs another workflow, once for all items or once for each, and gives its last output.",
        Group = NodeGroup.Flow,
        Versions = [1, 1.1, 1.2, 1.3, 1.4],
        TouchesOutside = true,
        Parameters =
        [
            Hidden("operation", "call_workflow"),
            Options("source", "database", ["database", "parameter", "localFile", "url"])
                .NotImplemented("Deploy the workflow, and name it by its id.", "localFile", "url"),
            Text("workflowId").Required().When("source", "database").Before(1.1),
            ResourceLocator("workflowId", "list", "id").Required().When("source", "database").Since(1.1),
            Json("workflowJson").Required().When("source", "parameter"),
            Text("workflowPath").When("source", "localFile"),
            Text("workflowUrl").When("source", "url"),
            ResourceMapper("workflowInputs").When("source", "database").Since(1.2),
            Options("mode", "once", [new("once", "Once for All Items"), new("each", "Once for Each Item")]),
            Collection("options", Boolean("waitForSubWorkflow", true)),
        ],
    };

    public override ValueTask<NodeOutput> ExecuteAsync(NodeContext context)
    {
        var inputs = Enumerable.Range(0, context.Items.Count).Select(i => WorkflowInputs.For(context, i)).ToList();
        List<WorkflowCall> calls = CallsForEach(context)
            ? [.. inputs.Select((input, index) => Call(context, index, [input]))]
            : [Call(context, 0, inputs)];
        return context.SuspendFor(
            new CallWorkflows(calls) { Waits = Waits(context), StopsAtFailure = !context.ContinuesOnError });
    }

    public override ValueTask<NodeOutput> FinishErrandAsync(NodeContext context, IReadOnlyList<ErrandResult> results)
    {
        var output = new List<Item>();
        foreach (var (index, result) in results.Index())
        {
            IReadOnlyList<Item> inputs = CallsForEach(context) ? [context.Items[index]] : context.Items;
            if (result.Error is not { } error)
            {
                output.AddRange(Waits(context) ? Link(result.Items, inputs) : inputs);
            }
            else if (context.ContinuesOnError)
            {
                output.Add(new Item([]) { Error = error, Links = [.. inputs.SelectMany(input => input.Links)] });
            }
            else
            {
                throw new NodeException(error)
                {
                    ItemIndex = CallsForEach(context) ? index : null,
                    Details = new JsonObject { ["executionId"] = result.Id },
                };
            }
        }

        return NodeOutput.Of(output);
    }

    private static bool CallsForEach(NodeContext context) => context.Parameters.Text("mode") == "each";

    private static bool Waits(NodeContext context) =>
        context.Parameters.Boolean("options.waitForSubWorkflow", fallback: true);

    public static WorkflowCall Call(NodeContext context, int index, IReadOnlyList<Item> input)
    {
        var parameters = context.ParametersFor(index);
        if (parameters.Text("source") == "parameter")
        {
            return new WorkflowCall("", input)
            {
                Definition = parameters.Json("workflowJson") as JsonObject ?? throw new NodeException(
                    "\"workflowJson\" is not a workflow. Give an object with \"nodes\" and \"connections\".")
                { ItemIndex = index },
            };
        }

        return parameters.ResourceId("workflowId").Trim() is { Length: > 0 } id
            ? new WorkflowCall(id, input)
            : throw new NodeException("\"workflowId\" is blank. Name the workflow to run.") { ItemIndex = index };
    }

    /// <summary>Links to the input that the child traced an item to, or else by position, or else to all.</summary>
    private static IEnumerable<Item> Link(IReadOnlyList<Item> items, IReadOnlyList<Item> inputs)
    {
        ImmutableArray<ItemLink> toAll = [.. inputs.SelectMany(input => input.Links)];
        var goesByPosition = items.Count == inputs.Count || items.Count == 1;
        return items.Select((item, index) => item with
        {
            Links = item.Links is [var link] && link.Item < inputs.Count ? inputs[link.Item].Links
                : goesByPosition ? inputs[index].Links
                : toAll,
        });
    }
}
