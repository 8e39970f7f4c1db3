using Wakeline.Core.Database;
using Wakeline.Core.Signals;
using Wakeline.Workflows.Checkpoints;
using Wakeline.Workflows.Running;

namespace Wakeline.Core.Executions.Running;

/// <summary>
/// Writes one execution's checkpoints, each under its lease and with only what is new. A step's effect has happened, so
/// its checkpoint is worth waiting for: if the database is away, a save is tried until it is back.
/// </summary>
internal sealed class RunSaver(RunServices services, HeldExecution execution, FileShelf shelf, int savedRuns)
{
    private int _saves = execution.Saves;
    private int _savedRuns = savedRuns;

    public FileShelf Shelf => shelf;

    /// <summary>Saves the state and what was said to callers since.</summary>
    /// <exception cref="FencedOutException">The lease is lost. Nothing was saved.</exception>
    public Task SaveAsync(RunState state, RunLine line, CancellationToken cancel) =>
        CommitAsync(Take(state, line), state, line, cancel);

    /// <summary>The same, with a successful end that concerns nothing but the execution and its callers.</summary>
    public Task SaveAsync(RunState state, RunLine line, ExecutionEnd success, CancellationToken cancel) =>
        CommitAsync(Take(state, line) with { Success = success }, state, line, cancel);

    /// <summary>The same, with whatever must go with it, all or none.</summary>
    public Task SaveAsync(RunState state, RunLine line, Func<Session, Task> alongWith, CancellationToken cancel) =>
        CommitAloneAsync(Take(state, line), state, line, alongWith, cancel);

    private Save Take(RunState state, RunLine line)
    {
        var checkpoint = state.Runs.Count == 0 ? null : Checkpoint.Take(state, _savedRuns, shelf);
        var journal = state.Runs.Count > _savedRuns ? checkpoint?.Journal.ToArray() : null;
        return new Save(
            execution.Lease,
            _saves,
            checkpoint?.Head.ToArray(),
            journal,
            [.. line.PassedWaits],
            line.UrlEpoch,
            [.. line.Unsaved]);
    }

    private async Task CommitAsync(Save save, RunState state, RunLine line, CancellationToken cancel)
    {
        var isSmall = shelf.Unstored.Count == 0 && save.Bytes <= Batcher.MostBytesEach;
        if (isSmall && await Postgres.PatientlyAsync(() => services.Saves.TryCommitAsync(save), cancel))
        {
            Committed(save, state, line);
        }
        else
        {
            await CommitAloneAsync(save, state, line, _ => Task.CompletedTask, cancel);
        }
    }

    private async Task CommitAloneAsync(
        Save save, RunState state, RunLine line, Func<Session, Task> alongWith, CancellationToken cancel)
    {
        async Task<bool> WriteAsync(Session transaction)
        {
            if (!await Saves.TryWriteAsync(transaction, save))
            {
                throw new FencedOutException();
            }

            await SavedRun.StoreFilesAsync(transaction, execution.Id, shelf);
            await alongWith(transaction);
            return true;
        }

        await Postgres.PatientlyAsync(() => services.Postgres.InTransactionAsync(WriteAsync), cancel);
        Committed(save, state, line);
    }

    private void Committed(Save save, RunState state, RunLine line)
    {
        (_saves, _savedRuns, state.HasTouchedOutside) = (_saves + 1, state.Runs.Count, false);
        line.Committed();
        if (save.Requests.Length > 0 || save.Success is not null)
        {
            services.Switchboard.Announce([Topic.Execution(execution.Id)]);
        }
    }
}
