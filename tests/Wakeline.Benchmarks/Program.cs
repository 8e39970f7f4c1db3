using Wakeline.Benchmarks.Scaling;
using Wakeline.Benchmarks.Scripts;
using Wakeline.Benchmarks.Server;

return args switch
{
    ["server", .. var rest] => await ServerBenchmark.RunAsync(rest),
    ["scaling", .. var rest] => await ScalingBenchmark.RunAsync(rest),
    ["scripts", .. var rest] => ScriptBenchmarks.Run(rest),
    _ => ShowUsage(),
};

static int ShowUsage()
{
    Console.Error.WriteLine("""
        Usage: dotnet run -c Release --project tests/Wakeline.Benchmarks -- BENCHMARK

          server [CASE...]        The server beside n8n, graphile-worker and DBOS. See server --help
          scaling [CASE [ITEMS]]  Time and memory from 10,000 to 100,000 items through Set, If, Code and Merge
          scripts [OPTION...]     What an expression or a Code node costs. The options are BenchmarkDotNet's
        """);
    return 2;
}
