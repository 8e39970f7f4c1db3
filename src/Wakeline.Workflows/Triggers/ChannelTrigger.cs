using System.Text.Json.Nodes;

namespace Wakeline.Workflows;

/// <summary>A listening trigger that can take the commands of one of the server's own channels instead.</summary>
/// <remarks>
/// The server claims each command in the transaction that starts its run. The run ends it with
/// <see cref="IWorkflowServer.FinishCommandAsync"/>; if the run fails first, so does the command.
/// </remarks>
public abstract class ChannelTrigger : ListeningTrigger
{
    /// <summary>What to claim on the server's own channels, or null to be asked to listen.</summary>
    public abstract ChannelSubscription? GetSubscription(NodeContext context);

    /// <summary>The item that a command's run starts with.</summary>
    /// <param name="command">The command as the HTTP API shows it.</param>
    public abstract Item ToItem(JsonObject command);
}

/// <summary>The commands that a trigger takes.</summary>
/// <param name="Channel">The channel's name.</param>
/// <param name="EventType">Their kind, or null for all.</param>
public sealed record ChannelSubscription(string Channel, string? EventType);
