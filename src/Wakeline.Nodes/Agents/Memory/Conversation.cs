using Microsoft.Extensions.AI;

namespace Wakeline.Nodes.Agents.Memory;

/// <summary>The session that one item belongs to. Reading it and adding to it are steps.</summary>
internal sealed class Conversation(AttachedNode attached, MemoryNode memory)
{
    private const int CharactersPerToken = 4;

    /// <summary>Known once it is loaded. It is part of that step, since its expression may not give it twice.</summary>
    public string? SessionId { get; private set; }

    /// <summary>Null if the node has no memory.</summary>
    public static Conversation? Of(NodeContext context, int item) => context.SubNodes(Port.Memory, item) switch
    {
        [] => null,
        [{ Node: MemoryNode memory } attached, ..] => new(attached, memory),
        [var other, ..] => throw new NodeException($"\"{other.Context.Name}\" is not a memory. Attach one that is."),
    };

    /// <summary>The earlier messages. Above 0, the oldest are dropped to leave about that many tokens.</summary>
    public async Task<IReadOnlyList<ChatMessage>> LoadAsync(int maxTokens = 0)
    {
        var loaded = await attached.StepAsync(async () =>
        {
            var session = MemoryNode.FindSession(attached.Context);
            return Record("loadMemoryVariables", session, await memory.LoadAsync(attached.Context, session));
        });
        SessionId = Js.ToText(loaded["sessionId"]);
        var messages = loaded["chatHistory"]!.AsArray().Select(message => ToMessage(message!)).ToList();
        var excess = maxTokens <= 0
            ? 0
            : messages.Sum(each => (long)each.Text.Length) - ((long)maxTokens * CharactersPerToken);
        return [.. messages.SkipWhile(message => (excess -= message.Text.Length) + message.Text.Length > 0)];
    }

    public Task AddAsync(ChatExchange exchange) => attached.StepAsync(async () =>
    {
        await memory.AddAsync(attached.Context, SessionId!, exchange);
        return Record("saveContext", SessionId!, [new("human", exchange.Prompt), new("ai", exchange.Answer)]);
    });

    private static JsonObject Record(string action, string session, IEnumerable<Remembered> messages) => new()
    {
        ["action"] = action,
        ["sessionId"] = session,
        ["chatHistory"] = new JsonArray(
            [.. messages.Select(message => new JsonObject { ["type"] = message.Type, ["content"] = message.Text })]),
    };

    private static ChatMessage ToMessage(JsonNode recorded) => new(
        Js.ToText(recorded["type"]) switch
        {
            "human" => ChatRole.User,
            "ai" => ChatRole.Assistant,
            _ => ChatRole.System,
        },
        Js.ToText(recorded["content"]));
}
