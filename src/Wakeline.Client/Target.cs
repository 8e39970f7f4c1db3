using System.Text.Json.Serialization;
using static System.Text.Json.Serialization.JsonIgnoreCondition;

namespace Wakeline.Client;

/// <summary>Where a fan-out's children or a timer's firings go.</summary>
public sealed record Target
{
    /// <summary><c>channel</c>, <c>webhook</c> or <c>workflow</c>, or a kind that only a newer server has.</summary>
    public required string Type { get; init; }

    /// <summary>The channel that workers claim from.</summary>
    [JsonIgnore(Condition = WhenWritingNull)]
    public string? Channel { get; init; }

    /// <summary>The event type of the commands on that channel.</summary>
    [JsonIgnore(Condition = WhenWritingNull)]
    public string? EventType { get; init; }

    /// <summary>The webhook that is posted to.</summary>
    [JsonIgnore(Condition = WhenWritingNull)]
    public Uri? Url { get; init; }

    /// <summary>Headers to add to the webhook's requests.</summary>
    [JsonIgnore(Condition = WhenWritingNull)]
    public IReadOnlyDictionary<string, string>? Headers { get; init; }

    /// <summary>Whether the result comes by callback whatever the webhook answers, and not only after a 202.</summary>
    [JsonIgnore(Condition = WhenWritingNull)]
    public bool? AwaitCallback { get; init; }

    /// <summary>The workflow that is run.</summary>
    [JsonIgnore(Condition = WhenWritingNull)]
    public string? WorkflowId { get; init; }

    /// <summary>A target that starts a run of a workflow's active version.</summary>
    public static Target ForWorkflow(string workflowId) => new() { Type = "workflow", WorkflowId = workflowId };

    /// <summary>A target for workers to claim from.</summary>
    public static Target ForChannel(string channel) => new() { Type = "channel", Channel = channel };

    /// <summary>A target that Wakeline posts to.</summary>
    public static Target ForWebhook(Uri url) => new() { Type = "webhook", Url = url };
}
