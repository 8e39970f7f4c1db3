using System.Diagnostics;
using Wakeline.Client;

namespace Wakeline.Benchmarks.Server;

/// <summary>Commands beside graphile-worker's jobs. Our worker is across HTTP, and its results are kept.</summary>
internal static class Queues
{
    private const string Graphile = "graphile-worker@0.18.0";

    /// <summary>Each drains twice, and the first time is the warm-up.</summary>
    public static async Task DrainAsync(Bench bench)
    {
        const int Count = 100_000;
        Task<double?> TheirsAsync(int batch) =>
            Npm.MeasureAsync(bench, Graphile, "graphile.mjs", "drain", Count, batch);
        var (theirs, theirsWide) = (await TheirsAsync(500), await TheirsAsync(2000));

        await using var wakeline = await bench.StartWakelineAsync();
        async Task<double> OursAsync(string channel)
        {
            var last = await Squarer.SendAsync(wakeline, channel, Count);
            await wakeline.RunSqlAsync("VACUUM ANALYZE");
            await using var worker = new Squarer(wakeline, channel, Squarer.Batching);
            var time = await Timings.OfAsync(() => Squarer.FinishedAsync(wakeline, last, bench.Stop));
            await Squarer.VerifyAsync(wakeline, channel, Count);
            return Count / time.TotalSeconds;
        }

        var (cold, ours) = (await OursAsync("first"), await OursAsync("second"));

        Table.Head("graphile-worker's local queue", "Its jobs a second", "Wakeline a second", "Ratio");
        Table.Row(500, theirs, ours, ours / theirs);
        Table.Row(2000, theirsWide, ours, ours / theirsWide);
        Table.Row("Wakeline's warm-up", null, cold, null);
    }

    /// <summary>One at a time, each once the worker is waiting again. As many again are the warm-up.</summary>
    public static async Task LatencyAsync(Bench bench)
    {
        const int Count = 500;
        var theirs = await Npm.MeasureAsync(bench, Graphile, "graphile.mjs", "latency", Count);

        await using var wakeline = await bench.StartWakelineAsync();
        var (toStart, whole, startedAt) = (new Timings(), new Timings(), new long[2 * Count]);
        await using var worker = new Squarer(wakeline, "one", 1, n => startedAt[n] = Stopwatch.GetTimestamp());
        for (var number = 0; number < 2 * Count; number++)
        {
            await Task.Delay(5, bench.Stop);
            var began = Stopwatch.GetTimestamp();
            var sent = await wakeline.Client.Commands.SendAsync("one", new NewCommand(number));
            await wakeline.Client.Commands.WaitAsync(sent.Id);
            if (number >= Count)
            {
                whole.Add(Stopwatch.GetElapsedTime(began));
                toStart.Add(Stopwatch.GetElapsedTime(began, startedAt[number]));
            }
        }

        await Squarer.VerifyAsync(wakeline, "one", 2 * Count);
        Table.Head("Milliseconds", "graphile-worker median", "Wakeline median", "Ratio", "Wakeline p99");
        Table.Row("Send to start", theirs, toStart.Median, toStart.Median / theirs, toStart.Percentile(99));
        Table.Row("Send to result in hand", null, whole.Median, null, whole.Percentile(99));
    }
}
