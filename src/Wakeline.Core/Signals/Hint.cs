namespace Wakeline.Core.Signals;

/// <summary>Something that an orchestration should hear of. It says where to look, never what changed.</summary>
internal abstract record Hint
{
    /// <summary>False if the orchestration need not wake, only exist.</summary>
    public bool HasNews { get; init; } = true;

    /// <summary>A round of a fan-out has begun or moved on, or, if it is not running, has ended.</summary>
    public sealed record FanOut(Guid Id, int Round, bool Running) : Hint;

    /// <summary>A timer of this shard may be due before the shard's alarm next wakes.</summary>
    public sealed record Alarm(int Shard) : Hint;

    /// <summary>More is waiting for handlers than one instance should deliver alone.</summary>
    public sealed record Backlog : Hint;

    /// <summary>The histories of finished orchestrations can go.</summary>
    public sealed record Purge : Hint;
}
