using System.Diagnostics;
using System.Text.Json.Nodes;
using Wakeline.Nodes;
using Wakeline.Workflows;
using Wakeline.Workflows.Compiling;
using Wakeline.Workflows.Running;

namespace Wakeline.Benchmarks.Scaling;

/// <summary>What one run of a case costs once the process is warm: the medians of several.</summary>
/// <param name="Milliseconds">The time on the clock.</param>
/// <param name="CpuMilliseconds">The time of all threads on the processor, which other programs disturb less.</param>
/// <param name="AllocatedMegabytes">All that .NET allocated, whether or not it was kept.</param>
/// <param name="PeakMegabytes">The most memory that the process ever held, with V8, the input and the checks.</param>
internal sealed record Measurement(
    double Milliseconds,
    double CpuMilliseconds,
    double AllocatedMegabytes,
    double PeakMegabytes)
{
    private const int Runs = 3;
    private const double Megabyte = 1 << 20;

    /// <summary>Long enough for .NET to optimise, or the small size would look slow and so the growth small.</summary>
    private static readonly TimeSpan WarmUp = TimeSpan.FromSeconds(3);

    /// <exception cref="InvalidDataException">A run failed or gave a wrong answer.</exception>
    public static async Task<Measurement> TakeAsync(ScalingCase scalingCase, int items)
    {
        using var http = new HttpMessageInvoker(new SocketsHttpHandler());
        using var workflow = new CompiledWorkflow(scalingCase.Build(items), BuiltInNodes.Catalog);
        var orders = Enumerable.Range(0, items).Select(id => new Item(ScalingCase.Order(id)));
        var request = new RunRequest { Input = [.. orders] };
        Task<Measurement> RunOnceAsync() =>
            TimeAsync(() => WorkflowRun.Start(workflow, new() { Http = http }, request), scalingCase.Expect(items));

        for (var warming = Stopwatch.StartNew(); warming.Elapsed < WarmUp;)
        {
            await RunOnceAsync();
        }

        var runs = new List<Measurement>();
        while (runs.Count < Runs)
        {
            runs.Add(await RunOnceAsync());
        }

        double Median(Func<Measurement, double> figure) => runs.Select(figure).Order().ElementAt(Runs / 2);
        return new Measurement(
            Median(run => run.Milliseconds),
            Median(run => run.CpuMilliseconds),
            Median(run => run.AllocatedMegabytes),
            runs[^1].PeakMegabytes);
    }

    private static async Task<Measurement> TimeAsync(Func<WorkflowRun> start, IEnumerable<JsonObject> expected)
    {
        GC.Collect();
        var (allocated, cpu) = (GC.GetTotalAllocatedBytes(precise: true), Environment.CpuUsage.TotalTime);
        var clock = Stopwatch.StartNew();
        var run = start();
        await run.RunAsync();
        var (elapsed, cpuUsed) = (clock.Elapsed, Environment.CpuUsage.TotalTime - cpu);
        allocated = GC.GetTotalAllocatedBytes(precise: true) - allocated;

        Verify(run.State, expected);
        using var process = Process.GetCurrentProcess();
        return new Measurement(
            elapsed.TotalMilliseconds,
            cpuUsed.TotalMilliseconds,
            allocated / Megabyte,
            process.PeakWorkingSet64 / Megabyte);
    }

    private static void Verify(RunState state, IEnumerable<JsonObject> expected)
    {
        if (state.Error is { } error)
        {
            throw new InvalidDataException($"{error.Node} failed: {error.Message}");
        }

        var last = state.Runs[^1];
        if (!last.Outputs[0].Select(item => item.Json).SequenceEqual<JsonNode?>(expected, Js.Comparer))
        {
            throw new InvalidDataException($"The {last.Outputs[0].Count} items from {last.Node} are wrong.");
        }
    }
}
