using System.Text.RegularExpressions;
using Wakeline.Nodes.Agents.Memory;
using Wakeline.Nodes.Webhook;

namespace Wakeline.Nodes.Chat;

/// <summary>A conversation from the memory that is attached to a chat, as n8n's chat widget reads it.</summary>
internal static partial class ChatHistory
{
    public static async Task<JsonArray> LoadAsync(NodeContext context, JsonObject request)
    {
        if (context.SubNodes(Port.Memory) is not [{ Node: MemoryNode memory, Context: var attached }, ..])
        {
            throw new NodeException("The chat loads conversations from a memory, but has none. Attach the agent's.");
        }

        // There is no run, so a key that refers back to the trigger has no item to find there.
        var session = TriggersSession().IsMatch(Js.ToText(attached.Parameters.Raw("sessionKey")))
            ? Js.ToTextOrJson(request["sessionId"] ?? "")
            : attached.Parameters.With(new() { ["$json"] = request.DeepClone() }).Text("sessionKey");
        return session != ""
            ? [.. (await memory.LoadAsync(attached, session)).Where(each => each.Type != "system").Select(ToJson)]
            : throw new BadRequestException(422, "The request names no conversation. Give it a \"sessionId\".");
    }

    private static JsonObject ToJson(Remembered message) => new()
    {
        ["lc"] = 1,
        ["type"] = "constructor",
        ["id"] = new JsonArray("langchain_core", "messages", message.Type == "human" ? "HumanMessage" : "AIMessage"),
        ["kwargs"] = new JsonObject { ["content"] = message.Text },
    };

    [GeneratedRegex(@"^=\{\{\s*(\$json|\$\([^)]+\)\.(item|first\(\))\.json)\.sessionId\s*\}\}$")]
    private static partial Regex TriggersSession();
}
