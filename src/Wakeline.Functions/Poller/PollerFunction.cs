using Microsoft.Azure.Functions.Worker;
using Microsoft.DurableTask.Client;
using Wakeline.Core;
using Wakeline.Core.Upkeep;
using Wakeline.Functions.Orchestrations;

namespace Wakeline.Functions.Poller;

internal sealed class PollerFunction(Repairs repairs, Coordinator coordinator, Settings settings)
{
    [Function(nameof(Poll))]
    public Task Poll(
        [TimerTrigger(PollSchedule.Default, UseMonitor = false)] TimerInfo timer,
        [DurableClient] DurableTaskClient durable)
    {
        coordinator.Borrow(durable);
        return settings.Poller ? repairs.RunAsync() : Task.CompletedTask;
    }
}
