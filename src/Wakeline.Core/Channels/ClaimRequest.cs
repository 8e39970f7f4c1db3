using Wakeline.Core.Input;
using Wakeline.Core.Signals;

namespace Wakeline.Core.Channels;

internal sealed record ClaimRequest(string Channel, string? EventType, int Max, int LeaseSeconds, TimeSpan Wait)
{
    public const int MaxCommands = 10_000;

    /// <summary>If given, only this owner's commands are taken.</summary>
    public string? Owner { get; init; }

    public static ClaimRequest Read(string channel, Field source, TimeSpan usualWait)
    {
        var fields = source.Object("eventType", "max", "leaseSeconds", "waitSeconds");
        return new ClaimRequest(
            channel,
            fields["eventType"]?.Name(NewCommand.MaxEventTypeLength),
            fields["max"]?.Integer(1, MaxCommands) ?? 1,
            Lease.ReadSeconds(fields) ?? 60,
            fields["waitSeconds"] is { } wait ? Switchboard.ReadPatience(wait) : usualWait);
    }
}
