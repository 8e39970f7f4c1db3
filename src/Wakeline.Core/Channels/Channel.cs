using System.Text.Json.Serialization;

namespace Wakeline.Core.Channels;

internal sealed record StateCounts(long Sent, long Processing, long Completed, long Error);

/// <summary>A channel as the API shows it.</summary>
internal sealed record Channel : ChannelSettings
{
    public Channel(ChannelSettings settings)
        : base(settings)
    {
    }

    [JsonPropertyOrder(-1)]
    public required string Name { get; init; }

    [JsonPropertyOrder(1)]
    public required StateCounts Counts { get; init; }

    /// <summary>The age of the oldest command that waits to be claimed.</summary>
    [JsonPropertyOrder(1)]
    public required double? OldestAgeSeconds { get; init; }
}
