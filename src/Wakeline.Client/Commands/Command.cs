using System.Text.Json;
using System.Text.Json.Serialization;

namespace Wakeline.Client;

/// <summary>How far a command has come.</summary>
public enum CommandState
{
    /// <summary>It waits to be claimed, for the first time or for another attempt.</summary>
    Sent,

    /// <summary>A worker or a handler has it.</summary>
    Processing,

    /// <summary>It has succeeded.</summary>
    Completed,

    /// <summary>It has failed for good, timed out or been cancelled.</summary>
    Error,
}

/// <summary>A command as the server last showed it.</summary>
public sealed record Command
{
    /// <summary>The same on every attempt, so it serves as the key that makes an effect happen once.</summary>
    public Guid Id { get; init; }

    /// <summary>The channel that it is on.</summary>
    public string Channel { get; init; } = "";

    /// <summary>The sender's name for its kind.</summary>
    public string EventType { get; init; } = "";

    /// <summary>What was sent: text as it was, and any other value as JSON.</summary>
    [JsonPropertyName("command")]
    public string Text { get; init; } = "";

    /// <summary>How far it has come.</summary>
    public CommandState State { get; init; }

    /// <summary>Null until it has finished.</summary>
    public JsonElement? Result { get; init; }

    /// <summary>How many times it has been claimed.</summary>
    public int Attempt { get; init; }

    /// <summary>How many failed attempts end it.</summary>
    public int MaxAttempts { get; init; }

    /// <summary>The failure of the latest attempt that was followed by another.</summary>
    public JsonElement? LastError { get; init; }

    /// <summary>How long it has for all of its attempts.</summary>
    public int TimeoutSeconds { get; init; }

    /// <summary>When it times out.</summary>
    public DateTimeOffset Deadline { get; init; }

    /// <summary>The fan-out that it is a child of, if any.</summary>
    public Guid? FanoutId { get; init; }

    /// <summary>The timer that it is a firing of, if any.</summary>
    public Guid? TimerId { get; init; }

    /// <summary>When it was sent.</summary>
    public DateTimeOffset CreatedAt { get; init; }

    /// <summary>When its state last changed.</summary>
    public DateTimeOffset UpdatedAt { get; init; }

    /// <summary>Proves the right to finish it. Only a command that came from a claim has one.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? LeaseToken { get; init; }

    /// <summary>
    /// The W3C trace context to do it under. Only a command that came from a claim has one, and only if the server
    /// exports traces.
    /// </summary>
    [JsonPropertyName("traceparent")]
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? TraceParent { get; init; }

    /// <summary>Whether it has ended, in either way.</summary>
    [JsonIgnore]
    public bool IsFinished => State is CommandState.Completed or CommandState.Error;
}

/// <summary>A command to send. What is left null takes the server's default.</summary>
/// <param name="Command">Text, or any value that can be written as JSON.</param>
public sealed record NewCommand(object Command)
{
    /// <summary>A name for its kind, by which workers can choose. The default is <c>default</c>.</summary>
    public string? EventType { get; init; }

    /// <summary>How long it has from now for all of its attempts. The default is 60.</summary>
    public int? TimeoutSeconds { get; init; }

    /// <summary>How many failed attempts end it. The default is 1.</summary>
    public int? MaxAttempts { get; init; }
}

/// <summary>What to claim. What is left null takes the server's default.</summary>
public sealed record ClaimOptions
{
    /// <summary>Takes only commands of this kind.</summary>
    public string? EventType { get; init; }

    /// <summary>The most to take. The default is 1.</summary>
    public int? Max { get; init; }

    /// <summary>How long they are held without a heartbeat. The default is 60.</summary>
    public int? LeaseSeconds { get; init; }

    /// <summary>How long to wait if there is nothing to take, up to 200. The default is 0.</summary>
    public double? WaitSeconds { get; init; }
}

/// <summary>The result of an attempt at a command.</summary>
/// <param name="Command">The command as it came from the claim.</param>
/// <param name="Result">Any value. One with an <c>error</c> that is not null, false or empty is a failure.</param>
public sealed record CommandResult(Command Command, object? Result);
