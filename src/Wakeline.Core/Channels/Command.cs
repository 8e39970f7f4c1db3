using System.Text.Json.Serialization;
using Wakeline.Core.Database;

namespace Wakeline.Core.Channels;

internal enum CommandState
{
    Sent,
    Processing,
    Completed,
    Error,
}

/// <summary>A command as the API shows it.</summary>
internal sealed record Command(
    Guid Id,
    string Channel,
    string EventType,
    [property: JsonPropertyName("command")] string Text,
    CommandState State,
    RawJson? Result,
    int Attempt,
    int MaxAttempts,
    RawJson? LastError,
    int TimeoutSeconds,
    DateTime Deadline,
    Guid? FanoutId,
    Guid? TimerId,
    DateTime CreatedAt,
    DateTime UpdatedAt)
{
    public static readonly SqlText DeadlineSql = new("wakeline_deadline(restarted_at, created_at, timeout_seconds)");

    public static readonly SqlText Columns = new(
        $"""
        id, channel_key, event_type, command, state::text AS state_name, result_data, attempt, max_attempts, last_error,
        timeout_seconds, {DeadlineSql.Text} AS deadline, fanout_id, timer_id, created_at, updated_at
        """);

    /// <summary>Only the reply to a claim has it.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public Guid? LeaseToken { get; init; }

    /// <summary>Only the reply to a claim has it, and only while traces are exported.</summary>
    [JsonPropertyName("traceparent")]
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? TraceParent { get; init; }

    [JsonIgnore]
    public bool IsFinished => State is CommandState.Completed or CommandState.Error;

    public static Command Read(Row row) => new(
        row.Get<Guid>("id"),
        row.Get<string>("channel_key"),
        row.Get<string>("event_type"),
        row.Get<string>("command"),
        row.Choice<CommandState>("state_name"),
        row.Json("result_data"),
        row.Get<int>("attempt"),
        row.Get<int>("max_attempts"),
        row.Json("last_error"),
        row.Get<int>("timeout_seconds"),
        row.Time("deadline"),
        row.Get<Guid?>("fanout_id"),
        row.Get<Guid?>("timer_id"),
        row.Time("created_at"),
        row.Time("updated_at"));
}
