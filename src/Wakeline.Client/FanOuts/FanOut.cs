using System.Text.Json;

namespace Wakeline.Client;

/// <summary>How far a fan-out has come.</summary>
public enum FanOutState
{
    /// <summary>Its join is not decided yet.</summary>
    Running,

    /// <summary>Enough children have succeeded.</summary>
    Completed,

    /// <summary>Too many children failed, or it timed out or was cancelled.</summary>
    Error,
}

/// <summary>A fan-out as the server last showed it.</summary>
public sealed record FanOut
{
    /// <summary>Its id.</summary>
    public Guid Id { get; init; }

    /// <summary>How far it has come.</summary>
    public FanOutState State { get; init; }

    /// <summary>How many children it has.</summary>
    public int Total { get; init; }

    /// <summary>How many of them have succeeded.</summary>
    public int Completed { get; init; }

    /// <summary>How many have failed for good or timed out.</summary>
    public int Failed { get; init; }

    /// <summary>How many were called off because the fan-out ended without them.</summary>
    public int Cancelled { get; init; }

    /// <summary>Why it ended as an error, as <c>{error, code}</c>.</summary>
    public JsonElement? Error { get; init; }

    /// <summary>When it times out.</summary>
    public DateTimeOffset Deadline { get; init; }

    /// <summary>When it was started.</summary>
    public DateTimeOffset CreatedAt { get; init; }

    /// <summary>When it last changed.</summary>
    public DateTimeOffset UpdatedAt { get; init; }
}

/// <summary>How one child of a fan-out stands.</summary>
public sealed record ChildResult
{
    /// <summary>Its place among the items, from 0.</summary>
    public int Index { get; init; }

    /// <summary>How far it has come.</summary>
    public CommandState State { get; init; }

    /// <summary>Null until it has finished.</summary>
    public JsonElement? Result { get; init; }
}

/// <summary>A fan-out to start. What is left null takes the server's default.</summary>
/// <param name="Target">Who does the children's work.</param>
/// <param name="Items">A payload for each child, at most 100,000.</param>
public sealed record NewFanOut(Target Target, IEnumerable<object?> Items)
{
    /// <summary>The most children that are out at once. The default is all.</summary>
    public int? MaxParallel { get; init; }

    /// <summary>How long the whole fan-out has. The default is 3600.</summary>
    public int? TimeoutSeconds { get; init; }

    /// <summary>How many failed attempts end a child. The default is 3.</summary>
    public int? MaxAttempts { get; init; }

    /// <summary>How many children must succeed: <c>all</c>, which is the default, <c>any</c>, or a number.</summary>
    public string? Join { get; init; }

    /// <summary>Whether the first child that fails for good ends the fan-out.</summary>
    public bool FailFast { get; init; }

    /// <summary>Who is told when it has ended.</summary>
    public Target? Notify { get; init; }
}
