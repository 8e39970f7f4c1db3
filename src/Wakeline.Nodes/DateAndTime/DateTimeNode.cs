namespace Wakeline.Nodes.DateAndTime;

/// <summary>Users' formats and units are Luxon's, so Luxon does the work: in one call for all items.</summary>
internal sealed class DateTimeNode : Node
{
    private static readonly NodeScript Script = NodeScript.FromResource(typeof(DateTimeNode).Assembly, "dates.js");

    public override NodeDescription Description => DateTimeDescription.Current;

    public override ValueTask<NodeOutput> ExecuteAsync(NodeContext context)
    {
        var requests = Enumerable.Range(0, context.Items.Count).Select(index => Ask(context.ParametersFor(index)));
        var results = context.Scripts.Map(Script, "calculate", requests);
        return NodeOutput.Of(results.Select((result, index) => MakeItem(context, index, result)).ToList());
    }

    /// <summary>An item whose parameters cannot be read keeps its place, and the script throws its error.</summary>
    private static JsonObject Ask(Parameters parameters)
    {
        try
        {
            return DateRequest.From(parameters);
        }
        catch (NodeException error)
        {
            return new JsonObject { ["operation"] = "fail", ["message"] = error.Message };
        }
    }

    private static Item MakeItem(NodeContext context, int index, ScriptResult result)
    {
        var (input, parameters) = (context.Items[index], context.ParametersFor(index));
        if (result.Error is { } error)
        {
            return context.ContinuesOnError
                ? new Item(new JsonObject { ["error"] = error }) { Links = input.Links }
                : throw new NodeException(error) { ItemIndex = index };
        }

        var item = parameters.Boolean("options.includeInputFields")
            ? input with { Json = input.CloneJson() }
            : new Item([]) { Links = input.Links };
        if (result.Value is not null || parameters.Has("date"))
        {
            item.Json[parameters.Text("outputFieldName")] = result.Value;
        }

        return item;
    }
}
