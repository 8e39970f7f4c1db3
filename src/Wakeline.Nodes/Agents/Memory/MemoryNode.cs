using System.Text.RegularExpressions;
using static Wakeline.Workflows.Parameter;

namespace Wakeline.Nodes.Agents.Memory;

/// <summary>One side of an exchange. The type is <c>human</c>, <c>ai</c> or <c>system</c>.</summary>
internal sealed record Remembered(string Type, string Text);

/// <summary>A sub-node that keeps conversations by session.</summary>
internal abstract partial class MemoryNode : Node
{
    protected const int UsualWindow = 5;
    protected const string FromItem = "={{ $json.sessionId }}";

    public static string FindSession(NodeContext context)
    {
        // A timer hands back the session in which it was set, for the key may be made of what only that run had.
        if (context is { Mode: "trigger", StartItems: [{ Json: var firing }] }
            && firing.ContainsKey("timerId")
            && Js.AsString(FieldPath.Get(firing, "memory.node")) == context.Name
            && Js.AsString(FieldPath.Get(firing, "memory.sessionId")) is { } earlier)
        {
            return earlier;
        }

        var (parameters, isOwn) = (context.Parameters, context.Parameters.Text("sessionIdType") != "fromInput");

        // Nodes between the trigger and the agent often drop the field.
        var session = parameters.Text("sessionKey") is var key && (key != "" || isOwn)
            ? key
            : context.StartItems is [var first, ..] && first.Json["sessionId"] is { } id ? Js.ToTextOrJson(id) : "";
        return session != "" ? session : throw new NodeException(isOwn
            ? $"The session key of \"{context.Name}\" is blank. Check its expression against the item."
            : $"The item has no \"sessionId\" for \"{context.Name}\". Give it one, or set a session key of your own.");
    }

    /// <summary>The latest messages within the node's window, the earliest first.</summary>
    public abstract Task<IEnumerable<Remembered>> LoadAsync(NodeContext context, string session);

    /// <summary>Called again with the same idempotency key, it adds nothing.</summary>
    public abstract Task AddAsync(NodeContext context, string session, ChatExchange exchange);

    public sealed override ValueTask<NodeOutput> ExecuteAsync(NodeContext context) =>
        throw new NodeException("A memory takes no items. Attach it to an agent.");

    protected static IEnumerable<Parameter> SessionSource(double since) =>
    [
        Options("sessionIdType", "fromInput", ["fromInput", "customKey"]).Since(since),
        Text("sessionKey", FromItem).When("sessionIdType", "fromInput").Since(since),
        Text("sessionKey").When("sessionIdType", "customKey").Since(since),
    ];

    /// <summary>From version 1.4, each node that takes its session from the item has its own history.</summary>
    protected static string KeyOf(NodeContext context, string session) =>
        context.Version >= 1.4 && context.Parameters.Text("sessionIdType") == "fromInput"
            ? $"{session}__{Unusual().Replace(context.Name, "_")}"
            : session;

    [GeneratedRegex("[^a-zA-Z0-9_-]")]
    private static partial Regex Unusual();
}
