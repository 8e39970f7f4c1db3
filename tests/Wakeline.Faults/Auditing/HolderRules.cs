namespace Wakeline.Faults.Auditing;

/// <summary>
/// What checkpoints and fences rule out. A holder that has lost its lease may not know it yet, so it can still send
/// the one step that it was at, at any later time. But it can save nothing, so nothing may be built on that step.
/// </summary>
internal sealed class HolderRules(Ledger ledger)
{
    // Well under the 12 seconds that a lease has left at the least, and far over any race between two running holders.
    private static readonly TimeSpan Takeover = TimeSpan.FromSeconds(10);

    public IEnumerable<Violation> Check(History history) =>
        [.. Forks(history), .. LateSteps(history), .. StaleAttempts(history), .. OvertakenSteps(history)];

    // A step is sent only after the one before it is saved. So all who send it have the trail that the run ends with.
    private static IEnumerable<Violation> Forks(History history) =>
        from effect in history.Effects
        where history.Result is { } result && !result.Trail.AsSpan().StartsWith(effect.Trail)
        select history.Breaks(
            Breach.RepeatedCheckpoint,
            $"step {effect.Step} was built on [{string.Join(", ", effect.Trail)}], but the end is {history.Result}");

    private static IEnumerable<Violation> StaleAttempts(History history) =>
        from kept in history.Kept
        where kept.Attempt < history.Endings[0].Attempts
        select history.Breaks(
            Breach.NotFenced, $"the result of attempt {kept.Attempt} of {history.Endings[0].Attempts} was kept");

    private IEnumerable<Violation> LateSteps(History history) =>
        from effect in history.Effects
        let later = history.Effects.FirstOrDefault(other => other.Step > effect.Step)
        where later?.Stamp < effect.Stamp && !MayBeFormerHolder(effect.Sender!, later, history.Item)
        select history.Breaks(
            Breach.RepeatedCheckpoint, $"{effect.Sender} sent step {effect.Step} after step {later.Step} had come");

    // One process can be the former and the current holder at once, if it took the run again on waking.
    private bool MayBeFormerHolder(string process, Effect later, Item item) =>
        ledger.Processes[process] < later.At && (process != later.Sender || WasPaused(process, item.SentAt, later.At));

    // While the sender of a step was frozen, another process took the run and sent the step again.
    private IEnumerable<Violation> OvertakenSteps(History history) =>
        from kept in history.Kept
        where kept.Sender is not null
        from repeat in history.Effects
        where repeat.Step == kept.Step && repeat.Sender != kept.Sender && repeat.At - kept.At > Takeover
        where WasPaused(kept.Sender!, repeat.At, repeat.At)
        where !WasPaused(repeat.Sender!, history.Item.SentAt, repeat.At)
        select history.Breaks(
            Breach.NotFenced, $"step {kept.Step} of {kept.Sender} was kept, though {repeat.Sender} had taken over");

    private bool WasPaused(string process, DateTimeOffset from, DateTimeOffset until) =>
        ledger.Pauses.Any(pause => pause.Process == process && pause.From <= until && from <= pause.Until);
}
