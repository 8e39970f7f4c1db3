using System.Security.Cryptography;
using System.Text;
using System.Text.Json.Serialization;
using Wakeline.Core.Database;
using Wakeline.Core.Input;
using Wakeline.Core.Timers;

namespace Wakeline.Core.Channels;

/// <summary>The channel that a target's commands go on, and who takes them if no worker does.</summary>
internal sealed record Route(string Channel, string EventType, Target? Handler);

/// <summary>Where a fan-out's children, a timer's firings or a channel's commands go.</summary>
[JsonPolymorphic(TypeDiscriminatorPropertyName = "type")]
[JsonDerivedType(typeof(ChannelTarget), "channel")]
[JsonDerivedType(typeof(WebhookTarget), "webhook")]
[JsonDerivedType(typeof(WorkflowTarget), "workflow")]
[JsonDerivedType(typeof(TriggerTarget), "trigger")]
[JsonDerivedType(typeof(CurlTarget), "curl")]
internal abstract record Target
{
    public static Target Read(Field field) => Read(field, "channel", "webhook", "workflow");

    public static Target ReadHandler(Field field) => Read(field, "webhook", "workflow", "curl");

    public RawJson ToJson() => RawJson.Of(this);

    /// <summary>
    /// Deliveries are queued per destination, or per <paramref name="owner"/> if one is given, so that a slow receiver
    /// or a large fan-out holds up nobody else.
    /// </summary>
    public Route Route(Guid? owner = null)
    {
        if (this is ChannelTarget channel)
        {
            return new Route(channel.Channel, channel.EventType, null);
        }

        var destination = this is WorkflowTarget workflow ? workflow with { Waking = null } : this;
        var queue = owner?.ToString()
            ?? Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(destination.ToJson().Text)), 0, 8);
        return new Route(ChannelName.InternalPrefix + queue, NewCommand.DefaultEventType, this);
    }

    private static Target Read(Field field, params string[] allowed)
    {
        var type = field.AnyObject().Required("type");
        return type.Text() switch
        {
            var name when !allowed.Contains(name) => throw type.Expected(string.Join(" or ", allowed)),
            "channel" => ChannelTarget.From(field.Object("type", "channel", "eventType")),
            "webhook" => WebhookTarget.From(field.Object("type", "url", "headers", "awaitCallback")),
            "workflow" => new WorkflowTarget(field.Object("type", "workflowId").Required("workflowId").Name()),
            _ => CurlTarget.From(field),
        };
    }
}

internal sealed record ChannelTarget(string Channel, string EventType) : Target
{
    public static ChannelTarget From(Fields fields) => new(
        ChannelName.Read(fields.Required("channel")),
        fields["eventType"]?.Name(NewCommand.MaxEventTypeLength) ?? NewCommand.DefaultEventType);
}

/// <summary>Starts a run of the workflow's active version.</summary>
internal sealed record WorkflowTarget(string WorkflowId) : Target
{
    /// <summary>Null unless a node has set a timer with this target.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public Waking? Waking { get; init; }

    /// <summary>Catches a mistyped id when the target is given, rather than when it is first needed.</summary>
    public static async Task RefuseUnknownAsync(Session transaction, Target? target, string field)
    {
        if (target is WorkflowTarget { WorkflowId: var id }
            && !await transaction.FindAsync($"SELECT FROM wakeline_workflows WHERE id = {id}", _ => true))
        {
            throw RefusalException.Invalid($"{field}.workflowId", $"is \"{id}\", and there is no such workflow.");
        }
    }
}

/// <summary>Wakes a scheduled trigger. Only an activation makes such a target.</summary>
internal sealed record TriggerTarget(string WorkflowId, string Node, int Schedule) : Target;

/// <summary>Reads each command as a curl command line and makes its request.</summary>
internal sealed record CurlTarget : Target
{
    public static CurlTarget From(Field field)
    {
        field.Object("type");
        return new CurlTarget();
    }
}
