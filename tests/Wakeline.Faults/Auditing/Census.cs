using System.Collections.Concurrent;
using Wakeline.Faults.Load;

namespace Wakeline.Faults.Auditing;

/// <summary>Reads all that Wakeline has through its API, whether or not the ledger knows of it.</summary>
internal sealed class Census(Balancer api, Ledger ledger)
{
    private static readonly string[] OpenWork =
    [
        "timers?state=sleeping", "fanouts?state=running", "commands?state=sent", "commands?state=processing",
        "executions?status=new", "executions?status=running", "executions?status=waiting",
    ];

    // Longer than a lease and several rounds of backoff together.
    private static readonly TimeSpan LongestStall = TimeSpan.FromMinutes(3);
    private static readonly TimeSpan LongestDrain = TimeSpan.FromMinutes(10);

    /// <summary>Waits until nothing is open. If that never comes, the audit gets what is stuck.</summary>
    public async Task<Ending[]> TakeWhenDrainedAsync(CancellationToken cancel)
    {
        var deadline = DateTimeOffset.UtcNow + LongestDrain;
        while (true)
        {
            var lastEffectAt = ledger.Effects.Max(effect => (DateTimeOffset?)effect.At) ?? deadline - LongestDrain;
            var isStuck = DateTimeOffset.UtcNow > deadline || DateTimeOffset.UtcNow > lastEffectAt + LongestStall;
            if (isStuck || await IsQuietAsync(cancel))
            {
                // Work can slip between the looks, from one state into another, so the census has the last word.
                var effects = ledger.Effects.Count;
                var all = await TakeAsync(cancel);
                if (isStuck || (ledger.Effects.Count == effects && !all.Any(one => one.IsOpen)))
                {
                    return [.. all.Select(one => one.Ending)];
                }
            }

            await Task.Delay(500, cancel);
        }
    }

    private static Found Read(string item, string id, string state, JsonNode? result, int? attempts = null)
    {
        var hasSucceeded = state is "completed" or "success" or "done";
        var ending = new Ending(item, id, hasSucceeded ? Result.Read(result) : null)
        {
            Account = $"{state} {result?.ToJsonString()}",
            Attempts = attempts,
        };
        return new Found(ending, IsOpen: !hasSucceeded && state is not ("error" or "crashed" or "canceled"));
    }

    /// <summary>For what has no effect of its own, and only a number to show.</summary>
    private static JsonObject Count(string item, JsonNode? value) =>
        new() { ["item"] = item, ["value"] = value?.DeepClone() };

    private static Found ReadTimer(JsonNode timer) =>
        Read(timer.Text("name"), timer.Id, timer.State, Count(timer.Text("name"), timer["fires"]));

    private static Found ReadCommand(string item, string id, JsonNode command) =>
        Read(item, id, command.State, command["result"], command.Number("attempt"));

    // A run is known by its output, since a webhook's answer has no id. One without any is a stray.
    private static Found ReadRun(JsonNode run)
    {
        var output = run["output"] is JsonArray and [var only] ? only : null;
        if ((string?)output?["item"] is not { } item)
        {
            return Read($"a run of {run["workflowId"]}", run.Id, run.Text("status"), run["error"]);
        }

        return run.Text("workflowId") == Flows.Step.Id
            ? Read($"{item}/run", run.Id, run.Text("status"), Count($"{item}/run", output["value"]))
            : Read(item, run.Id, run.Text("status"), output);
    }

    private async Task<bool> IsQuietAsync(CancellationToken cancel)
    {
        var pages = await Task.WhenAll(OpenWork.Select(list => api.ReadAsync($"{list}&limit=1", cancel)));
        return pages.All(page => page.Data is []);
    }

    // Causes are read before what they cause, so that what has ended is never seen without its consequences.
    private async Task<Found[]> TakeAsync(CancellationToken cancel)
    {
        var names = ledger.Acknowledged.Where(one => one.Value is not null).ToLookup(one => one.Value, one => one.Key);
        string NameOf(string id) => names[id].FirstOrDefault() ?? id;

        var found = new ConcurrentQueue<Found>((await api.ListAsync("timers", cancel)).Select(ReadTimer));
        await Parallel.ForEachAsync(await api.ListAsync("fanouts", cancel), cancel, async (fanOut, _) =>
        {
            var name = NameOf(fanOut.Id);
            found.Enqueue(Read(name, fanOut.Id, fanOut.State, Count(name, fanOut["completed"])));
            foreach (var child in await api.ListAsync($"fanouts/{fanOut.Id}/results", cancel))
            {
                // A workflow's result is the list of its items.
                child["result"] = (child["result"] is JsonArray and [var only] ? only : child["result"])?.DeepClone();
                found.Enqueue(ReadCommand($"{name}/{child["index"]}", $"{child["commandId"]}", child));
            }
        });

        await Parallel.ForEachAsync(await api.ListAsync("executions", cancel), cancel, async (run, _) =>
            found.Enqueue(ReadRun(await api.ReadAsync($"executions/{run.Id}", cancel))));

        foreach (var command in await api.ListAsync("commands", cancel))
        {
            var payload = JsonNode.Parse(command.Text("command"))!;
            var isJoin = payload["total"] is not null;
            if (isJoin || command["fanoutId"] is null)
            {
                var item = Job.Read(payload, isJoin ? NameOf(payload.Id) : null).Item;
                found.Enqueue(ReadCommand(item, command.Id, command));
            }
        }

        return [.. found];
    }

    private sealed record Found(Ending Ending, bool IsOpen);
}
