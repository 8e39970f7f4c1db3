using System.Text.Json;
using CsCheck;
using Wakeline.Core.Channels;
using Wakeline.Core.Input;
using Wakeline.Core.Timers;
using Timer = Wakeline.Core.Timers.Timer;

namespace Wakeline.Core.Tests.Timers;

public class FiringPlanTests
{
    private static readonly DateTime Slot = new(2030, 3, 7, 9, 0, 0, DateTimeKind.Utc);
    private static readonly Gen<int[]> Pauses = Gen.Int[0, 200].Array[1, 40];

    private static readonly Timer EveryMinute = new()
    {
        Id = Guid.NewGuid(),
        Owner = "agent",
        Name = "check",
        State = TimerState.Sleeping,
        NextAt = Slot,
        Prompt = "Look again.",
        Target = new ChannelTarget("agents", "default"),
        Every = 60,
        TimeZone = "UTC",
    };

    [Theory]
    [InlineData("once", new[] { 0 })]
    [InlineData("skip", new int[0])]
    [InlineData("all", new[] { 0, 1, 2, 3 })]
    public void Missed_slots_follow_the_timers_setting(string missed, int[] minutes)
    {
        var timer = EveryMinute with { Missed = Enum.Parse<MissedSlots>(missed, ignoreCase: true) };
        var plan = FiringPlan.Due(timer, Slot.AddSeconds(200));
        Assert.Equal(minutes, plan.Firings.Select(firing => firing.DueAt.Minute));
        Assert.Equal(Slot.AddMinutes(4), plan.After.NextAt);
    }

    [Fact]
    public void A_slot_that_is_only_a_little_late_is_not_missed()
    {
        var timer = EveryMinute with { Every = 1, Missed = MissedSlots.Skip };
        Assert.Equal(3, FiringPlan.Due(timer, Slot.AddSeconds(2)).Firings.Count);
    }

    [Fact]
    public void A_timer_with_a_large_prompt_catches_up_one_slot_at_a_time()
    {
        var timer = EveryMinute with { Missed = MissedSlots.All, Prompt = new string('x', 1_000_000) };
        var plan = FiringPlan.Due(timer, Slot.AddHours(2));
        Assert.Equal((1, Slot.AddMinutes(1)), (plan.Firings.Count, plan.After.NextAt));
    }

    [Fact]
    public void However_it_is_polled_a_timer_fires_no_slot_early_twice_or_past_its_limits() =>
        Gen.Select(Gen.Enum<MissedSlots>(), Gen.Int[1, 30], Gen.Int[0, 3000], Pauses).ForAll(one =>
        {
            var (missed, maxFires, untilSeconds, pauses) = one;
            var until = Slot.AddSeconds(untilSeconds);
            var timer = EveryMinute with { Missed = missed, MaxFires = maxFires, Until = until };
            var now = Slot.AddMinutes(-1);
            var firings = new List<Firing>();
            foreach (var pause in pauses)
            {
                var plan = FiringPlan.Due(timer, now = now.AddSeconds(pause));
                firings.AddRange(plan.Firings);
                timer = plan.After;
                Assert.True(timer.NextAt > now || timer.State == TimerState.Done);
            }

            Assert.All(firings, firing => Assert.True(firing.DueAt <= firing.FiredAt && firing.DueAt <= timer.Until));
            Assert.Distinct(firings.Select(firing => firing.DueAt));
            Assert.Equal(Enumerable.Range(1, Math.Min(firings.Count, maxFires)), firings.Select(firing => firing.Fire));
        });

    [Fact]
    public void Firing_early_uses_up_a_single_timer_and_leaves_a_recurring_one_its_slot()
    {
        var single = EveryMinute with { Every = null };
        Assert.Equal(TimerState.Done, FiringPlan.Early(single, Slot.AddHours(-1)).After.State);
        Assert.Equal(Slot, FiringPlan.Early(EveryMinute, Slot.AddHours(-1)).After.NextAt);
    }

    [Theory]
    [InlineData("every", "59")]
    [InlineData("cron", "\"*/30 * * * * *\"")]
    [InlineData("cron", "\"0,5 0 9 1 1 *\"")]
    public void A_recurrence_below_the_shortest_allowed_is_refused(string field, string value)
    {
        var request = Field.Body(JsonElement.Parse(
            $$"""
            {
              "owner": "a", "name": "b", "prompt": "", "target": {"type": "channel", "channel": "c"},
              "{{field}}": {{value}}
            }
            """));
        var refusal = Assert.Throws<RefusalException>(
            () => NewTimer.Read(Guid.NewGuid(), request, Slot, TimeSpan.FromMinutes(1)));
        Assert.Equal(field, refusal.Field);
    }
}
