using Wakeline.Core.Database;
using Wakeline.Core.Telemetry;
using Wakeline.Core.Workflows;
using Wakeline.Workflows.Checkpoints;
using Wakeline.Workflows.Running;

namespace Wakeline.Core.Executions.Running;

/// <summary>
/// Takes one execution from its last checkpoint to its end or its next wait. It saves after each node that has touched
/// the outside; what pure nodes did in between is saved along with that, or else done again.
/// </summary>
internal sealed class DurableRun(
    RunServices services,
    HeldExecution execution,
    WorkflowVersion version,
    WorkflowRun run,
    RunLine line,
    RunSaver saver,
    CancellationToken stop)
{
    private readonly RunWaits _waits = new(services, execution, version, run, line, saver, stop);

    private RunState State => run.State;

    private bool IsTest => execution.Mode == Modes.Manual;

    public RunStatus Status => State.Status;

    /// <summary>Whether it has ended with no consequence for any other work.</summary>
    public bool HasEndedAlone { get; private set; }

    public static async Task<DurableRun> LoadAsync(
        RunServices services, HeldExecution held, WorkflowVersion version, CancellationToken stop)
    {
        var shelf = new FileShelf();
        var (state, open) = held.Started is { } started
            ? (null, started.Request is { } request ? [request] : [])
            : await services.Postgres.ReadAsync(session => ReadAsync(session, held, shelf));
        var line = new RunLine(services, held, open, stop);
        var host = await services.Hosts.ForAsync(version, held.VariablesStamp) with
        {
            Server = line,
            MakeResumeUrl = line.HandOutUrl,
        };
        var run = state is not null
            ? new WorkflowRun(version.Compiled, host, state)
            : WorkflowRun.Start(version.Compiled, host, new RunRequest
            {
                Id = $"{held.Id}",
                Key = $"{held.Key:N}",
                Mode = held.Mode,
                StartNode = held.StartNode,
                Input = held.Input is { } input ? Checkpoint.Unpack(input, shelf) : null,
            });
        var saver = new RunSaver(services, held, shelf, run.State.Runs.Count);
        return new DurableRun(services, held, version, run, line, saver, stop);
    }

    public async Task ContinueAsync()
    {
        while (State.Status is RunStatus.Running or RunStatus.Waiting)
        {
            if (State.Status == RunStatus.Running)
            {
                await StepAsync();
            }
            else if (!await _waits.TryResumeAsync() && await _waits.TryParkAsync())
            {
                return;
            }
        }

        await EndAsync(State.Status switch
        {
            RunStatus.Success => ExecutionStatus.Success,
            RunStatus.Canceled => ExecutionStatus.Canceled,
            _ => ExecutionStatus.Error,
        });
    }

    public Task EndAsCrashedAsync(int crashes)
    {
        run.Stop(RunStatus.Error, $"The server died {crashes} times while running this execution, so it was given up.");
        return EndAsync(ExecutionStatus.Crashed);
    }

    private static async Task<(RunState?, List<OpenRequest>)> ReadAsync(
        Session session, HeldExecution held, FileShelf shelf)
    {
        var restored = held.Saves > 0 ? await SavedRun.RestoreAsync(session, held.Id, shelf) : null;
        if (restored is null && held.Input is not null)
        {
            await SavedRun.LoadFilesAsync(session, held.Id, shelf);
        }

        return (restored, await Inbox.FindOpenAsync(session, held.Id));
    }

    private async Task StepAsync()
    {
        var node = run.Next!;
        if (node.UsesStaticData && !IsTest)
        {
            await services.StaticData.LendAsync(version.WorkflowId, StepWithAsync, stop);
            return;
        }

        if (node.UsesStaticData)
        {
            State.StaticData ??= await services.StaticData.PeekAsync(version.WorkflowId);
        }

        await run.StepAsync(stop);
        if (State.StaticData is not null && !IsTest)
        {
            State.StaticData = null;
            var reason = $"The node \"{node.Name}\" used static data without saying so. It was not saved.";
            run.Stop(RunStatus.Error, reason);
        }

        // An end or a wait is saved by what comes next.
        if (State.Status == RunStatus.Running && (State.HasTouchedOutside || line.HasUnsaved))
        {
            await saver.SaveAsync(State, line, stop);
        }
    }

    /// <summary>The step's changes to static data and its checkpoint are one, so it never counts twice.</summary>
    private async Task StepWithAsync(StaticLoan loan)
    {
        State.StaticData = loan.Data;
        await run.StepAsync(stop);
        State.StaticData = null;
        async Task ReturnAsync(Session transaction)
        {
            if (!await loan.TryReturnAsync(transaction))
            {
                throw new FencedOutException();
            }
        }

        // A suspension is saved only as the run is parked, along with its errand.
        await (State.Status == RunStatus.Waiting
            ? services.Postgres.InTransactionAsync(ReturnAsync)
            : saver.SaveAsync(State, line, ReturnAsync, stop));
    }

    private async Task EndAsync(ExecutionStatus status)
    {
        var hasFailed = status != ExecutionStatus.Success;
        var (options, error) = (version.Options, State.Error);
        var end = new ExecutionEnd(status, error?.Message, error?.Node)
        {
            Output = hasFailed ? null : Checkpoint.PackWithLinks(run.Result, saver.Shelf).ToArray(),
            IsKept = IsTest ? options.KeepsManualRuns : hasFailed ? options.KeepsFailures : options.KeepsSuccesses,
        };
        _waits.AnswerOpenRequests();
        if (hasFailed || execution.HasTies || line.MayHaveCallbacks)
        {
            await saver.SaveAsync(State, line, transaction => EndAsync(transaction, end), stop);
            return;
        }

        Array.ForEach([.. line.Open], request => line.Answer(request, StockReplies.Empty));
        await saver.SaveAsync(State, line, end, stop);
        RunTelemetry.Ended(execution.WorkflowId, status, execution.Age);
        HasEndedAlone = true;
    }

    private async Task EndAsync(Session transaction, ExecutionEnd end)
    {
        await services.Ender.EndAsync(transaction, execution.Id, end);
        if (end.Status != ExecutionStatus.Success)
        {
            await services.ErrorWorkflows.StartAsync(transaction, version, execution, end);
        }
    }
}
