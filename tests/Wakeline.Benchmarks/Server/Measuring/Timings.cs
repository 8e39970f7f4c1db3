using System.Collections.Concurrent;
using System.Diagnostics;

namespace Wakeline.Benchmarks.Server;

/// <summary>Durations, in milliseconds.</summary>
internal sealed class Timings
{
    private readonly ConcurrentQueue<double> _all = [];

    public int Count => _all.Count;

    public double Median => Percentile(50);

    public static async Task<TimeSpan> OfAsync(Func<Task> work)
    {
        var began = Stopwatch.GetTimestamp();
        await work();
        return Stopwatch.GetElapsedTime(began);
    }

    public void Add(TimeSpan time) => _all.Enqueue(time.TotalMilliseconds);

    public double Percentile(int rank) => _all.Order().ElementAt(Math.Max((((Count * rank) + 99) / 100) - 1, 0));
}
