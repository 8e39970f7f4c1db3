using Wakeline.Benchmarks.Scaling;
using Wakeline.Benchmarks.Scripts;

return args switch
{
    ["scaling", .. var rest] => await ScalingBenchmark.RunAsync(rest),
    ["scripts", .. var rest] => ScriptBenchmarks.Run(rest),
    _ => ShowUsage(),
};

static int ShowUsage()
{
    Console.Error.WriteLine("""
        Usage: dotnet run -c Release --project tests/Wakeline.Benchmarks -- BENCHMARK

          scaling [CASE [ITEMS]]  Time and memory from 10,000 to 100,000 items through Set, If, Code and Merge
          scripts [OPTION...]     What an expression or a Code node costs. The options are BenchmarkDotNet's
        """);
    return 2;
}
