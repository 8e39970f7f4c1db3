using CsCheck;
using Wakeline.Core.FanOuts;

namespace Wakeline.Core.Tests.FanOuts;

public class JoinRuleTests
{
    private static readonly Gen<(bool[] Successes, JoinRule Rule)> FanOuts =
        from successes in Gen.Bool.Array[1, 12]
        from quorum in Gen.Int[0, successes.Length]
        from failFast in Gen.Bool
        select (successes, new JoinRule(quorum == 0 ? null : quorum, failFast));

    [Fact]
    public void Every_fan_out_is_decided_once_all_its_children_have_ended() =>
        FanOuts.ForAll(one => Assert.NotEqual(Verdict.Wait, Verdicts(one.Successes, one.Rule)[^1]));

    [Fact]
    public void Without_fail_fast_the_order_of_results_does_not_change_the_verdict() => FanOuts.ForAll(one =>
    {
        var rule = one.Rule with { FailFast = false };
        var isEnough = one.Successes.Count(success => success) >= (rule.Quorum ?? one.Successes.Length);
        var first = Verdicts(one.Successes, rule).First(verdict => verdict != Verdict.Wait);
        Assert.Equal(isEnough ? Verdict.Reached : Verdict.ChildrenFailed, first);
    });

    [Fact]
    public void A_quorum_is_decided_as_soon_as_no_later_result_could_change_it() => FanOuts.ForAll(one =>
    {
        var rule = new JoinRule(one.Rule.Quorum ?? 1, FailFast: false);
        foreach (var (index, verdict) in Verdicts(one.Successes, rule).Index())
        {
            var worstCase = one.Successes[..(index + 1)].Count(success => success);
            var bestCase = worstCase + one.Successes.Length - index - 1;
            Assert.Equal(worstCase < rule.Quorum && bestCase >= rule.Quorum, verdict == Verdict.Wait);
        }
    });

    [Fact]
    public void Fail_fast_never_waits_past_a_failure() => FanOuts.ForAll(one =>
    {
        var verdicts = Verdicts(one.Successes, one.Rule with { FailFast = true });
        Assert.DoesNotContain(Verdict.Wait, verdicts.Skip(one.Successes.TakeWhile(success => success).Count()));
    });

    [Fact]
    public void A_join_of_all_lets_every_child_finish() =>
        Assert.Equal(Verdict.Wait, new JoinRule(null, FailFast: false).Judge(total: 3, completed: 0, failed: 2));

    [Theory]
    [InlineData(null)]
    [InlineData(1)]
    [InlineData(5)]
    public void No_children_are_enough_for_any_join(int? quorum) =>
        Assert.Equal(Verdict.Reached, new JoinRule(quorum, FailFast: true).Judge(0, 0, 0));

    private static Verdict[] Verdicts(bool[] successes, JoinRule rule) =>
    [
        .. Enumerable.Range(1, successes.Length).Select(ended =>
            rule.Judge(successes.Length, successes[..ended].Count(one => one), successes[..ended].Count(one => !one))),
    ];
}
