using System.Text.Json;
using System.Text.Json.Nodes;
using Wakeline.Workflows.Running;

namespace Wakeline.Workflows.Checkpoints;

/// <summary>The part of an execution that changes from step to step.</summary>
internal static class HeadFormat
{
    public static void Write(Utf8JsonWriter writer, RunState state, FileShelf? shelf)
    {
        writer.WriteString("id", state.Id);
        writer.WriteString("key", state.Key);
        writer.WriteNumber("failedTries", state.FailedTries);
        writer.WriteString("mode", state.Mode);
        writer.WriteString("status", state.Status.ToString());
        writer.WriteBoolean("usesPinData", state.UsesPinData);
        writer.WriteBoolean("isResuming", state.IsResuming);
        writer.WriteIfAny("suspendedStep", state.SuspendedStep);
        writer.WriteNumber("elapsed", state.Elapsed.TotalMilliseconds);
        writer.WriteNumber("runs", state.Runs.Count);
        WriteQueue(writer, state.Queue);
        WriteIncomplete(writer, state.Incomplete);
        SavedItems.WriteIfAny(writer, "callback", state.Callback, shelf);
        writer.WriteIfAny("nodeStates", state.NodeStates);
        writer.WriteIfAny("staticData", state.StaticData);
        writer.WriteIfAny("heldRuns", ToObject(state.HeldRuns, run => run));
        writer.WriteIfAny("customData", ToObject(state.CustomData, text => text));
        writer.WriteIfAny("suspension", state.Suspension is not { } suspension ? null : new JsonObject
        {
            ["until"] = suspension.Until,
            ["takesCallback"] = suspension.TakesCallback,
        });
        writer.WriteIfAny("error", state.Error is not { } error ? null : new JsonObject
        {
            ["message"] = error.Message,
            ["node"] = error.Node,
            ["item"] = error.ItemIndex,
            ["details"] = error.Details?.DeepClone(),
        });
    }

    public static RunState Read(JsonObject saved, FileShelf? shelf) => new()
    {
        Id = saved.Text("id")!,
        Key = saved.Text("key")!,
        FailedTries = saved.Int("failedTries"),
        Mode = saved.Text("mode")!,
        Status = Enum.Parse<RunStatus>(saved.Text("status")!),
        UsesPinData = Js.IsTruthy(saved["usesPinData"]),
        IsResuming = Js.IsTruthy(saved["isResuming"]),
        SuspendedStep = saved.Text("suspendedStep"),
        Elapsed = saved.Milliseconds("elapsed"),
        Queue = new(saved["queue"]!.AsArray().Select(run => new PendingRun(run!.Text("node")!, run!.Sources()))),
        Incomplete = new(saved["incomplete"]!.AsArray().Select(node => ReadIncomplete(node!))),
        Callback = SavedItems.ReadIfAny(saved["callback"], shelf),
        NodeStates = saved.Detach("nodeStates")!,
        StaticData = saved.Detach("staticData"),
        HeldRuns = saved.Detach("heldRuns")?.ToDictionary(held => held.Key, held => SavedJson.ToInt(held.Value)) ?? [],
        CustomData = saved.Detach("customData")?.ToDictionary(each => each.Key, each => Js.ToText(each.Value)) ?? [],
        Suspension = saved["suspension"] is { } suspension
            ? new Suspension(suspension.Time("until"), Js.IsTruthy(suspension["takesCallback"]))
            : null,
        Error = saved["error"] is { } error
            ? new(error.Text("message")!, error.Text("node"), (int?)Js.AsNumber(error["item"]), error.Detach("details"))
            : null,
    };

    private static JsonObject? ToObject<T>(Dictionary<string, T> entries, Func<T, JsonNode?> convert) =>
        entries.Count == 0 ? null : new(entries.Select(entry => KeyValuePair.Create(entry.Key, convert(entry.Value))));

    private static void WriteQueue(Utf8JsonWriter writer, IEnumerable<PendingRun> runs)
    {
        writer.WriteStartArray("queue");
        foreach (var run in runs)
        {
            writer.WriteStartObject();
            writer.WriteString("node", run.Node);
            writer.WriteSources(run.Sources);
            writer.WriteEndObject();
        }

        writer.WriteEndArray();
    }

    private static void WriteIncomplete(Utf8JsonWriter writer, OrderedDictionary<string, WaitingInputs> nodes)
    {
        writer.WriteStartArray("incomplete");
        foreach (var (node, waiting) in nodes)
        {
            writer.WriteStartObject();
            writer.WriteString("node", node);
            writer.WriteStartArray("inputs");
            foreach (var deliveries in waiting.Inputs)
            {
                writer.WriteStartObject();
                writer.WriteSources([.. deliveries]);
                writer.WriteEndObject();
            }

            writer.WriteEndArray();
            writer.WriteEndObject();
        }

        writer.WriteEndArray();
    }

    private static KeyValuePair<string, WaitingInputs> ReadIncomplete(JsonNode saved) => new(
        saved.Text("node")!,
        new([.. saved["inputs"]!.AsArray().Select(input => ReadDeliveries(input!))]));

    private static Queue<OutputRef> ReadDeliveries(JsonNode saved) => new(saved.Sources().OfType<OutputRef>());
}
