using System.CommandLine;
using System.Runtime.InteropServices;

namespace Wakeline.Benchmarks.Server;

/// <summary>Measures a real <c>wakeline up</c>, and its peers on the same PostgreSQL in the same run.</summary>
internal static class ServerBenchmark
{
    private static readonly OrderedDictionary<string, Func<Bench, Task>> Cases = new()
    {
        ["webhooks"] = Webhooks.RunAsync,
        ["drain"] = Queues.DrainAsync,
        ["latency"] = Queues.LatencyAsync,
        ["steps"] = Steps.RunAsync,
        ["fanout"] = FanOuts.RunAsync,
        ["timers"] = Timers.RunAsync,
        ["growth"] = Growth.RunAsync,
        ["overload"] = Overload.RunAsync,
        ["soak"] = Soak.RunAsync,
    };

    public static Task<int> RunAsync(string[] args)
    {
        var cases = new Argument<string[]>("CASE") { Description = "By default all but the soak" };
        cases.AcceptOnlyFromAmong([.. Cases.Keys]);
        var alone = new Option<bool>("--alone") { Description = "Leave out the peers" };
        var workflows = new Option<string>("--workflows")
        {
            Description = "A folder of workflows, each with a POST webhook that gives the same answer every time",
            DefaultValueFactory = _ => Path.Combine(AppContext.BaseDirectory, "Server", "Workflows"),
        };
        var body = new Option<string>("--body")
        {
            Description = "What is posted to them",
            DefaultValueFactory = _ => """{"city":"oslo","celsius":21,"station":40}""",
        };
        var command = new RootCommand("Measures the server.") { cases, alone, workflows, body };
        command.SetAction(async (call, stop) =>
        {
            var options = new BenchOptions(!call.GetValue(alone), call.GetValue(workflows)!, call.GetValue(body)!);
            await using var bench = await Bench.StartAsync(options, stop);
            await DescribeAsync(bench);
            foreach (var name in call.GetValue(cases) is [_, ..] named ? named : Cases.Keys.Except(["soak"]))
            {
                Console.WriteLine($"\n## {name}\n");
                await Cases[name](bench);
            }
        });
        return command.Parse(args).InvokeAsync(new() { ProcessTerminationTimeout = TimeSpan.FromMinutes(1) });
    }

    private static async Task DescribeAsync(Bench bench)
    {
        Verify.Equal("on", await bench.Backend.QueryAsync("SHOW fsync"), "fsync");
        Verify.Equal("on", await bench.Backend.QueryAsync("SHOW synchronous_commit"), "synchronous_commit");
        var postgres = $"PostgreSQL {await bench.Backend.QueryAsync("SHOW server_version")}";
        var system = $"{RuntimeInformation.FrameworkDescription} on {RuntimeInformation.OSDescription}";
        Console.WriteLine($"{system}, {Environment.ProcessorCount} cores. {postgres}.");
    }
}
