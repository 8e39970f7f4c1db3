using System.Diagnostics;
using System.Globalization;
using System.Runtime.InteropServices;
using System.Text.Json;

namespace Wakeline.Benchmarks.Scaling;

/// <summary>Shows how time and memory grow with the number of items. Linear growth costs the same per item.</summary>
/// <remarks>Each case and size gets a process of its own, so that none inherits another's heap or peak.</remarks>
internal static class ScalingBenchmark
{
    private static readonly int[] Sizes = [10_000, 100_000];
    private static readonly string[] DefaultCases = ["set", "if", "code", "merge"];

    public static async Task<int> RunAsync(string[] args)
    {
        var wanted = args is [] ? DefaultCases : args[..1];
        var cases = ScalingCase.All.Where(each => wanted.Contains(each.Name)).ToList();
        var items = 0;
        if (cases is [] || args.Length > 2 || (args is [_, var size] && !(int.TryParse(size, out items) && items > 0)))
        {
            var names = string.Join(", ", ScalingCase.All.Select(each => each.Name));
            Console.Error.WriteLine($"Name one of the cases {names}, and then perhaps a number of items.");
            return 2;
        }

        try
        {
            await (items > 0 ? PrintOneAsync(cases[0], items) : PrintTableAsync(cases));
            return 0;
        }
        catch (InvalidDataException error)
        {
            Console.Error.WriteLine(error.Message);
            return 1;
        }
    }

    private static async Task PrintOneAsync(ScalingCase scalingCase, int items) =>
        Console.WriteLine(JsonSerializer.Serialize(await Measurement.TakeAsync(scalingCase, items)));

    private static async Task PrintTableAsync(List<ScalingCase> cases)
    {
        var system = $"{RuntimeInformation.FrameworkDescription} on {RuntimeInformation.OSDescription}";
        Console.WriteLine($"""
            {system}, {Environment.ProcessorCount} cores.
            A growth of 1 is linear: it is the cost of one item, divided by that at the smallest size.

            | Case           |   Items |     ms | CPU ms | CPU growth | Allocated MB | Allocation growth | Peak MB |
            |----------------|--------:|-------:|-------:|-----------:|-------------:|------------------:|--------:|
            """);
        foreach (var scalingCase in cases)
        {
            Measurement? smallest = null;
            foreach (var items in Sizes)
            {
                var cost = await MeasureInChildAsync(scalingCase, items);
                smallest ??= cost;
                Console.WriteLine(FormatRow(scalingCase.Name, items, cost, smallest));
            }
        }
    }

    private static string FormatRow(string name, int items, Measurement cost, Measurement smallest)
    {
        double Growth(Func<Measurement, double> figure) => figure(cost) / items / (figure(smallest) / Sizes[0]);
        return string.Create(
            CultureInfo.InvariantCulture,
            $"| {name,-14} | {items,7:N0} | {cost.Milliseconds,6:N0} | {cost.CpuMilliseconds,6:N0} "
            + $"| {Growth(each => each.CpuMilliseconds),10:N2} | {cost.AllocatedMegabytes,12:N1} "
            + $"| {Growth(each => each.AllocatedMegabytes),17:N2} | {cost.PeakMegabytes,7:N0} |");
    }

    private static async Task<Measurement> MeasureInChildAsync(ScalingCase scalingCase, int items)
    {
        string[] arguments = [typeof(ScalingBenchmark).Assembly.Location, "scaling", scalingCase.Name, $"{items}"];
        using var child = Process.Start(new ProcessStartInfo("dotnet", arguments) { RedirectStandardOutput = true })!;
        var output = await child.StandardOutput.ReadToEndAsync();
        await child.WaitForExitAsync();
        return child.ExitCode == 0
            ? JsonSerializer.Deserialize<Measurement>(output)!
            : throw new InvalidDataException($"The case {scalingCase.Name} failed with {items} items.");
    }
}
