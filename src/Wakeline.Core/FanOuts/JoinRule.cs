namespace Wakeline.Core.FanOuts;

internal enum Verdict
{
    Wait,
    Reached,

    /// <summary>A child failed under failFast, or too many failed for the join to be reached.</summary>
    ChildrenFailed,
}

/// <summary>Decides when a fan-out is over.</summary>
/// <param name="Quorum">How many children must succeed. Null means all, and that each gets to finish.</param>
/// <param name="FailFast">Whether the first failed child ends it.</param>
internal sealed record JoinRule(int? Quorum, bool FailFast)
{
    public Verdict Judge(int total, int completed, int failed)
    {
        var needed = Math.Min(Quorum ?? total, total);
        if (completed >= needed)
        {
            return Verdict.Reached;
        }

        var isHopeless = Quorum is null ? completed + failed >= total : total - failed < needed;
        return isHopeless || (FailFast && failed > 0) ? Verdict.ChildrenFailed : Verdict.Wait;
    }
}
