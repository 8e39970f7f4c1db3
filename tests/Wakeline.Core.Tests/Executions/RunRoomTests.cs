using Microsoft.Extensions.Configuration;
using Wakeline.Core.Executions.Running;

namespace Wakeline.Core.Tests.Executions;

public class RunRoomTests
{
    private readonly RunRoom _room = new(new Settings(new ConfigurationBuilder()
        .AddInMemoryCollection([new("WAKELINE_POSTGRES", "Host=db"), new("WAKELINE_MAX_RUNS", "2")])
        .Build()));

    [Fact]
    public void New_runs_and_claims_share_a_lanes_places()
    {
        Assert.True(_room.TryTakeForNew(Lane.Prompt));
        Assert.Equal(1, _room.SetAside(Lane.Prompt, 50));
        Assert.False(_room.TryTakeForNew(Lane.Prompt));
        Assert.Equal((2, 1), (_room.SetAside(Lane.Bulk, 50), _room.SetAside(Lane.Suspect, 50)));
    }

    [Fact]
    public void A_freed_place_goes_to_the_queue_until_a_claim_finds_it_empty()
    {
        Assert.Equal(2, _room.SetAside(Lane.Bulk, 50));
        _room.Claimed(Lane.Bulk, unused: 0, mayHaveQueue: true);
        var look = _room.WorthALook.Next;
        _room.Free(Lane.Bulk, mayLeaveWork: false);
        Assert.True(look.IsCompleted);
        Assert.False(_room.TryTakeForNew(Lane.Bulk));

        _room.Claimed(Lane.Bulk, unused: _room.SetAside(Lane.Bulk, 50), mayHaveQueue: false);
        Assert.True(_room.TryTakeForNew(Lane.Bulk));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void With_no_queue_only_a_run_that_may_leave_work_causes_a_look(bool mayLeaveWork)
    {
        Assert.True(_room.TryTakeForNew(Lane.Bulk));
        var look = _room.WorthALook.Next;
        _room.Free(Lane.Bulk, mayLeaveWork);
        Assert.Equal(mayLeaveWork, look.IsCompleted);
    }
}
