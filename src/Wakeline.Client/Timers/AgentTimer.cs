using System.Text.Json;

namespace Wakeline.Client;

/// <summary>Whether a timer will fire.</summary>
public enum TimerState
{
    /// <summary>It will.</summary>
    Sleeping,

    /// <summary>Not until it is resumed.</summary>
    Paused,

    /// <summary>It has no slots left.</summary>
    Done,

    /// <summary>It was cancelled or replaced.</summary>
    Cancelled,
}

/// <summary>What becomes of slots that passed while the server was not running.</summary>
public enum MissedSlots
{
    /// <summary>They make one firing together.</summary>
    Once,

    /// <summary>They make none.</summary>
    Skip,

    /// <summary>Each makes its own.</summary>
    All,
}

/// <summary>A timer as the server last showed it.</summary>
public sealed record AgentTimer
{
    /// <summary>Its id. A timer that replaces it has another.</summary>
    public Guid Id { get; init; }

    /// <summary>Whose it is.</summary>
    public string Owner { get; init; } = "";

    /// <summary>Its name among the owner's timers.</summary>
    public string Name { get; init; } = "";

    /// <summary>Whether it will fire.</summary>
    public TimerState State { get; init; }

    /// <summary>Its next slot; null once it has ended.</summary>
    public DateTimeOffset? NextAt { get; init; }

    /// <summary>What the owner left for itself.</summary>
    public string Prompt { get; init; } = "";

    /// <summary>What goes along with the prompt.</summary>
    public JsonElement? Data { get; init; }

    /// <summary>Who is woken.</summary>
    public Target? Target { get; init; }

    /// <summary>The seconds between its slots, if it recurs by interval.</summary>
    public double? Every { get; init; }

    /// <summary>Its cron expression, if it recurs by one.</summary>
    public string? Cron { get; init; }

    /// <summary>The zone of its cron expression.</summary>
    public string TimeZone { get; init; } = "";

    /// <summary>How many times it has fired.</summary>
    public int Fires { get; init; }

    /// <summary>When it last fired.</summary>
    public DateTimeOffset? LastFiredAt { get; init; }
}

/// <summary>A timer to set. Give one of <c>Interval</c>, <c>At</c>, <c>Every</c> and <c>Cron</c>.</summary>
/// <param name="Owner">Whose it is.</param>
/// <param name="Name">Its name. The owner's live timer of the same name is replaced.</param>
/// <param name="Prompt">What the owner leaves for itself.</param>
/// <param name="Target">Who is woken.</param>
public sealed record NewTimer(string Owner, string Name, string Prompt, Target Target)
{
    /// <summary>Fires once, this many seconds from now.</summary>
    public double? Interval { get; init; }

    /// <summary>Fires once, at an RFC 3339 time. Without an offset, the time is in <see cref="TimeZone"/>.</summary>
    public string? At { get; init; }

    /// <summary>Fires every so many seconds, the first time that long from now.</summary>
    public double? Every { get; init; }

    /// <summary>Fires by a cron expression of 5 fields, or 6 with seconds first.</summary>
    public string? Cron { get; init; }

    /// <summary>An IANA zone. The default is UTC.</summary>
    public string? TimeZone { get; init; }

    /// <summary>No slot after this time fires. It is written like <see cref="At"/>.</summary>
    public string? Until { get; init; }

    /// <summary>The most times that it fires.</summary>
    public int? MaxFires { get; init; }

    /// <summary>What becomes of missed slots.</summary>
    public MissedSlots Missed { get; init; }

    /// <summary>Any value to go along with the prompt.</summary>
    public object? Data { get; init; }
}
