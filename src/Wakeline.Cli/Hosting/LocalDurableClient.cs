using System.Runtime.CompilerServices;
using DurableTask.Core;
using Microsoft.DurableTask;
using Microsoft.DurableTask.Client;
using PurgeResult = Microsoft.DurableTask.Client.PurgeResult;

namespace Wakeline.Cli.Hosting;

/// <summary>What a [DurableClient] parameter gets on the local host. It has the calls that Wakeline makes.</summary>
internal sealed class LocalDurableClient(TaskHub hub) : DurableTaskClient("local")
{
    private static readonly OrchestrationStatus[] Alive =
        [OrchestrationStatus.Pending, OrchestrationStatus.Running, OrchestrationStatus.ContinuedAsNew];

    public override async Task<string> ScheduleNewOrchestrationInstanceAsync(
        TaskName orchestratorName,
        object? input = null,
        StartOrchestrationOptions? options = null,
        CancellationToken cancellation = default)
    {
        var instance = await new TaskHubClient(hub.Engine)
            .CreateOrchestrationInstanceAsync(orchestratorName.Name, "", options?.InstanceId, input, null, Alive);
        return instance.InstanceId;
    }

    public override Task RaiseEventAsync(
        string instanceId, string eventName, object? eventPayload = null, CancellationToken cancellation = default) =>
        new TaskHubClient(hub.Engine)
            .RaiseEventAsync(new OrchestrationInstance { InstanceId = instanceId }, eventName, eventPayload!);

    /// <summary>Wakeline ends only what is stuck, and here the engine is the usual cause.</summary>
    public override async Task TerminateInstanceAsync(
        string instanceId, TerminateInstanceOptions? options = null, CancellationToken cancellation = default)
    {
        await hub.Engine.ForceTerminateTaskOrchestrationAsync(instanceId, "It was stuck.");
        hub.StartAfresh();
    }

    public override async Task<OrchestrationMetadata?> GetInstancesAsync(
        string instanceId, bool getInputsAndOutputs = false, CancellationToken cancellation = default)
    {
        var states = await hub.Engine.GetOrchestrationStateAsync(instanceId, allExecutions: false, fetchInput: false);
        if (states is not [{ } state, ..])
        {
            return null;
        }

        return new OrchestrationMetadata(state.Name, instanceId)
        {
            RuntimeStatus = Enum.Parse<OrchestrationRuntimeStatus>(state.OrchestrationStatus.ToString()),
            CreatedAt = state.CreatedTime,
            LastUpdatedAt = state.LastUpdatedTime,
        };
    }

    public override async Task<PurgeResult> PurgeAllInstancesAsync(
        PurgeInstancesFilter filter, PurgeInstanceOptions? options = null, CancellationToken cancellation = default)
    {
        var purged = await hub.Engine.PurgeInstanceHistoryAsync(
            filter.CreatedFrom?.UtcDateTime ?? DateTime.UnixEpoch,
            filter.CreatedTo?.UtcDateTime,
            filter.Statuses?.Select(status => Enum.Parse<OrchestrationStatus>(status.ToString())));
        return new PurgeResult(purged.InstancesDeleted);
    }

    public override Task<OrchestrationMetadata> WaitForInstanceStartAsync(
        string instanceId, bool getInputsAndOutputs = false, CancellationToken cancellation = default) =>
        throw Missing();

    public override Task<OrchestrationMetadata> WaitForInstanceCompletionAsync(
        string instanceId, bool getInputsAndOutputs = false, CancellationToken cancellation = default) =>
        throw Missing();

    public override Task SuspendInstanceAsync(
        string instanceId, string? reason = null, CancellationToken cancellation = default) => throw Missing();

    public override Task ResumeInstanceAsync(
        string instanceId, string? reason = null, CancellationToken cancellation = default) => throw Missing();

    public override AsyncPageable<OrchestrationMetadata> GetAllInstancesAsync(OrchestrationQuery? filter = null) =>
        throw Missing();

    public override ValueTask DisposeAsync() => ValueTask.CompletedTask;

    private static NotSupportedException Missing([CallerMemberName] string call = "") =>
        new($"The local host does not implement {call}.");
}
