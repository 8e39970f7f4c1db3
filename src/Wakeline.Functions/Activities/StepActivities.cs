using Microsoft.Azure.Functions.Worker;
using Microsoft.DurableTask.Client;
using Wakeline.Core.Delivery;
using Wakeline.Core.FanOuts;
using Wakeline.Core.Signals;
using Wakeline.Core.Timers;
using Wakeline.Functions.Orchestrations;

namespace Wakeline.Functions.Activities;

/// <summary>What an activity tells its orchestration: to end, or how long it may sleep before the next step.</summary>
internal sealed record Step(bool IsLast, double SleepSeconds = 0);

/// <summary>The steps of the orchestrations. Each can run twice, or alongside the poller, without harm.</summary>
internal sealed class StepActivities(
    FanOutWatch fanOuts,
    Alarms alarms,
    Dispatcher dispatcher,
    Backlog backlog,
    Switchboard switchboard,
    Coordinator coordinator)
{
    private static readonly TimeSpan DrainShift = TimeSpan.FromSeconds(20);

    [Function(nameof(AdvanceFanOut))]
    public async Task<Step> AdvanceFanOut(
        [ActivityTrigger] string instanceId, [DurableClient] DurableTaskClient durable)
    {
        coordinator.Borrow(durable);
        var fanOut = await fanOuts.AdvanceAsync(InstanceIds.FanOutOf(instanceId));
        switchboard.Reveille.Ring();
        return fanOut is { IsRunning: true } && InstanceIds.ForFanOut(fanOut.Id, fanOut.Round) == instanceId
            ? new Step(IsLast: false, FanOutWatch.UntilNextLook(fanOut).TotalSeconds)
            : new Step(IsLast: true);
    }

    [Function(nameof(FireTimers))]
    public async Task<Step> FireTimers([ActivityTrigger] string instanceId)
    {
        TimeSpan sleep;
        do
        {
            sleep = await alarms.FireDueAsync(InstanceIds.ShardOf(instanceId));
            switchboard.Reveille.Ring();
        }
        while (sleep == TimeSpan.Zero);
        return new Step(IsLast: false, sleep.TotalSeconds);
    }

    [Function(nameof(DrainBacklog))]
    public async Task<Step> DrainBacklog([ActivityTrigger] string instanceId, [DurableClient] DurableTaskClient durable)
    {
        coordinator.Borrow(durable);
        var drained = dispatcher.Idle.Next;
        switchboard.Reveille.Ring();
        await drained.OrAfterAsync(DrainShift, CancellationToken.None);
        return new Step(IsLast: !await backlog.IsLargeAsync());
    }
}
