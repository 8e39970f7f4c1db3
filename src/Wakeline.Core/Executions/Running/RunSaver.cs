using Wakeline.Core.Database;
using Wakeline.Core.Signals;
using Wakeline.Workflows.Checkpoints;
using Wakeline.Workflows.Running;

namespace Wakeline.Core.Executions.Running;

/// <summary>Writes one execution's checkpoints, each under its lease and with only what is new.</summary>
internal sealed class RunSaver(RunServices services, HeldExecution execution, FileShelf shelf, int savedRuns)
{
    private int _saves = execution.Saves;
    private int _savedRuns = savedRuns;

    public FileShelf Shelf => shelf;

    /// <summary>Saves the state, what was said to callers since, and whatever must go with it, all or none.</summary>
    /// <exception cref="FencedOutException">The lease is lost. Nothing was saved.</exception>
    public async Task SaveAsync(RunState state, RunLine line, Func<Session, Task> alongWith, CancellationToken cancel)
    {
        // Until a node has run there is nothing to journal, and the input stays where it is.
        var checkpoint = state.Runs.Count == 0 ? null : Checkpoint.Take(state, _savedRuns, shelf);
        async Task<bool> WriteAsync(Session transaction)
        {
            await WriteHeadAsync(transaction, checkpoint, line);
            if (checkpoint is not null && state.Runs.Count > _savedRuns)
            {
                await SavedRun.AppendAsync(transaction, execution.Id, _saves, checkpoint.Journal);
            }

            await SavedRun.StoreFilesAsync(transaction, execution.Id, shelf);
            if (await line.FlushAsync(transaction))
            {
                services.Switchboard.Announce(transaction, [Topic.Execution(execution.Id)]);
            }

            await alongWith(transaction);
            return true;
        }

        // A step's effect has happened, so its checkpoint is worth waiting for.
        await Postgres.PatientlyAsync(() => services.Postgres.InTransactionAsync(WriteAsync), cancel);
        (_saves, _savedRuns, state.HasTouchedOutside) = (_saves + 1, state.Runs.Count, false);
    }

    // The count of saves is part of the fence: a commit whose answer was lost must not be made a second time.
    private async Task WriteHeadAsync(Session transaction, Checkpoint? checkpoint, RunLine line)
    {
        var written = await transaction.ExecuteAsync(
            $"""
            UPDATE wakeline_executions
            SET head = {checkpoint?.Head.ToArray()}, input = CASE WHEN {checkpoint is null} THEN input END,
                saves = saves + 1, crashes = 0, awaits = NULL, wait_till = NULL, errand_ids = NULL,
                passed_waits = {line.PassedWaits.ToArray()}, url_epoch = {line.UrlEpoch}
            WHERE id = {execution.Id} AND lease_token = {execution.Lease.Token} AND saves = {_saves}
            """);
        if (written == 0)
        {
            throw new FencedOutException();
        }
    }
}
