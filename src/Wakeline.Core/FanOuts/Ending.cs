using Wakeline.Core.Channels.Settlement;

namespace Wakeline.Core.FanOuts;

/// <summary>How a fan-out ends.</summary>
/// <param name="Error">The fan-out's own failure, or null if it has completed.</param>
/// <param name="FailsChildren">Whether the children left unfinished count as failed, not as cancelled.</param>
internal sealed record Ending(RawJson? Error, bool FailsChildren = false)
{
    public static readonly Ending Cancelled =
        new(Outcome.Failure(Outcome.CancelledCode, "The fan-out was cancelled.").Result);

    private static readonly RawJson CalledOff =
        Outcome.Failure(Outcome.CancelledCode, "The fan-out ended before this child did.").Result;

    /// <summary>Null while the fan-out should go on.</summary>
    public static Ending? Of(FanOut fanOut) => fanOut.Rule.Judge(fanOut.Total, fanOut.Completed, fanOut.Failed) switch
    {
        Verdict.Reached => new Ending(Error: null),
        _ when fanOut.Deadline <= fanOut.Now => new Ending(
            Outcome.Failure(Outcome.TimeoutCode, $"The fan-out timed out after {fanOut.TimeoutSeconds} s.").Result,
            FailsChildren: true),
        Verdict.ChildrenFailed => new Ending(
            Outcome.Failure("children_failed", $"{fanOut.Failed} of {fanOut.Total} children failed.").Result),
        _ => null,
    };

    /// <summary>The result of each child that an ended fan-out left unfinished.</summary>
    public static RawJson ChildResult(FanOut ended) => ended.Cancelled > 0 ? CalledOff : ended.Error ?? CalledOff;

    public FanOut Apply(FanOut fanOut) => fanOut with
    {
        State = Error is null ? FanOutState.Completed : FanOutState.Error,
        Error = Error,
        Failed = FailsChildren ? fanOut.Failed + fanOut.Unfinished : fanOut.Failed,
    };
}
