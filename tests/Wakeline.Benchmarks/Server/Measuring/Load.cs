using System.Diagnostics;

namespace Wakeline.Benchmarks.Server;

/// <summary>What came of a closed-loop load.</summary>
/// <param name="Calls">All that were made, with those of the warm-up.</param>
/// <param name="PerSecond">The rate after the warm-up.</param>
/// <param name="Times">How long each call after the warm-up took.</param>
internal sealed record Load(int Calls, double PerSecond, Timings Times)
{
    public const int Connections = 16;

    public static readonly TimeSpan WarmUp = TimeSpan.FromSeconds(15);
    public static readonly TimeSpan Length = TimeSpan.FromSeconds(10);

    /// <summary>Each connection makes its next call when it has the answer to its last.</summary>
    public static async Task<Load> RunAsync(Func<Task> call, CancellationToken stop)
    {
        var (times, clock, calls) = (new Timings(), Stopwatch.StartNew(), 0);
        async Task CallAsync()
        {
            while (clock.Elapsed is var began && began < WarmUp + Length)
            {
                stop.ThrowIfCancellationRequested();
                await call();
                Interlocked.Increment(ref calls);
                if (clock.Elapsed is var ended && ended >= WarmUp && ended < WarmUp + Length)
                {
                    times.Add(ended - began);
                }
            }
        }

        await Task.WhenAll(Enumerable.Range(0, Connections).Select(_ => Task.Run(CallAsync, stop)));
        return new Load(calls, times.Count / Length.TotalSeconds, times);
    }
}
