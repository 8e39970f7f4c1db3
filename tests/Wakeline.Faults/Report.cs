using System.Text.Json;
using System.Text.Json.Serialization;
using Wakeline.Faults.Auditing;
using Wakeline.Faults.Schedules;

namespace Wakeline.Faults;

/// <summary>What a run did and what its audit found.</summary>
internal sealed class Report
{
    private const int Examples = 3;

    private static readonly JsonSerializerOptions Json =
        new(JsonSerializerDefaults.Web) { IncludeFields = true, Converters = { new JsonStringEnumConverter() } };

    private readonly Ledger _ledger;
    private readonly Ending[] _endings;
    private readonly Blow[] _blows;
    private readonly (TimeSpan Load, TimeSpan Drain) _took;
    private readonly (Effect First, Effect Repeat)[] _repeats;
    private readonly Violation[] _violations;

    public Report(Ledger ledger, Ending[] endings, Blow[] blows, TimeSpan load, TimeSpan drain)
    {
        var audit = new Audit(ledger, endings);
        (_ledger, _endings, _blows, _took) = (ledger, endings, blows, (load, drain));
        (_repeats, _violations) = ([.. audit.Repeats], audit.FindViolations());
    }

    public bool IsClean => _violations is [];

    public void Print(TextWriter to)
    {
        to.WriteLine($"The load took {_took.Load.TotalSeconds:0} s, and the drain {_took.Drain.TotalSeconds:0} s.\n");
        PrintFaults(to);
        PrintItems(to);

        var sameKey = _repeats.Count(pair => pair.Repeat.Key == pair.First.Key);
        to.WriteLine($"Effects: {_ledger.Effects.Count}. Repeated: {_repeats.Length}, {sameKey} with their first key.");
        to.WriteLine($"Results that were seen during the faults and compared afterwards: {_ledger.Shown.Count}.");
        var unanswered = _ledger.Items.Values.Where(item => item.Name == item.Request && !_ledger.IsAcknowledged(item));
        var names = unanswered.Select(item => item.Name).ToHashSet();
        var stored = _endings.Count(ending => names.Contains(ending.Item));
        to.WriteLine($"Webhook calls that were not acknowledged: {names.Count}, of which {stored} were stored.");

        to.WriteLine($"\nViolations: {_violations.Length}");
        foreach (var breach in _violations.GroupBy(violation => violation.Breach))
        {
            to.WriteLine($"  {breach.Key}: {breach.Count()}");
            foreach (var violation in breach.DistinctBy(one => one.Detail).Take(Examples))
            {
                to.WriteLine($"    {violation.Item}: {violation.Detail}");
            }
        }
    }

    /// <summary>Writes all that the audit knew, an entry a line, so that grep finds an item's story.</summary>
    public async Task SaveAsync(string folder)
    {
        object[] entries =
        [
            .. _blows, .. _ledger.Processes, .. _ledger.Pauses, .. _ledger.Items.Values, .. _ledger.Acknowledged,
            .. _ledger.Effects, .. _ledger.Shown, .. _endings,
        ];
        var lines = entries.Select(entry => JsonSerializer.Serialize(entry, Json));
        await File.WriteAllLinesAsync(Path.Combine(folder, "ledger.jsonl"), lines);
        await File.WriteAllLinesAsync(Path.Combine(folder, "violations.txt"), _violations.Select(one => $"{one}"));
    }

    private static string Spread(IEnumerable<int> counts)
    {
        int[] sorted = [.. counts.Order()];
        return $"{sorted[0]} / {sorted[sorted.Length / 2]} / {sorted[^1]}";
    }

    private void PrintFaults(TextWriter to)
    {
        void Row(object kind, object count, string items, string effects, string requests) =>
            to.WriteLine($"{kind,-14}{count,6}{items,22}{effects,20}{requests,20}");

        to.WriteLine($"{_blows.Length} faults, and what was in flight at each (least / median / most):");
        Row("Fault", "Count", "Items", "Effects", "Requests");
        foreach (var blows in _blows.GroupBy(blow => blow.Fault.Kind).OrderBy(kind => kind.Key))
        {
            Row(
                blows.Key,
                blows.Count(),
                Spread(blows.Select(blow => blow.Items)),
                Spread(blows.Select(blow => blow.Effects)),
                Spread(blows.Select(blow => blow.Requests)));
        }

        to.WriteLine();
    }

    private void PrintItems(TextWriter to)
    {
        void Row(object kind, object acknowledged, object succeeded, object repeats) =>
            to.WriteLine($"{kind,-14}{acknowledged,14}{succeeded,12}{repeats,20}");

        var succeeded = _endings.Where(ending => ending.Result is not null).Select(ending => ending.Item).ToHashSet();
        var repeats = _repeats.ToLookup(pair => _ledger.Items.GetValueOrDefault(pair.First.Item)?.Kind);
        Row("Item", "Acknowledged", "Succeeded", "Repeated effects");
        foreach (var items in _ledger.AcknowledgedItems.GroupBy(item => item.Kind).OrderBy(kind => kind.Key))
        {
            var count = items.Count(item => succeeded.Contains(item.Name));
            Row(items.Key, items.Count(), count, repeats[items.Key].Count());
        }

        to.WriteLine();
    }
}
