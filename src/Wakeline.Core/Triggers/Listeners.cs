using System.Diagnostics;
using Microsoft.Extensions.Logging;
using Wakeline.Core.Background;
using Wakeline.Core.Database;
using Wakeline.Core.Executions;
using Wakeline.Core.Signals;
using Wakeline.Core.Workflows;
using Wakeline.Workflows;
using Wakeline.Workflows.Telemetry;

namespace Wakeline.Core.Triggers;

/// <summary>The listening triggers that this instance holds. One that fails is started again after a pause.</summary>
internal sealed partial class Listeners(
    Postgres postgres,
    WorkflowVersions versions,
    WorkflowHosts hosts,
    ChannelStarts channels,
    ExecutionWriter writer,
    ILogger<Listeners> log) : LeasedWork<Listener>(log)
{
    private static readonly TimeSpan PauseAfterFailure = TimeSpan.FromSeconds(5);

    private readonly ILogger _log = log;

    protected override bool CanFinish => false;

    public void Start(Listener listener) => Start(listener, async stop =>
    {
        while (!stop.IsCancellationRequested && await TryListenAsync(listener, stop))
        {
            await Waiting.PauseAsync(PauseAfterFailure, stop);
        }

        await ReleaseAsync(listener);
    });

    protected override async Task<HashSet<Listener>> RenewAsync(Listener[] leases)
    {
        var tokens = await postgres.QueryAsync(
            $"""
            UPDATE wakeline_listeners SET due_at = now() + {OwnLease.Length}
            WHERE lease_token = ANY({Array.ConvertAll(leases, listener => listener.Token)})
            RETURNING lease_token
            """,
            row => row.Get<Guid>("lease_token"));
        return [.. leases.IntersectBy(tokens, listener => listener.Token)];
    }

    /// <summary>True if it is worth listening again.</summary>
    private async Task<bool> TryListenAsync(Listener listener, CancellationToken stop)
    {
        try
        {
            if (await versions.FindAsync(listener.VersionId) is { } version)
            {
                await ListenAsync(listener, version, stop);
            }
        }
        catch (Exception problem) when (problem is LeaseLostException || stop.IsCancellationRequested)
        {
            return false;
        }
        catch (Exception problem)
        {
            LogFailed(_log, listener.Node, problem.Message);
        }

        return true;
    }

    private async Task ListenAsync(Listener listener, WorkflowVersion version, CancellationToken stop)
    {
        var trigger = (ListeningTrigger)version.Compiled[listener.Node].Implementation!;
        var context = await hosts.DetachedAsync(version, listener.Node, cancel: stop);
        if (ChannelStarts.ReadSubscription(trigger, context) is { } claim)
        {
            await channels.ServeAsync(new Subscription(listener, version, claim), stop);
            return;
        }

        await foreach (var items in trigger.ListenAsync(context))
        {
            using var span = Tracing.Start($"trigger {listener.Node}", ActivityKind.Consumer, parent: null);
            var execution = new NewExecution(version, Modes.Trigger, listener.Node, items);
            async Task<List<long>> StartAsync(Session transaction)
            {
                await listener.FenceAsync(transaction);
                return await writer.InsertAsync(transaction, execution);
            }

            await Postgres.PatientlyAsync(() => postgres.InTransactionAsync(StartAsync), stop);
        }
    }

    private async Task ReleaseAsync(Listener listener)
    {
        try
        {
            await postgres.ExecuteAsync(
                $"""
                UPDATE wakeline_listeners SET lease_token = NULL, due_at = now()
                WHERE lease_token = {listener.Token}
                """);
        }
        catch (Exception problem) when (Postgres.IsUnavailable(problem))
        {
            // The lease runs out instead.
        }
    }

    [LoggerMessage(LogLevel.Warning, "The trigger {Node} stopped listening, and is started again shortly: {Reason}")]
    private static partial void LogFailed(ILogger log, string node, string reason);
}
