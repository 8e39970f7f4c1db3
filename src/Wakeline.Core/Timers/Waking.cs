using Wakeline.Workflows.Agents;

namespace Wakeline.Core.Timers;

/// <summary>What a timer that a node has set remembers of the run that set it.</summary>
/// <param name="SessionId">The conversation, if there was one.</param>
/// <param name="Trigger">The trigger that the node named, if it did.</param>
/// <param name="LastTrigger">Where that run began, if it was a run of the workflow to wake.</param>
/// <param name="Chain">How many short timers in a row have led to this one, itself included.</param>
internal sealed record Waking(string? SessionId, string? Trigger, string? LastTrigger, int Chain)
{
    /// <summary>A timer that first fires sooner than this is short.</summary>
    public static readonly TimeSpan Short = TimeSpan.FromMinutes(1);

    /// <summary>The memory of the agent that set it, if that is in the workflow to wake.</summary>
    public MemoryMark? Memory { get; init; }

    /// <summary>The runs in which that agent may have yet to write the exchange down.</summary>
    public long[]? Setters { get; init; }
}
