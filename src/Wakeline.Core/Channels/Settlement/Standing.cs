using Wakeline.Core.Telemetry;

namespace Wakeline.Core.Channels.Settlement;

/// <summary>Where a command stands at one moment of the database's clock, and the steps that it can take.</summary>
internal sealed record Standing
{
    public required Guid Id { get; init; }

    public required string Channel { get; init; }

    public required CommandState State { get; init; }

    public required DateTime Now { get; init; }

    public required DateTime Deadline { get; init; }

    public int TimeoutSeconds { get; init; }

    public int Attempt { get; init; }

    public int Failures { get; init; }

    public int MaxAttempts { get; init; }

    public DateTime? RetryAt { get; init; }

    public Guid? LeaseToken { get; init; }

    public DateTime? LeaseExpiresAt { get; init; }

    public Guid? CallbackSecret { get; init; }

    public int AnsweredAttempt { get; init; }

    /// <summary>The fan-out that has yet to count this command's end.</summary>
    public Guid? UncountedIn { get; init; }

    /// <summary>The execution that waits for it.</summary>
    public long? ExecutionId { get; init; }

    /// <summary>Set by the step that ends the command.</summary>
    public RawJson? Result { get; init; }

    /// <summary>Set by a step that fails an attempt and leaves another.</summary>
    public RawJson? LastError { get; init; }

    public CommandTrail? Trail { get; init; }

    public bool IsOpen => State is CommandState.Sent or CommandState.Processing;

    public bool IsHeldBy(Lease lease) => State == CommandState.Processing && LeaseToken == lease.Token;

    /// <summary>Applies what the clock has decided. It comes before any report, so a late one finds it done.</summary>
    public Standing Expire() => this switch
    {
        { IsOpen: true } when Deadline <= Now => End(Outcome.Failure(Outcome.TimeoutCode, DescribeTimeout())),
        { State: CommandState.Processing } when LeaseExpiresAt <= Now => Conclude(Outcome.Failure(
            Lease.LostCode, "The command was claimed, but its lease ran out with neither a result nor a heartbeat.")),
        _ => this,
    };

    /// <summary>Ends an attempt: the command either ends with it or waits for another.</summary>
    public Standing Conclude(Outcome outcome)
    {
        if (!outcome.Failed || outcome.Retry == Retry.Never)
        {
            return End(outcome);
        }

        var isFree = outcome.Retry == Retry.Free;
        var failures = isFree ? Failures : Failures + 1;
        var step = isFree && outcome.RetryAfter is null ? Attempt : failures;
        var backoff = Backoff.After(step, Random.Shared.NextDouble());
        var pause = outcome.RetryAfter > backoff ? outcome.RetryAfter.Value : backoff;

        // With no time left for another attempt, this failure tells more than a timeout would.
        return failures >= MaxAttempts || pause >= Deadline - Now
            ? End(outcome)
            : Release() with { Failures = failures, RetryAt = Now + pause, LastError = outcome.Result };
    }

    public Standing End(Outcome outcome) => Release() with
    {
        State = outcome.Failed ? CommandState.Error : CommandState.Completed,
        Result = outcome.Result,
    };

    /// <summary>Back on the channel, in its old place.</summary>
    public Standing Release() => this with { State = CommandState.Sent, LeaseToken = null, LeaseExpiresAt = null };

    private string DescribeTimeout() => $"The command timed out after {TimeoutSeconds} s: " + this switch
    {
        { State: CommandState.Processing } => "it was claimed, but no result came.",
        { Attempt: 0 } => $"nobody claimed it. Is a worker or handler serving the channel \"{Channel}\"?",
        _ => "it was claimed before, and was waiting for another attempt. See lastError.",
    };
}
