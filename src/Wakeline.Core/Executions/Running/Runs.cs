using Microsoft.Extensions.Logging;
using Wakeline.Core.Background;
using Wakeline.Core.Database;
using Wakeline.Core.Signals;
using Wakeline.Core.Telemetry;
using Wakeline.Core.Workflows;
using Wakeline.Workflows.Telemetry;

namespace Wakeline.Core.Executions.Running;

/// <summary>The executions that are running on this instance. One that waits is not among them.</summary>
internal sealed partial class Runs(RunServices services, RunRoom room, ILogger<Runs> log) : LeasedWork<RunLease>(log)
{
    private const int MostCrashes = 5;

    private static readonly ExecutionEnd Deleted =
        new(ExecutionStatus.Canceled, "The workflow was deleted.") { IsKept = false };

    private static readonly ExecutionEnd Unloadable =
        new(ExecutionStatus.Crashed, "No server could load this execution, so it was given up. See their logs.");

    private readonly ILogger _log = log;

    /// <summary>It takes over a place that has been taken for it in the <see cref="RunRoom"/>.</summary>
    public void Start(HeldExecution execution) => Start(execution.Lease, stop => RunAsync(execution, stop));

    protected override async Task<HashSet<RunLease>> RenewAsync(RunLease[] leases)
    {
        var ids = Array.ConvertAll(leases, lease => lease.ExecutionId);
        var tokens = await services.Postgres.QueryAsync(
            $"""
            WITH held AS MATERIALIZED (
                SELECT id, lease_token FROM wakeline_executions
                WHERE id = ANY({ids}) AND lease_token = ANY({Array.ConvertAll(leases, lease => lease.Token)})
            ), renewed AS (
                UPDATE wakeline_executions SET due_at = now() + {OwnLease.Length} WHERE id = ANY(ARRAY(
                    SELECT id FROM wakeline_executions WHERE (id, lease_token) IN (SELECT * FROM held)
                    FOR NO KEY UPDATE SKIP LOCKED))
            )
            SELECT lease_token FROM held
            """,
            row => row.Get<Guid>("lease_token"));
        return [.. leases.IntersectBy(tokens, lease => lease.Token)];
    }

    private async Task RunAsync(HeldExecution execution, CancellationToken stop)
    {
        using var span = RunTelemetry.Start(execution.TraceParent, execution.WorkflowId, execution.Mode);
        WorkflowVersion? version = null;
        var hasEndedAlone = false;
        try
        {
            version = execution.HasWorkflow ? await services.Versions.FindAsync(execution.VersionId) : null;

            // Past the most crashes not even the end could be written, so it is the checkpoint that is fatal.
            if (version is null || execution.Crashes > MostCrashes)
            {
                await GiveUpAsync(execution, version, version is null ? Deleted : Unloadable);
                return;
            }

            var run = await DurableRun.LoadAsync(services, execution, version, stop);
            await (execution.Crashes == MostCrashes ? run.EndAsCrashedAsync(MostCrashes) : run.ContinueAsync());
            hasEndedAlone = run.HasEndedAlone;
            span?.Rest(run.Status);
        }
        catch (Exception problem) when (problem is FencedOutException || stop.IsCancellationRequested)
        {
            await HandBackAsync(execution.Lease);
        }
        catch (Exception problem) when (Postgres.IsUnavailable(problem))
        {
            await Waiting.PauseAsync(Switchboard.LookEvery, stop);
            await HandBackAsync(execution.Lease);
        }
        catch (InvalidDataException problem)
        {
            // A newer instance may be able to read the checkpoint. It gets its chances as leases run out.
            LogUnreadable(_log, execution.Id, problem.Message);
        }
        catch (Exception problem)
        {
            LogFailed(_log, execution.Id, problem);
            span?.Fail(problem.GetType().Name);
            var reason = $"Wakeline could not go on with the execution: {problem.Message}";
            await GiveUpAsync(execution, version, new ExecutionEnd(ExecutionStatus.Error, reason));
        }
        finally
        {
            span?.Identify(execution.Id, version);
            execution.Started?.Leave();
            room.Free(execution.Lease.Lane, mayLeaveWork: !hasEndedAlone);
        }
    }

    /// <summary>Lets any instance go on from the last checkpoint at once, with no crash counted.</summary>
    private async Task HandBackAsync(RunLease lease)
    {
        try
        {
            await services.Postgres.InTransactionAsync(transaction =>
            {
                services.Switchboard.Announce(transaction, [Topic.Runs]);
                return transaction.ExecuteAsync(
                    $"""
                    UPDATE wakeline_executions SET lease_token = NULL, due_at = now()
                    WHERE id = {lease.ExecutionId} AND lease_token = {lease.Token}
                    """);
            });
        }
        catch (Exception problem) when (Postgres.IsUnavailable(problem))
        {
            // The lease runs out instead.
        }
    }

    /// <summary>Ends an execution without reading or writing its checkpoint.</summary>
    private Task GiveUpAsync(HeldExecution execution, WorkflowVersion? version, ExecutionEnd end) =>
        services.Postgres.InTransactionAsync(async transaction =>
        {
            await Errands.LockAsync(transaction, execution.Id);
            if (!await execution.Lease.IsHeldAsync(transaction))
            {
                return;
            }

            await services.Ender.EndAsync(transaction, execution.Id, end);
            if (version is not null)
            {
                await services.ErrorWorkflows.StartAsync(transaction, version, execution, end);
            }
        });

    [LoggerMessage(LogLevel.Warning, "The checkpoint of the execution {Id} cannot be read here: {Reason}")]
    private static partial void LogUnreadable(ILogger log, long id, string reason);

    [LoggerMessage(LogLevel.Error, "The execution {Id} could not go on.")]
    private static partial void LogFailed(ILogger log, long id, Exception problem);
}
