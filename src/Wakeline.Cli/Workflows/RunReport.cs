using System.Text.Json;
using System.Text.Json.Nodes;
using Wakeline.Workflows;
using Wakeline.Workflows.Items;
using Wakeline.Workflows.Running;

namespace Wakeline.Cli.Workflows;

/// <summary>Prints what came of a run.</summary>
internal static class RunReport
{
    private const int ItemsShown = 20;
    private const int FlushBytes = 64 * 1024;

    public static void Print(RunState state, bool json)
    {
        if (json)
        {
            JsonOutput.Print(writer => Write(writer, state.Status, state.Error, state.Runs));
        }
        else
        {
            PrintForPeople(state);
        }
    }

    public static void PrintRefusal(string message, bool json)
    {
        Console.Error.WriteLine(message);
        if (json)
        {
            JsonOutput.Print(writer => Write(writer, RunStatus.Error, new RunError(message), []));
        }
    }

    private static void Write(Utf8JsonWriter writer, RunStatus status, RunError? error, IEnumerable<NodeRun> runs)
    {
        writer.WriteString("status", status.ToString().ToLowerInvariant());
        writer.WriteString("error", error?.Message);
        writer.WriteString("failedNode", error?.Node);
        writer.WriteStartObject("nodes");
        foreach (var node in runs.GroupBy(run => run.Node))
        {
            writer.WritePropertyName(node.Key);
            WriteArray(writer, node, run =>
                WriteArray(writer, run.Outputs, items =>
                    WriteArray(writer, items, item => ItemJson.Write(writer, item))));
        }

        writer.WriteEndObject();
    }

    private static void WriteArray<T>(Utf8JsonWriter writer, IEnumerable<T> elements, Action<T> write)
    {
        writer.WriteStartArray();
        foreach (var element in elements)
        {
            write(element);
            if (writer.BytesPending > FlushBytes)
            {
                writer.Flush();
            }
        }

        writer.WriteEndArray();
    }

    private static void PrintForPeople(RunState state)
    {
        var nodes = state.Runs.GroupBy(run => run.Node).ToList();
        var width = nodes.Select(node => node.Key.Length).DefaultIfEmpty().Max();
        foreach (var node in nodes)
        {
            var items = Count(node.Sum(run => run.Outputs.Sum(output => output.Count)), "item");
            var runs = node.Count() > 1 ? $" in {node.Count()} runs" : "";
            var summary = node.Last() is { Error: not null, Outputs: [] } ? "failed" : items + runs;
            Console.WriteLine($"{node.Key.PadRight(width)}  {summary}");
        }

        if (state.Error is { } error)
        {
            var item = error.ItemIndex is { } index ? $" on item {index}" : "";
            var heading = state.Runs.Count == 0 ? "The workflow cannot run." : $"Stopped at \"{error.Node}\"{item}.";
            Console.Error.WriteLine($"{heading}\n{error.Message}");
        }
        else
        {
            PrintOutput(state.Runs[^1]);
        }
    }

    private static void PrintOutput(NodeRun last)
    {
        var items = last.Outputs.SelectMany(output => output).ToList();
        Console.WriteLine($"\nOutput of \"{last.Node}\":");
        Console.WriteLine(Js.Stringify(new JsonArray([.. items.Take(ItemsShown).Select(item => item.CloneJson())]), 2));
        if (items.Count > ItemsShown)
        {
            Console.WriteLine($"… and {Count(items.Count - ItemsShown, "more item")}. --json prints them all.");
        }
    }

    private static string Count(int count, string thing) => $"{count} {thing}{(count == 1 ? "" : "s")}";
}
