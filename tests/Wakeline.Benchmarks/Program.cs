using Wakeline.Benchmarks.Scaling;

return args switch
{
    ["scaling", .. var rest] => await ScalingBenchmark.RunAsync(rest),
    _ => ShowUsage(),
};

static int ShowUsage()
{
    Console.Error.WriteLine("""
        Usage: dotnet run -c Release --project tests/Wakeline.Benchmarks -- BENCHMARK

          scaling [CASE [ITEMS]]  Time and memory from 10,000 to 100,000 items through Set, If, Code and Merge
        """);
    return 2;
}
