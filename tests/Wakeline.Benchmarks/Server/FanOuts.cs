using Wakeline.Client;

namespace Wakeline.Benchmarks.Server;

/// <summary>A fan-out beside as many plain commands, from the request to the last result, on one worker.</summary>
internal static class FanOuts
{
    private const int Children = 10_000;
    private const int Rounds = 5;

    public static async Task RunAsync(Bench bench)
    {
        await using var wakeline = await bench.StartWakelineAsync();
        await using var worker = new Squarer(wakeline, "wide", Squarer.Batching);
        var (plain, joined) = (new Timings(), new Timings());
        for (var round = 0; round < Rounds; round++)
        {
            plain.Add(await Timings.OfAsync(async () =>
            {
                var last = await Squarer.SendAsync(wakeline, "wide", Children);
                await Squarer.FinishedAsync(wakeline, last, bench.Stop);
            }));
            joined.Add(await Timings.OfAsync(() => JoinAsync(wakeline, "wide", Children, bench.Stop)));
        }

        await Squarer.VerifyAsync(wakeline, "wide", 2 * Rounds * Children);
        Table.Head("Children", "Plain commands ms", "Fan-out ms", "Ratio");
        Table.Row(Children, plain.Median, joined.Median, joined.Median / plain.Median);
    }

    public static async Task JoinAsync(Subject wakeline, string channel, int children, CancellationToken stop)
    {
        var wanted = new NewFanOut(Target.ForChannel(channel), Enumerable.Range(0, children).Cast<object>());
        var started = await wakeline.Client.FanOuts.StartAsync(wanted, cancellationToken: stop);
        var ended = await wakeline.Client.FanOuts.WaitAsync(started.Id, cancellationToken: stop);
        Verify.Equal((FanOutState.Completed, children), (ended.State, ended.Completed), "The fan-out");
    }
}
