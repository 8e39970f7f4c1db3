using System.Text.Json;
using System.Text.Json.Nodes;
using Wakeline.Workflows.Running;

namespace Wakeline.Workflows.Checkpoints;

/// <summary>The part of an execution that only grows: what it was started with, and its node runs.</summary>
internal static class JournalFormat
{
    public static void Write(Utf8JsonWriter writer, RunState state, int from, FileShelf? shelf)
    {
        writer.WriteNumber("from", from);
        SavedItems.WriteIfAny(writer, "start", from == 0 ? state.StartItems : null, shelf);
        writer.WriteStartArray("runs");
        for (var place = from; place < state.Runs.Count; place++)
        {
            var run = state.Runs[place];
            writer.WriteStartObject();
            writer.WriteString("node", run.Node);
            writer.WriteSources(run.Sources);
            writer.WriteString("startedAt", run.StartedAt);
            writer.WriteNumber("duration", run.Duration.TotalMilliseconds);
            writer.WriteIfAny("error", run.Error);
            WriteStep(writer, run.Step);
            writer.WriteStartArray("outputs");
            var findInput = InputFinder(state, run.Node, state.RunIndexAt(place), run.Sources);
            foreach (var items in run.Outputs)
            {
                SavedItems.Write(writer, items, findInput, shelf);
            }

            writer.WriteEndArray();
            writer.WriteEndObject();
        }

        writer.WriteEndArray();
    }

    public static void Replay(JsonObject saved, RunState state, FileShelf? shelf)
    {
        if (saved.Int("from") != state.Runs.Count)
        {
            throw new InvalidDataException(
                $"A journal of execution {state.Id} starts at node run {saved.Int("from")}, not {state.Runs.Count}.");
        }

        state.StartItems ??= SavedItems.ReadIfAny(saved["start"], shelf);
        foreach (var run in saved["runs"]!.AsArray().OfType<JsonObject>())
        {
            var (node, sources) = (run.Text("node")!, run.Sources());
            var findInput = InputFinder(state, node, state.PlacesOf(node).Count, sources);
            var outputs = run["outputs"]!.AsArray().Select(items => SavedItems.Read(items!, findInput, shelf));
            state.Append(new NodeRun(node, sources, [.. outputs])
            {
                StartedAt = run.Time("startedAt")!.Value,
                Duration = run.Milliseconds("duration"),
                Error = run.Text("error"),
                Step = run.Text("step") is { } key
                    ? new Step(key, run.Text("connection")!, run.Text("parent")!, run.Detach("arguments"))
                    : null,
            });
        }
    }

    private static void WriteStep(Utf8JsonWriter writer, Step? step)
    {
        if (step is not null)
        {
            writer.WriteString("step", step.Key);
            writer.WriteString("connection", step.Connection);
            writer.WriteString("parent", step.Parent);
            writer.WriteIfAny("arguments", step.Arguments);
        }
    }

    private static Func<ItemLink, Item?> InputFinder(RunState state, string node, int runIndex, OutputRef?[] sources) =>
        link =>
        {
            var inputs = link.RunsAgo == 0 ? sources : state.SourcesOf(node, runIndex - link.RunsAgo);
            return state.ItemsAt(inputs.ElementAtOrDefault(link.Input)).ElementAtOrDefault(link.Item);
        };
}
