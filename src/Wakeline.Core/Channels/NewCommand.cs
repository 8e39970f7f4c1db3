using Wakeline.Core.Input;
using Wakeline.Workflows.Telemetry;

namespace Wakeline.Core.Channels;

/// <summary>A command that is about to be sent.</summary>
internal sealed record NewCommand(string Channel, string EventType, string Text, int TimeoutSeconds, int MaxAttempts)
{
    public const string DefaultEventType = "default";
    public const int MaxEventTypeLength = 128;
    public const int MaxTimeoutSeconds = 366 * Day;
    public const int MostAttempts = 1000;
    public const int MaxBatch = 100_000;

    private const int Day = 24 * 60 * 60;

    public Guid Id { get; } = Ids.Next();

    /// <summary>Where it is delivered, if not to its channel's worker or handler.</summary>
    public Target? Target { get; init; }

    public Guid? TimerId { get; init; }

    /// <summary>The agent whose keys may see it.</summary>
    public string? Owner { get; init; }

    /// <summary>The execution that waits for it.</summary>
    public long? ExecutionId { get; init; }

    /// <summary>The span that sends it. It is noted here, since a batch is written for many senders at once.</summary>
    public string? TraceParent { get; init; } = Tracing.Current;

    /// <summary>The field that it came from, for the guard to name.</summary>
    public string Field { get; init; } = "command";

    public static NewCommand Read(string channel, Field source)
    {
        var fields = source.Object("command", "eventType", "timeoutSeconds", "maxAttempts");
        var command = fields.Required("command");
        return new NewCommand(
            channel,
            fields["eventType"]?.Name(MaxEventTypeLength) ?? DefaultEventType,
            command.TextOrJson(),
            fields["timeoutSeconds"]?.Integer(1, MaxTimeoutSeconds) ?? 60,
            fields["maxAttempts"]?.Integer(1, MostAttempts) ?? 1)
        {
            Field = command.Path,
        };
    }

    public static NewCommand[] ReadBatch(string channel, Field source) =>
        source.Object("commands").Required("commands").List(MaxBatch, one => Read(channel, one));

    /// <summary>News for a target, such as a timer's firing, which waits and is retried for a day.</summary>
    public static NewCommand Notice(Target target, RawJson payload, string? owner)
    {
        var (channel, eventType, handler) = target.Route();
        return new NewCommand(channel, eventType, payload.Text, Day, MostAttempts) { Target = handler, Owner = owner };
    }
}
