using Wakeline.Core.Database;
using Wakeline.Core.Executions;
using Wakeline.Core.FanOuts;
using Wakeline.Core.Signals;
using Wakeline.Core.Telemetry;

namespace Wakeline.Core.Channels.Settlement;

internal enum Receipt
{
    Accepted,

    /// <summary>The command exists, but the report was a repeat, was late, or had lost its lease.</summary>
    Ignored,

    Unknown,
}

/// <summary>
/// Applies reports to commands: lock the rows, let the reports decide, write. A child's end and what it causes in its
/// fan-out are one transaction.
/// </summary>
internal sealed class Settler(
    Postgres postgres, PlainSuccesses plain, FanOutProgress fanOuts, Errands errands, Switchboard switchboard)
{
    /// <summary>Returns a receipt for each report. Several reports on one command apply in order.</summary>
    public async Task<Receipt[]> SettleAsync(params Report[] reports) =>
        reports.Length == 0 ? [] : await postgres.InTransactionAsync(async transaction =>
        {
            // These rows are locked before the others' fan-outs, out of the usual order. That can deadlock with a
            // heartbeat or a rival report on the same commands, and the loser's transaction is then run again.
            var done = FindPlain(reports) is [_, ..] successes ? await plain.CompleteAsync(transaction, successes) : [];
            var others = new Queue<Receipt>(
                await SettleAsync(transaction, Array.FindAll(reports, report => !done.Contains(report.Id))));
            return Array.ConvertAll(reports, report => done.Contains(report.Id) ? Receipt.Accepted : others.Dequeue());
        });

    public async Task<Receipt[]> SettleAsync(Session transaction, params Report[] reports)
    {
        if (reports.Length == 0)
        {
            return [];
        }

        var ids = Array.ConvertAll(reports, report => report.Id);
        var parents = await FanOutProgress.LockParentsAsync(transaction, ids);
        var before = await StandingRows.LockAsync(transaction, ids);
        if (ids.Except(before.Select(command => command.Id)).ToArray() is [_, ..] missing)
        {
            before.AddRange(await StandingRows.FindRequeuedAsync(transaction, missing));
        }

        var ended = parents.Where(parent => !parent.IsRunning).ToDictionary(parent => parent.Id);
        var commands = before.ToDictionary(command => command.Id, command => CatchUp(command, ended));
        var receipts = Array.ConvertAll(reports, report => Apply(report, commands));
        Standing[] changed = [.. commands.Values.Except(before)];
        if (changed.Length == 0)
        {
            return receipts;
        }

        await StandingRows.WriteAsync(transaction, changed, [.. parents.Select(parent => parent.Id)]);
        Array.ForEach(changed, command => CommandTelemetry.Settled(transaction, command));
        var endedChildren = changed.Where(command => !command.IsOpen).ToLookup(command => command.UncountedIn);
        foreach (var parent in parents.Where(parent => endedChildren.Contains(parent.Id)))
        {
            await fanOuts.AdvanceAsync(transaction, parent, endedChildren[parent.Id].Select(child => child.State));
        }

        await errands.WakeAsync(transaction, changed.Where(one => !one.IsOpen).Select(one => one.ExecutionId));

        // Even a command that has ended makes work claimable, on a channel that was at its concurrency limit.
        switchboard.AnnounceWork(transaction, changed.Select(command => command.Channel));
        switchboard.Announce(transaction, changed.Where(one => !one.IsOpen).Select(one => Topic.Finished(one.Id)));
        return receipts;
    }

    /// <summary>None if a command is reported on twice, for then the order matters.</summary>
    private static LeaseResult[] FindPlain(Report[] reports) =>
        reports.DistinctBy(report => report.Id).Count() == reports.Length
            ? [.. reports.OfType<LeaseResult>().Where(result => !result.Outcome.Failed)]
            : [];

    /// <summary>Applies what was decided before the reports came: by the end of a fan-out, or by the clock.</summary>
    private static Standing CatchUp(Standing command, Dictionary<Guid, FanOut> endedFanOuts) =>
        command is { IsOpen: true, UncountedIn: { } id } && endedFanOuts.TryGetValue(id, out var parent)
            ? command.End(new Outcome(Ending.ChildResult(parent), Failed: true))
            : command.Expire();

    private static Receipt Apply(Report report, Dictionary<Guid, Standing> commands)
    {
        if (!commands.TryGetValue(report.Id, out var command) || !report.Recognises(command))
        {
            return Receipt.Unknown;
        }

        var next = report.Apply(command);
        commands[report.Id] = next ?? command;
        return next is null ? Receipt.Ignored : Receipt.Accepted;
    }
}
