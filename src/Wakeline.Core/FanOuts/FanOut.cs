using System.Text.Json.Serialization;
using Wakeline.Core.Channels;
using Wakeline.Core.Database;

namespace Wakeline.Core.FanOuts;

internal enum FanOutState
{
    Running,
    Completed,
    Error,
}

/// <summary>A fan-out as the API and its notification show it.</summary>
internal sealed record FanOut
{
    public static readonly SqlText DeadlineSql = new("started_at + timeout_seconds * interval '1 second'");

    public static readonly SqlText Columns = new(
        $"""
        id, state, target, notify, quorum, fail_fast, max_parallel, max_attempts, timeout_seconds, total, waiting,
        completed, failed, error, has_stragglers, round, created_at, updated_at, execution_id, owner,
        {DeadlineSql.Text} AS deadline, clock_timestamp() AS now,
        (SELECT traceparent FROM wakeline_fanout_traces WHERE fanout_id = wakeline_fanouts.id)
        """);

    public required Guid Id { get; init; }

    public required FanOutState State { get; init; }

    public required int Total { get; init; }

    public required int Completed { get; init; }

    public required int Failed { get; init; }

    /// <summary>Children that were called off because the fan-out ended without them.</summary>
    public int Cancelled => IsRunning ? 0 : Unfinished;

    /// <summary>Why it ended as an error, in the shape of a command's failure.</summary>
    public required RawJson? Error { get; init; }

    public object Join => Rule.Quorum switch { null => "all", 1 => "any", var count => count };

    public bool FailFast => Rule.FailFast;

    public required int? MaxParallel { get; init; }

    public required int MaxAttempts { get; init; }

    public required int TimeoutSeconds { get; init; }

    public required DateTime Deadline { get; init; }

    public required DateTime CreatedAt { get; init; }

    public required DateTime UpdatedAt { get; init; }

    /// <summary>The target without its secrets. Only the fan-out's own routes give it.</summary>
    [JsonPropertyName("target")]
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public Target? ShownTarget { get; init; }

    [JsonIgnore]
    public bool IsRunning => State == FanOutState.Running;

    [JsonIgnore]
    public int Unfinished => Total - Completed - Failed;

    /// <summary>How many of the waiting items may become commands now.</summary>
    [JsonIgnore]
    public int Room => Math.Clamp((MaxParallel ?? Total) - (Unfinished - Waiting), 0, Waiting);

    // Internal members are not serialised. That keeps the targets' headers out of replies and notifications.
    internal Target Target { get; private init; } = null!;

    internal Target? Notify { get; private init; }

    internal JoinRule Rule { get; private init; } = null!;

    /// <summary>How many children are still items, not commands.</summary>
    internal int Waiting { get; init; }

    /// <summary>Whether it has ended and left children open, because their rows were locked.</summary>
    internal bool HasStragglers { get; init; }

    /// <summary>The execution that waits for it.</summary>
    internal long? ExecutionId { get; private init; }

    internal string? Owner { get; private init; }

    internal string? TraceParent { get; private init; }

    internal int Round { get; private init; }

    /// <summary>The database's time when this was read.</summary>
    internal DateTime Now { get; private init; }

    public static FanOut Read(Row row) => new()
    {
        Id = row.Get<Guid>("id"),
        State = row.Choice<FanOutState>("state"),
        Total = row.Get<int>("total"),
        Completed = row.Get<int>("completed"),
        Failed = row.Get<int>("failed"),
        Error = row.Json("error"),
        MaxParallel = row.Get<int?>("max_parallel"),
        MaxAttempts = row.Get<int>("max_attempts"),
        TimeoutSeconds = row.Get<int>("timeout_seconds"),
        Deadline = row.Time("deadline"),
        CreatedAt = row.Time("created_at"),
        UpdatedAt = row.Time("updated_at"),
        Target = row.Json("target")!.To<Target>(),
        Notify = row.Json("notify")?.To<Target>(),
        Rule = new JoinRule(row.Get<int?>("quorum"), row.Get<bool>("fail_fast")),
        Waiting = row.Get<int>("waiting"),
        HasStragglers = row.Get<bool>("has_stragglers"),
        ExecutionId = row.Get<long?>("execution_id"),
        Owner = row.Get<string?>("owner"),
        TraceParent = row.Get<string?>("traceparent"),
        Round = row.Get<int>("round"),
        Now = row.Time("now"),
    };
}
