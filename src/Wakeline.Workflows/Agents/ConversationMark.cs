using System.Text.Json.Nodes;
using Wakeline.Workflows.Running;

namespace Wakeline.Workflows.Agents;

/// <summary>A session of one memory node.</summary>
internal sealed record MemoryMark(string Node, string SessionId)
{
    public JsonObject ToJson() => new() { ["node"] = Node, ["sessionId"] = SessionId };
}

/// <summary>The conversation that a node works for, as a later run needs it to take that up again.</summary>
/// <param name="SessionId">That of the run's one start item, or else the memory's.</param>
/// <param name="Memory">Its session is kept apart, since its key may be made of things that a later run lacks.</param>
internal readonly record struct ConversationMark(string? SessionId, MemoryMark? Memory)
{
    public static ConversationMark Of(NodeScope scope)
    {
        var start = scope.State.StartItems is [var only] ? only.Json : [];
        var session = start["sessionId"] is JsonValue id && Js.ToText(id) is [_, ..] text ? text : null;

        // What a visitor posts names no memory: only a timer's firing or a calling workflow does.
        var inherited = scope.State.Mode is "trigger" or "integrated" ? Read(start["memory"]) : null;
        return new(session ?? scope.Attachment?.SessionId, FindMemory(scope) ?? inherited);
    }

    /// <summary>Puts the fields that <see cref="Of"/> reads into the item that starts a run.</summary>
    public void WriteTo(JsonObject json)
    {
        json["sessionId"] = SessionId ?? json["sessionId"]?.DeepClone();
        json.Remove("memory");
        if (Memory is not null)
        {
            json["memory"] = Memory.ToJson();
        }
    }

    private static MemoryMark? FindMemory(NodeScope scope) =>
        scope.Attachment is not { SessionId: { } session, Parent: var agent } ? null
        : agent.Node.SubNodes.Where(sub => sub.Type == Port.Memory.Type)
            .Select(sub => new MemoryMark(sub.Node.Name, session))
            .FirstOrDefault() ?? FindMemory(agent);

    private static MemoryMark? Read(JsonNode? json) =>
        (Js.AsString(FieldPath.Get(json, "node")), Js.AsString(FieldPath.Get(json, "sessionId")))
            is ({ } node, { } session)
            ? new(node, session)
            : null;
}
