using Wakeline.Core.Channels;

namespace Wakeline.Core.Keys;

/// <summary>
/// Decides what a key reaches. What is granted by name is refused alike whether or not it exists. What belongs to
/// someone else is not found.
/// </summary>
internal static class Grants
{
    public static RefusalException Forbidden(this ApiKey key, string lack, string? field = null) =>
        new(Refusal.Forbidden, "forbidden", $"The key \"{key.Name}\" {lack}", field);

    public static bool Owns(this ApiKey key, string? owner) => key.SeesAll || (owner is not null && owner == key.Owner);

    public static bool SeesCommand(this ApiKey key, string channel, string? owner) =>
        key.Owns(owner) || channel == key.Inbox || (key.Scope == KeyScope.Worker && key.ReachesChannel(channel));

    public static bool ReachesChannel(this ApiKey key, string channel) =>
        key.IsAdmin
        || channel == key.Inbox
        || (key.Channels.Covers(channel) && !channel.StartsWith(ChannelName.InternalPrefix, StringComparison.Ordinal));

    public static bool ReachesHost(this ApiKey key, Uri url) => key.IsAdmin || key.WebhookHosts.Covers(url);

    public static bool MayRun(this ApiKey key, string workflowId) => key.IsAdmin || key.Workflows.Covers(workflowId);

    public static bool MayEdit(this ApiKey key, string workflowId) =>
        key.IsAdmin || key.EditableWorkflows.Covers(workflowId);

    public static bool MayRead(this ApiKey key, string workflowId) =>
        key.SeesAll || key.MayRun(workflowId) || key.MayEdit(workflowId);

    public static void RequireChannel(this ApiKey key, string channel, string? field = "channel")
    {
        if (!key.ReachesChannel(channel))
        {
            string[] granted = key.Inbox is { } inbox ? [inbox, .. key.Channels] : key.Channels;
            throw key.Lacks($"the channel \"{channel}\"", "channels", granted, field);
        }
    }

    public static void RequireReading(this ApiKey key, string workflowId)
    {
        if (!key.MayRead(workflowId))
        {
            throw key.Lacks($"the workflow \"{workflowId}\"", "workflows", key.Workflows.Union(key.EditableWorkflows));
        }
    }

    public static void RequireRunning(this ApiKey key, string workflowId, string? field = null)
    {
        if (!key.MayRun(workflowId))
        {
            throw key.Lacks($"running the workflow \"{workflowId}\"", "workflows", key.Workflows, field);
        }
    }

    public static void RequireEditing(this ApiKey key, string workflowId)
    {
        if (!key.MayEdit(workflowId))
        {
            throw key.Lacks($"editing the workflow \"{workflowId}\"", "editableWorkflows", key.EditableWorkflows);
        }
    }

    public static void RequireTarget(this ApiKey key, Target? target, string field)
    {
        switch (target)
        {
            case null:
            case not null when key.IsAdmin:
                break;
            case ChannelTarget { Channel: var channel }:
                key.RequireChannel(channel, $"{field}.channel");
                break;
            case WorkflowTarget { WorkflowId: var id }:
                key.RequireRunning(id, $"{field}.workflowId");
                break;
            case WebhookTarget webhook when webhook.Headers.Keys.Contains("Host", StringComparer.OrdinalIgnoreCase):
                throw key.Forbidden("cannot set Host, which may name another site. Leave it out.", $"{field}.headers");
            case WebhookTarget { Url: var url } when key.ReachesHost(new Uri(url)):
                break;
            case WebhookTarget { Url: var url }:
                var host = new Uri(url).Authority;
                throw key.Lacks($"the host \"{host}\"", "webhookHosts", key.WebhookHosts, $"{field}.url");
            default:
                throw key.Forbidden("cannot use this kind of target.", field);
        }
    }

    /// <summary>The owner to act for: an agent's own, or for other keys the one that was asked for.</summary>
    public static string? OwnerFor(this ApiKey key, string? asked) =>
        key.Owner is null || asked is null || asked == key.Owner
            ? key.Owner ?? asked
            : throw key.Forbidden($"acts for the owner \"{key.Owner}\", not \"{asked}\". Leave owner out.", "owner");

    private static RefusalException Lacks(
        this ApiKey key, string thing, string grant, IEnumerable<string> granted, string? field = null)
    {
        var has = granted.Any() ? $"Its {grant} are: {string.Join(", ", granted)}." : $"It has no {grant}.";
        return key.Forbidden($"was not granted {thing}. {has}", field);
    }
}
