using System.Collections.Concurrent;
using Wakeline.Client;
using Wakeline.Faults.Load;
using Wakeline.Rig;

namespace Wakeline.Faults.Outside;

/// <summary>The workers that pull commands.</summary>
internal sealed class Workers(Workbench bench, Balancer api, Ledger ledger, CancellationToken stop)
{
    private const int LeaseSeconds = 10;

    private readonly ConcurrentDictionary<string, (JsonNode Claim, JsonObject Result)> _withheld = new();

    /// <summary>The client library's worker. It keeps to one instance, so it loses its leases with that one.</summary>
    public async Task PullAsync(Uri instance)
    {
        using var handler = new SocketsHttpHandler { UseProxy = false };
        using var client = new WakelineClient(instance, ServerProcess.Key, handler);
        var options = new WorkerOptions { Concurrency = 50, LeaseSeconds = LeaseSeconds, DrainTimeout = TimeSpan.Zero };
        await new Worker(client, Channels.Pulled, options).RunAsync(
            async (command, _) => await DoAsync($"{command.Id}", command.Text, command.EventType, command.Attempt),
            stop);
    }

    /// <summary>
    /// A worker that lets some leases run out. When such a command comes again, it reports under the old lease first,
    /// which only the fence can refuse.
    /// </summary>
    public async Task ContestAsync()
    {
        var claim = new { max = 50, leaseSeconds = 2 * LeaseSeconds, waitSeconds = 2 };
        while (true)
        {
            var claimed = await api.PostAsync($"channels/{Channels.Contested}/claims", claim, key: null, stop);
            foreach (var command in claimed.Data)
            {
                _ = ledger.WatchAsync(ContestAsync(command), stop);
            }
        }
    }

    private async Task ContestAsync(JsonNode claim)
    {
        var attempt = claim.Number("attempt");
        var result = await DoAsync(claim.Id, claim.Text("command"), claim.Text("eventType"), attempt);
        if (attempt == 1 && (long)result["n"]! % 4 == 0)
        {
            _withheld[claim.Id] = (claim, result);
            await UnderLeaseAsync(claim, "heartbeat", new { leaseToken = claim.Text("leaseToken"), leaseSeconds = 1 });
            return;
        }

        if (_withheld.TryRemove(claim.Id, out var former))
        {
            await ReportAsync(former.Claim, former.Result);
        }

        await ReportAsync(claim, result);
    }

    private Task<JsonObject> DoAsync(string id, string payload, string eventType, int attempt)
    {
        var job = Job.Read(JsonNode.Parse(payload)!, fanOut: eventType);
        return bench.DoAsync(job, new Effect(job.Item, id) { Attempt = attempt });
    }

    private async Task ReportAsync(JsonNode claim, JsonObject result)
    {
        if (await UnderLeaseAsync(claim, "result", new { leaseToken = claim.Text("leaseToken"), result }))
        {
            ledger.Shown.Enqueue((result.Text("item"), Result.Read(result)));
        }
    }

    /// <summary>False if the lease is lost.</summary>
    private async Task<bool> UnderLeaseAsync(JsonNode claim, string verb, object body) =>
        await api.InsistAsync(HttpMethod.Post, $"commands/{claim.Id}/{verb}", body, key: null, stop) switch
        {
            { IsSuccess: true } => true,
            { Status: 409 } => false,
            var other => throw new InvalidOperationException($"A {verb} was answered {other.Status} {other.Body}"),
        };
}
