using CsCheck;
using Wakeline.Faults.Schedules;

namespace Wakeline.Faults.Tests;

public class ScheduleTests
{
    [Theory]
    [InlineData(true, 5)]
    [InlineData(false, 50)]
    public void Every_schedule_has_each_kind_of_fault_and_pauses_past_the_lease(bool isShort, int least) =>
        Gen.Int.ForAll(
            seed =>
            {
                var faults = Draw(seed, isShort);
                Assert.InRange(faults.Length, least, int.MaxValue);
                Assert.Equal(Enum.GetValues<FaultKind>(), faults.Select(fault => fault.Kind).Distinct().Order());
                var pauses = faults.Where(fault => fault.Kind == FaultKind.PauseInstance);
                Assert.All(pauses, pause => Assert.True(pause.Length > Schedule.Lease));
            },
            cases: 100);

    [Fact]
    public void The_seed_decides_the_schedule()
    {
        Assert.Equal(Draw(7), Draw(7));
        Assert.NotEqual(Draw(7), Draw(8));
    }

    private static Fault[] Draw(int seed, bool isShort = false) =>
        [.. Schedule.Draw(seed, isShort).Lanes.SelectMany(lane => lane)];
}
