using Microsoft.Azure.Functions.Worker;
using Microsoft.DurableTask;
using Wakeline.Functions.Activities;

namespace Wakeline.Functions.Orchestrations;

/// <summary>
/// The orchestrations. Their instance id is all that they carry, and each continues as new after every step. So
/// histories stay a few events long, and hold neither payloads nor secrets.
/// </summary>
/// <remarks>Instances that are in flight replay this code after an upgrade: keep the order of its calls.</remarks>
internal static class Orchestrators
{
    /// <summary>The one event. It says only that the database is worth another look.</summary>
    public const string WakeEvent = "wake";

    private const int DrainWidth = 8;

    // When these run out the orchestration fails, and the poller starts it again.
    private static readonly TaskOptions Retried = TaskOptions.FromRetryPolicy(new RetryPolicy(
        maxNumberOfAttempts: 30,
        firstRetryInterval: TimeSpan.FromSeconds(1),
        backoffCoefficient: 1.5,
        maxRetryInterval: TimeSpan.FromSeconds(30)));

    /// <summary>Dispatches a fan-out's children, awaits their news or the deadline, and joins.</summary>
    [Function(nameof(RunFanOut))]
    public static Task RunFanOut([OrchestrationTrigger] TaskOrchestrationContext context) =>
        StepThenSleepAsync(context, nameof(StepActivities.AdvanceFanOut));

    /// <summary>Fires a shard's due timers and sleeps until the next, for ever.</summary>
    [Function(nameof(RunAlarm))]
    public static Task RunAlarm([OrchestrationTrigger] TaskOrchestrationContext context) =>
        StepThenSleepAsync(context, nameof(StepActivities.FireTimers));

    /// <summary>Spreads a large backlog: each activity sets the instance that runs it to delivering.</summary>
    [Function(nameof(RunDrain))]
    public static async Task RunDrain([OrchestrationTrigger] TaskOrchestrationContext context)
    {
        var steps = await Task.WhenAll(
            Enumerable.Range(0, DrainWidth).Select(_ => StepAsync(context, nameof(StepActivities.DrainBacklog))));
        if (steps.All(step => !step.IsLast))
        {
            context.ContinueAsNew(preserveUnprocessedEvents: false);
        }
    }

    private static async Task StepThenSleepAsync(TaskOrchestrationContext context, string activity)
    {
        var step = await StepAsync(context, activity);
        if (step.IsLast)
        {
            return;
        }

        using var sleep = new CancellationTokenSource();
        await Task.WhenAny(
            context.WaitForExternalEvent<bool>(WakeEvent),
            context.CreateTimer(TimeSpan.FromSeconds(step.SleepSeconds), sleep.Token));

        // CancelAsync would leave the orchestration's thread.
        sleep.Cancel();

        // Events that have piled up can go: the next step sees everything that they were about.
        context.ContinueAsNew(preserveUnprocessedEvents: false);
    }

    private static Task<Step> StepAsync(TaskOrchestrationContext context, string activity) =>
        context.CallActivityAsync<Step>(activity, context.InstanceId, Retried);
}
