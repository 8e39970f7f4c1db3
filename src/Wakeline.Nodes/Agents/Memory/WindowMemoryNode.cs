using static Wakeline.Workflows.Parameter;

namespace Wakeline.Nodes.Agents.Memory;

internal sealed class WindowMemoryNode : MemoryNode
{
    /// <summary>In characters, for a prompt and for an answer.</summary>
    private const int MaxLength = 100_000;

    public override NodeDescription Description { get; } = AgentTypes.Attached(
        Port.Memory, "memoryBufferWindow", "Simple Memory", "Reminds an agent of a session's latest exchanges.") with
    {
        Versions = [1, 1.1, 1.2, 1.3, 1.4],
        TouchesOutside = true,
        Parameters =
        [
            Text("sessionKey", "chat_history").Before(1.1),
            Text("sessionKey", FromItem).Since(1.1).Before(1.2),
            .. SessionSource(since: 1.2),
            Number("contextWindowLength", UsualWindow).Described("How many exchanges the model is reminded of."),
        ],
        Differences = ["A server keeps it in its database, so it outlasts restarts and all instances share it."],
    };

    public override async Task<IEnumerable<Remembered>> LoadAsync(NodeContext context, string session)
    {
        var count = Math.Max(context.Parameters.WholeNumber("contextWindowLength", UsualWindow), 0);
        var exchanges = await context.Host.Conversations
            .ReadAsync(KeyOf(context, session), count, context.Cancellation);
        return exchanges.SelectMany(each => new Remembered[] { new("human", each.Prompt), new("ai", each.Answer) });
    }

    public override Task AddAsync(NodeContext context, string session, ChatExchange exchange) =>
        context.Host.Conversations.AddAsync(
            KeyOf(context, session),
            context.IdempotencyKey,
            new ChatExchange(Cut(exchange.Prompt), Cut(exchange.Answer)),
            context.Cancellation);

    private static string Cut(string text) =>
        text.Length <= MaxLength
            ? text
            : $"{text[..(char.IsLowSurrogate(text[MaxLength]) ? MaxLength - 1 : MaxLength)]}…";
}
