using static Wakeline.Nodes.Channels.ChannelNodes;
using static Wakeline.Workflows.Parameter;

namespace Wakeline.Nodes.Channels;

internal sealed class WriteResultNode : Node
{
    public override NodeDescription Description { get; } = Describe("writeResult", "Write Result") with
    {
        Summary = "Ends the run's command with the input as its result, which is a failure if it has an error field.",
        TouchesOutside = true,
        Parameters = [Text("eventId").Described("The command to end. If blank, the one that started the run.")],
    };

    public override async ValueTask<NodeOutput> ExecuteAsync(NodeContext context)
    {
        var byCommand = context.Items.Index().ToLookup(each => FindEventId(context, each.Index), each => each.Item);
        await using var table = ChannelTable.IsNamedBy(context) ? await ChannelTable.OpenAsync(context) : null;
        var output = new List<Item>();
        foreach (var items in byCommand)
        {
            var result = ResultOf([.. items.Select(item => item.CloneJson())]);
            var accepted = await (table?.FinishAsync(items.Key, result) ?? FinishOwnAsync(context, items.Key, result));
            if (!accepted)
            {
                context.Log($"The result was not taken, since the command {items.Key} is not awaiting one.");
            }

            var state = StateAfter(result);
            var json = new JsonObject { ["eventId"] = $"{items.Key}", ["state"] = state, ["accepted"] = accepted };
            output.Add(new Item(json) { Links = [.. items.SelectMany(item => item.Links)] });
        }

        return NodeOutput.Of(output);
    }

    private static Task<bool> FinishOwnAsync(NodeContext context, Guid id, JsonNode result) =>
        context.Host.Server?.FinishCommandAsync(id, result) ?? throw new NodeException(
            "The node needs a server or a credential. Start one with \"wakeline up\", and deploy the workflow.");

    private static JsonNode ResultOf(JsonObject[] items) => items switch
    {
        [var only] => only,
        _ when items.Select(ErrorOf).FirstOrDefault(error => error is not null) is { } error =>
            new JsonObject { ["error"] = error.DeepClone(), ["result"] = new JsonArray(items) },
        _ => new JsonArray(items),
    };

    /// <summary>The item's own field comes last, for it may be data that merely has the same name.</summary>
    private static Guid FindEventId(NodeContext context, int index)
    {
        if (context.ParametersFor(index).Text("eventId") is { Length: > 0 } given)
        {
            return Parse(given) ?? throw new NodeException(
                $"\"eventId\" is \"{given}\", which is not a command's id. Leave it blank to use the trigger's.");
        }

        return context.Host.Server?.CommandId
            ?? Parse(context.StartItems is [var start] ? start.Json["eventId"] : null)
            ?? Parse(context.Items[index].Json["eventId"])
            ?? throw new NodeException("No command started this run. Start it with Event Trigger, or set \"eventId\".");
    }

    private static Guid? Parse(JsonNode? text) => Guid.TryParse(Js.AsString(text), out var id) ? id : null;
}
