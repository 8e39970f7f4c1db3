using System.Collections.Concurrent;
using System.Text.Json.Nodes;
using Wakeline.Client;

namespace Wakeline.Benchmarks.Server;

/// <summary>How long after its time a timer's firing is in a worker's hands, among many due and asleep.</summary>
internal static class Timers
{
    private const int Due = 1000;
    private const int Asleep = 100_000;

    public static async Task RunAsync(Bench bench)
    {
        await using var wakeline = await bench.StartWakelineAsync();
        await wakeline.RunSqlAsync(
            $$"""
            INSERT INTO wakeline_timers (id, owner, name, state, prompt, target, time_zone, missed, shard, next_at)
            SELECT gen_random_uuid(), 'sleeper ' || n / 100, 'timer ' || n, 'sleeping', 'Wake up.',
                   '{"type": "channel", "channel": "alarm"}', 'UTC', 'once', n % 4, now() + (3600 + n) * interval '1 s'
            FROM generate_series(1, {{Asleep}}) n
            """);

        var first = DateTimeOffset.UtcNow.AddSeconds(10);
        await Parallel.ForAsync(0, Due, bench.Stop, async (number, stop) => await wakeline.Client.Timers.SetAsync(
            new NewTimer($"agent {number % 50}", $"{number}", "Wake up.", Target.ForChannel("alarm"))
            {
                At = $"{first.AddMilliseconds(number):O}",
            },
            cancellationToken: stop));
        Verify.Equal(true, DateTimeOffset.UtcNow < first, "All timers are set before the first is due");

        var arrivals = new ConcurrentQueue<(int Number, DateTimeOffset At)>();
        using var done = CancellationTokenSource.CreateLinkedTokenSource(bench.Stop);
        done.CancelAfter(first.AddSeconds(5) - DateTimeOffset.UtcNow);
        await new Worker(wakeline.Client, "alarm", new WorkerOptions { Concurrency = Due }).RunAsync(
            (firing, _) =>
            {
                var name = $"{JsonNode.Parse(firing.Text)!["name"]}";
                arrivals.Enqueue((int.Parse(name, provider: null), DateTimeOffset.UtcNow));
                return Task.FromResult<object?>(null);
            },
            done.Token);

        var lateness = new Timings();
        arrivals.ToList().ForEach(one => lateness.Add(one.At - first.AddMilliseconds(one.Number)));
        Verify.Equal((Due, Due), (arrivals.Count, arrivals.DistinctBy(one => one.Number).Count()), "Firings");
        Verify.Equal(true, lateness.Percentile(0) >= 0, "No timer is early");
        Table.Head("Due in one second", "Asleep", "Median ms late", "p99 ms late", "Most ms late");
        Table.Row(Due, Asleep, lateness.Median, lateness.Percentile(99), lateness.Percentile(100));
    }
}
