using System.Text.Json.Serialization;
using static System.Text.Json.Serialization.JsonIgnoreCondition;

namespace Wakeline.Client;

/// <summary>Where a fan-out's children or a timer's firings go.</summary>
public sealed record Target
{
    /// <summary><c>channel</c> or <c>webhook</c>. It is text so that this client can read a newer server's.</summary>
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

    /// <summary>A target for workers to claim from.</summary>
    public static Target ForChannel(string channel) => new() { Type = "channel", Channel = channel };

    /// <summary>A target that Wakeline posts to.</summary>
    public static Target ForWebhook(Uri url) => new() { Type = "webhook", Url = url };
}
