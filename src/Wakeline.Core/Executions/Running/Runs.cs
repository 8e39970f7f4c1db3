using Microsoft.Extensions.Logging;
using Wakeline.Core.Background;
using Wakeline.Core.Database;
using Wakeline.Core.Signals;

namespace Wakeline.Core.Executions.Running;

/// <summary>The executions that are running on this instance. One that waits is not among them.</summary>
internal sealed partial class Runs(RunServices services, ILogger<Runs> log) : LeasedWork<RunLease>(log)
{
    private const int MostCrashes = 5;

    private readonly ILogger _log = log;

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
        try
        {
            var run = await DurableRun.LoadAsync(services, execution, stop);
            if (run is null)
            {
                await GiveUpAsync(execution, "The workflow was deleted.");
            }
            else if (execution.Crashes >= MostCrashes)
            {
                await run.EndAsCrashedAsync(execution.Crashes);
            }
            else
            {
                await run.ContinueAsync();
            }
        }
        catch (Exception problem) when (problem is OperationCanceledException or FencedOutException)
        {
            await HandBackAsync(execution.Lease);
        }
        catch (Exception problem) when (Postgres.IsUnavailable(problem))
        {
            await Waiting.PauseAsync(Switchboard.LookEvery, stop);
            await HandBackAsync(execution.Lease);
        }
        catch (Exception problem) when (problem is not InvalidDataException)
        {
            // A checkpoint that only a newer instance can read is left for that one, when our lease has run out.
            LogFailed(_log, execution.Id, problem);
            await GiveUpAsync(execution, $"Wakeline could not go on with the execution: {problem.Message}");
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

    private Task GiveUpAsync(HeldExecution execution, string reason) => services.Postgres.InTransactionAsync(
        async transaction =>
        {
            var (id, token, _) = execution.Lease;
            Sql fence = $"SELECT FROM wakeline_executions WHERE id = {id} AND lease_token = {token} FOR NO KEY UPDATE";
            if (await transaction.FindAsync(fence, _ => true))
            {
                await services.Ender.EndAsync(transaction, id, new ExecutionEnd(ExecutionStatus.Error, reason));
            }
        });

    [LoggerMessage(LogLevel.Error, "The execution {Id} could not go on.")]
    private static partial void LogFailed(ILogger log, long id, Exception problem);
}
