using Wakeline.Nodes.Postgres;

namespace Wakeline.Nodes.Channels;

/// <summary>What the three channel nodes have in common.</summary>
internal static class ChannelNodes
{
    public static Parameter ChannelKey { get; } = Parameter.Text("channelKey").Required()
        .Meeting(new FieldRule { MaxLength = 255 }).Described("The channel's name.");

    public static NodeDescription Describe(string name, string displayName) => new($"wakeline.{name}", displayName)
    {
        Aliases =
        [
            $"@mbakgun/n8n-nodes-postgresql-event-channel.postgreSql{char.ToUpperInvariant(name[0])}{name[1..]}",
        ],
        Group = NodeGroup.Network,
        Credentials = [PostgresConnections.Credential with { IsRequired = false }],
        Differences = ["The community node's parameter and field names are inferred from its README."],
    };

    public static Parameter EventType(string defaultValue) =>
        Parameter.Text("eventType", defaultValue).Meeting(new FieldRule { MaxLength = 128 });

    public static string ChannelOf(Parameters parameters) => parameters.Text("channelKey") is { Length: > 0 } channel
        ? channel
        : throw new NodeException("\"channelKey\" is blank. Name the channel.");

    /// <summary>The guard for a credential's database: logs and says why a command is blocked, or gives null.</summary>
    public static string? Screen(NodeContext context, string command)
    {
        if (DangerousCommands.Find(command) is not { } pattern)
        {
            return null;
        }

        var refusal = $"The command was blocked because it contains {pattern}.";
        context.Log(refusal);
        return refusal;
    }

    /// <summary>The state in which a result leaves its command.</summary>
    public static string StateAfter(JsonNode? result) => ErrorOf(result) is null ? "completed" : "error";

    /// <summary>A result's top-level <c>error</c>, unless it is null, false or empty. As on the server.</summary>
    public static JsonNode? ErrorOf(JsonNode? result) => (result as JsonObject)?["error"] switch
    {
        JsonObject { Count: 0 } or JsonArray { Count: 0 } => null,
        var error when Js.AsBoolean(error) == false || Js.AsString(error) == "" => null,
        var error => error,
    };
}
