using System.Collections.Frozen;
using System.Diagnostics;
using System.Diagnostics.Metrics;
using System.Text.Json;
using Wakeline.Core.Channels;
using Wakeline.Core.Channels.Settlement;
using Wakeline.Core.Database;
using Wakeline.Workflows.Telemetry;

namespace Wakeline.Core.Telemetry;

/// <summary>What telemetry needs of a command's row when an attempt at it ends.</summary>
internal sealed record CommandTrail(Guid Id, string Channel, int Attempt, string? TraceParent, TimeSpan Age)
{
    /// <summary>What <see cref="Read"/> needs besides <c>id</c>, <c>channel_key</c> and <c>attempt</c>.</summary>
    public static readonly SqlText Columns =
        new("traceparent, coalesce(restarted_at, created_at) AS sent_at, statement_timestamp() AS seen_at");

    /// <summary>Null while nobody listens.</summary>
    public static CommandTrail? Read(Row row) => !CommandTelemetry.IsOn ? null : new(
        row.Get<Guid>("id"),
        row.Get<string>("channel_key"),
        row.Get<int>("attempt"),
        row.Get<string?>("traceparent"),
        row.Time("seen_at") - row.Time("sent_at"));
}

/// <summary>The spans and measurements of commands. Those of a transaction wait for its commit.</summary>
internal static class CommandTelemetry
{
    private const string Retrying = "retry";

    // A worker's own code is part of its payload, and may be anything.
    private static readonly FrozenSet<string> OwnCodes =
    [
        Outcome.TimeoutCode, Outcome.CancelledCode, Lease.LostCode, "address_refused", "agent_busy", "command_blocked",
        "http_error", "invalid_curl", "no_public_url", "program_failed", "redirect_refused", "reply_too_large",
        "request_failed", "request_timeout", "trigger_failed", "worker_failed", "workflow_failed",
    ];

    private static readonly Label Channels = new("wakeline.channel");

    private static readonly Histogram<double> Wait =
        Metering.Seconds("wakeline.command.wait", "From when a command is due until it is claimed.");

    private static readonly Histogram<double> Duration =
        Metering.Seconds("wakeline.command.duration", "From when a command is sent until it has ended.");

    private static readonly Counter<long> Retries = Metering.Meter.CreateCounter<long>(
        "wakeline.command.retries", "{retry}", "Failed attempts at commands that are followed by another.");

    public static bool IsOn => Tracing.IsOn || Duration.Enabled;

    /// <summary>Gives each command a span for its time in the queue, below which its attempt goes on.</summary>
    public static void Claimed(Session transaction, List<Claimed> commands)
    {
        for (var index = 0; IsOn && index < commands.Count; index++)
        {
            var claimed = commands[index];
            var (command, waited) = (claimed.Command, claimed.Command.UpdatedAt - claimed.DueAt);
            var span = Tracing.Past(Name("queue", command.Channel), ActivityKind.Internal, claimed.TraceParent, waited)?
                .Describe(command.Id, command.Channel, command.Attempt)
                .SetTag("wakeline.fanout.id", command.FanoutId?.ToString())
                .SetTag("wakeline.timer.id", command.TimerId?.ToString());
            commands[index] = claimed with { TraceParent = span?.Id };
            transaction.AfterCommit(() =>
            {
                Wait.Record(waited.TotalSeconds, LabelOf(command.Channel));
                span?.Stop();
            });
        }
    }

    public static Activity? StartDelivery(Claimed claimed) => claimed is { TraceParent: { } parent, Command: var sent }
        ? Tracing.Start(Name("deliver", sent.Channel), ActivityKind.Consumer, parent)?
            .Describe(sent.Id, sent.Channel, sent.Attempt)
        : null;

    public static void NoteFailure(this Activity span, Report report)
    {
        if (report is LeaseResult { Outcome: { Failed: true } outcome })
        {
            span.Fail(CodeOf(outcome.Result));
        }
    }

    public static void Completed(Session transaction, CommandTrail? trail) =>
        Settled(transaction, trail, Json.Name(CommandState.Completed), failure: null);

    /// <summary>A command that was only handed back, or handed over to a callback, has nothing to tell yet.</summary>
    public static void Settled(Session transaction, Standing command)
    {
        if (!command.IsOpen)
        {
            var failure = command.State == CommandState.Error ? command.Result : null;
            Settled(transaction, command.Trail, Json.Name(command.State), failure);
        }
        else if (command.LastError is { } failure)
        {
            Settled(transaction, command.Trail, Retrying, failure);
        }
    }

    private static void Settled(Session transaction, CommandTrail? trail, string outcome, RawJson? failure)
    {
        if (trail is not null)
        {
            Publish(transaction, trail, outcome, failure is null ? null : CodeOf(failure));
        }
    }

    private static void Publish(Session transaction, CommandTrail trail, string outcome, string? errorType) =>
        transaction.AfterCommit(() =>
        {
            var channel = LabelOf(trail.Channel);
            if (outcome == Retrying)
            {
                Retries.Add(1, channel);
            }
            else
            {
                Duration.Record(trail.Age.TotalSeconds, channel, new("wakeline.outcome", outcome));
            }

            // Without a parent, it would be a trace that says nothing else.
            using var span = trail.TraceParent is { } parent
                ? Tracing.Past(Name("settle", trail.Channel), ActivityKind.Internal, parent, TimeSpan.Zero)
                : null;
            span?.Describe(trail.Id, trail.Channel, trail.Attempt).SetTag("wakeline.outcome", outcome);
            if (errorType is not null)
            {
                span?.Fail(errorType);
            }
        });

    private static Activity Describe(this Activity span, Guid id, string channel, int attempt) => span
        .SetTag("wakeline.command.id", $"{id}")
        .SetTag(Channels.Name, channel)
        .SetTag("wakeline.command.attempt", attempt);

    private static KeyValuePair<string, object?> LabelOf(string channel) => Channels.Of(Shorten(channel));

    private static string Name(string verb, string channel) => $"{verb} {Shorten(channel)}";

    // Each fan-out and each destination has an internal channel of its own.
    private static string Shorten(string channel) =>
        channel.StartsWith(ChannelName.InternalPrefix, StringComparison.Ordinal)
            ? $"{ChannelName.InternalPrefix}*"
            : channel;

    private static string CodeOf(RawJson failure)
    {
        try
        {
            return failure.ToElement() is { ValueKind: JsonValueKind.Object } fields
                && fields.TryGetProperty("code", out var code)
                && OwnCodes.TryGetValue(code.ToString(), out var own)
                ? own
                : Label.Other;
        }
        catch (Exception problem) when (problem is JsonException or InvalidOperationException)
        {
            // A result that is hard to read must still be stored.
            return Label.Other;
        }
    }
}
