using static Wakeline.Nodes.Channels.ChannelNodes;
using static Wakeline.Workflows.Parameter;

namespace Wakeline.Nodes.Channels;

internal sealed class SendToChannelNode : Node
{
    private static readonly FieldRule Timeout = new(FieldType.Number) { Min = 10, Max = 500 };

    public override NodeDescription Description { get; } = Describe("sendToChannel", "Send to Channel") with
    {
        Summary = "Sends a command for each item, and gives their results.",
        TouchesOutside = true,
        Parameters =
        [
            ChannelKey,
            EventType("httpExecutionCurl"),
            Text("command").Required(),
            Number("timeoutSeconds", 60).Meeting(Timeout).Described("How long to wait for the result."),
            Hidden("timeout").Meeting(Timeout),
        ],
    };

    public override async ValueTask<NodeOutput> ExecuteAsync(NodeContext context)
    {
        if (!ChannelTable.IsNamedBy(context))
        {
            return context.SuspendFor(new SendCommands(ReadCommands(context)));
        }

        return await TableSending.AdvanceAsync(context, ReadCommands) is { } results
            ? await FinishErrandAsync(context, results)
            : NodeOutput.SuspendUntil(context.Host.Time.GetUtcNow() + TableSending.PollInterval);
    }

    public override ValueTask<NodeOutput> ResumeAsync(NodeContext context, IReadOnlyList<Item>? callback) =>
        ExecuteAsync(context);

    public override ValueTask<NodeOutput> FinishErrandAsync(NodeContext context, IReadOnlyList<ErrandResult> results) =>
        context.ForEachItemAsync(item =>
        {
            var result = results[item.Index];
            var json = result.Items is [var first, ..] ? first.Json : [];
            item.Emit(result.Error is not { } error ? json : throw new NodeException(error)
            {
                Details = new JsonObject { ["eventId"] = result.Id, ["result"] = json.DeepClone() },
            });
        });

    private static IReadOnlyList<OutgoingCommand> ReadCommands(NodeContext context) =>
    [
        .. context.Items.Select((_, index) => context.ParametersFor(index)).Select(parameters => new OutgoingCommand(
            ChannelOf(parameters),
            parameters.Text("eventType") is { Length: > 0 } eventType ? eventType : "default",
            parameters.Text("command") is { Length: > 0 } command
                ? command
                : throw new NodeException("\"command\" is blank. Give the text to send."),
            parameters.WholeNumber("timeout", parameters.WholeNumber("timeoutSeconds", 60)))),
    ];
}
