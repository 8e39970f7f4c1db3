using Wakeline.Core.Input;

namespace Wakeline.Core.Channels.Settlement;

/// <summary>News about one command. Every way in which a command can end is one of these.</summary>
internal abstract record Report(Guid Id)
{
    /// <summary>Whether the reporter may know that the command exists.</summary>
    public virtual bool Recognises(Standing command) => true;

    /// <summary>Where the command stands after this news, or null if the news comes too late to count.</summary>
    public abstract Standing? Apply(Standing command);
}

/// <summary>The holder of a lease has finished its attempt.</summary>
internal sealed record LeaseResult(Lease Lease, Outcome Outcome) : Report(Lease.CommandId)
{
    public static LeaseResult Read(Guid id, Field source) => Read(id, source.Object("leaseToken", "result"));

    public static LeaseResult[] ReadMany(Field source) =>
        source.Object("results").Required("results").List(ClaimRequest.MaxCommands, entry =>
        {
            var fields = entry.Object("id", "leaseToken", "result");
            return Read(fields.Required("id").Id(), fields);
        });

    public override Standing? Apply(Standing command) => command.IsHeldBy(Lease) ? command.Conclude(Outcome) : null;

    private static LeaseResult Read(Guid id, Fields fields) =>
        new(Lease.Read(id, fields), Outcome.Of(fields["result"]?.Value));
}

/// <summary>The holder of a lease gives the command back unfinished. That costs it no attempt.</summary>
internal sealed record HandBack(Lease Lease) : Report(Lease.CommandId)
{
    private static readonly Outcome Withdrawn =
        Outcome.Failure(Outcome.CancelledCode, "The command was withdrawn while it was being handled.");

    public override Standing? Apply(Standing command)
    {
        if (!command.IsHeldBy(Lease))
        {
            return null;
        }

        // Cancelling a timer uses up the attempts of a firing that is under way.
        return command.Failures < command.MaxAttempts ? command.Release() : command.End(Withdrawn);
    }
}

/// <summary>A receiver has taken the command and will call back. From now on only the timeout watches it.</summary>
internal sealed record HandOver(Lease Lease) : Report(Lease.CommandId)
{
    public override Standing? Apply(Standing command) =>
        command.IsHeldBy(Lease) ? command with { LeaseToken = null, LeaseExpiresAt = null } : null;
}

/// <summary>
/// A receiver has called back. It needs no lease, so it counts even if it overtakes the reply to its own delivery.
/// </summary>
internal sealed record Callback(CallbackToken Token, Outcome Outcome) : Report(Token.CommandId)
{
    public override bool Recognises(Standing command) =>
        Token.HasSecret(command.CallbackSecret) && Token.Attempt >= 1 && Token.Attempt <= command.Attempt;

    public override Standing? Apply(Standing command)
    {
        var isRepeat = Token.Attempt <= command.AnsweredAttempt;

        // A success is welcome from any attempt. A failure counts only while its own is under way: later, that attempt
        // has been written off already, and the next one may yet succeed.
        var isUnderWay = command.State == CommandState.Processing && Token.Attempt == command.Attempt;
        var isAwaited = Outcome.Failed ? isUnderWay : command.IsOpen;
        return isAwaited && !isRepeat ? command.Conclude(Outcome) with { AnsweredAttempt = Token.Attempt } : null;
    }
}

/// <summary>
/// A workflow has a result for a command that was claimed without a lease, by a trigger or plain SQL.
/// </summary>
internal sealed record WrittenResult(Guid Id, Outcome Outcome) : Report(Id)
{
    public override Standing? Apply(Standing command) =>
        command is { State: CommandState.Processing, LeaseToken: null } ? command.Conclude(Outcome) : null;
}

internal sealed record Cancellation(Guid Id) : Report(Id)
{
    public override Standing? Apply(Standing command) =>
        command.IsOpen ? command.End(Outcome.Failure(Outcome.CancelledCode, "The command was cancelled.")) : null;
}

/// <summary>No news, only a reason to look at the clock.</summary>
internal sealed record Overdue(Guid Id) : Report(Id)
{
    public override Standing? Apply(Standing command) => null;
}
