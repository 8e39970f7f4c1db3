namespace Wakeline.Faults.Auditing;

/// <summary>Holds the ledger against what Wakeline has at the end. It does no I/O.</summary>
internal sealed class Audit
{
    private readonly Ledger _ledger;
    private readonly Ending[] _endings;
    private readonly Effect[] _effects;
    private readonly Dictionary<string, History> _histories;
    private readonly ILookup<string, Result> _shown;

    public Audit(Ledger ledger, IEnumerable<Ending> endings)
    {
        (_ledger, _endings, _effects) = (ledger, [.. endings], [.. ledger.Effects.OrderBy(effect => effect.Stamp)]);
        var (effectsOf, endingsOf) = (_effects.ToLookup(one => one.Item), _endings.ToLookup(one => one.Item));
        _histories = ledger.Items.Values.ToDictionary(
            item => item.Name, item => new History(item, [.. effectsOf[item.Name]], [.. endingsOf[item.Name]]));
        _shown = ledger.Shown.ToLookup(shown => shown.Item, shown => shown.Result);
    }

    /// <summary>Each effect that was not its step's first, beside that first one.</summary>
    public IEnumerable<(Effect First, Effect Repeat)> Repeats => _effects
        .GroupBy(effect => (effect.Item, effect.Step))
        .SelectMany(step => step.Skip(1).Select(repeat => (step.First(), repeat)));

    public Violation[] FindViolations()
    {
        var holders = new HolderRules(_ledger);
        Func<History, IEnumerable<Violation>>[] rules = [EndsOnce, EndsRight, IsNeverEarly, holders.Check];
        return
        [
            .. _histories.Values.SelectMany(history => rules.SelectMany(rule => rule(history))),
            .. Strays(),
            .. WrongKeys(),
            .. _ledger.Surprises.Select(surprise => new Violation(Breach.Surprise, "-", surprise)),
        ];
    }

    // A request that got no answer may be stored or not. If it has left any trace, it must end like any other.
    private IEnumerable<Violation> EndsOnce(History history)
    {
        var (item, effects, endings) = history;
        if (endings is [] && (_ledger.IsAcknowledged(item) || effects is not []))
        {
            yield return history.Breaks(Breach.Lost, $"the {item.Kind} is not there, after {effects.Length} effects");
        }

        if (endings.Length > 1)
        {
            var ids = string.Join(" and ", endings.Select(ending => ending.Id));
            yield return history.Breaks(Breach.Doubled, $"the {item.Kind} is there as {ids}");
        }

        if (endings is [var only] && _ledger.Acknowledged.GetValueOrDefault(item.Name) is { } id && id != only.Id)
        {
            yield return history.Breaks(Breach.Lost, $"{id} was acknowledged, but {only.Id} is there");
        }

        foreach (var ending in endings.Where(ending => ending.Result is null))
        {
            yield return history.Breaks(Breach.NotSucceeded, $"{ending.Id} is {ending.Account}");
        }
    }

    private IEnumerable<Violation> EndsRight(History history)
    {
        if (history is not { Item: var item, Result: { } result })
        {
            yield break;
        }

        var hasEachStep = result.Trail.Length == item.Steps
            && history.Kept.Select(kept => kept.Step).Order().SequenceEqual(Enumerable.Range(0, item.Steps));
        if (result.Item != item.Name || result.Value != item.Value || !hasEachStep)
        {
            yield return history.Breaks(
                Breach.WrongResult, $"it is {result}, not {item.Value} from {item.Steps} steps of its own");
        }

        foreach (var shown in _shown[item.Name].Where(shown => $"{shown}" != $"{result}"))
        {
            yield return history.Breaks(Breach.ChangedResult, $"it was {shown}, and is now {result}");
        }
    }

    private IEnumerable<Violation> IsNeverEarly(History history)
    {
        var awaited = history.Item.After.SelectMany(child => _histories[child].Kept).ToArray();
        foreach (var effect in history.Effects)
        {
            if (new[] { history.Item.NotBefore, effect.DueAt }.Max() - effect.At is { Ticks: > 0 } early)
            {
                yield return history.Breaks(Breach.Early, $"it came {early.TotalMilliseconds} ms before its time");
            }

            if (awaited.FirstOrDefault(child => child.Stamp > effect.Stamp) is { } late)
            {
                yield return history.Breaks(Breach.Early, $"it came before {late.Item} was done");
            }
        }
    }

    private IEnumerable<Violation> Strays() =>
        _endings.Select(ending => (ending.Item, Detail: $"{ending.Id} is {ending.Account}"))
            .Concat(_effects.Select(effect => (effect.Item, Detail: $"it had the effect {effect.Stamp}")))
            .Where(trace => !_histories.ContainsKey(trace.Item))
            .Select(trace => new Violation(Breach.Stray, trace.Item, trace.Detail));

    private IEnumerable<Violation> WrongKeys()
    {
        foreach (var (first, repeat) in Repeats.Where(pair => pair.Repeat.Key != pair.First.Key))
        {
            yield return new(Breach.WrongKey, first.Item, $"step {first.Step} had {first.Key}, then {repeat.Key}");
        }

        // A receiver that goes by the key would drop the second step as a repeat of the first.
        foreach (var sharing in _effects.GroupBy(effect => effect.Key))
        {
            if (sharing.DistinctBy(effect => (effect.Item, effect.Step)).ToArray() is [var one, var other, ..])
            {
                var detail = $"step {other.Step} has the key of step {one.Step} of {one.Item}";
                yield return new(Breach.WrongKey, other.Item, detail);
            }
        }
    }
}
