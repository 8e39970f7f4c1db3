using System.Buffers;
using System.Text.Json;
using System.Text.Json.Nodes;
using Wakeline.Workflows;
using Wakeline.Workflows.Items;
using Wakeline.Workflows.Running;

namespace Wakeline.Core.Executions;

/// <summary>An execution's history in the shape that n8n's API gives as <c>data</c>.</summary>
internal static class RunData
{
    public static JsonObject Of(Execution execution, RunState? state)
    {
        var byNode = new JsonObject();
        foreach (var (place, run) in state?.Runs.Index() ?? [])
        {
            (byNode[run.Node] ??= new JsonArray()).AsArray().Add(Describe(state!, place, run));
        }

        var result = new JsonObject
        {
            ["runData"] = byNode,
            ["lastNodeExecuted"] = execution.FailedNode ?? (state?.Runs is [.., var last] ? last.Node : null),
        };
        if (execution.Error is { } message)
        {
            var node = execution.FailedNode is { } name ? new JsonObject { ["name"] = name } : null;
            result["error"] = new JsonObject { ["message"] = message, ["node"] = node };
        }

        return new JsonObject { ["resultData"] = result };
    }

    public static JsonNode? Describe(IReadOnlyList<Item> items)
    {
        var bytes = new ArrayBufferWriter<byte>();
        using (var writer = new Utf8JsonWriter(bytes))
        {
            writer.WriteStartArray();
            foreach (var item in items)
            {
                ItemJson.Write(writer, item);
            }

            writer.WriteEndArray();
        }

        return JsonNode.Parse(bytes.WrittenSpan, documentOptions: new() { MaxDepth = Json.Options.MaxDepth });
    }

    private static JsonObject Describe(RunState state, int place, NodeRun run)
    {
        var described = new JsonObject
        {
            ["startTime"] = run.StartedAt.ToUnixTimeMilliseconds(),
            ["executionTime"] = (long)run.Duration.TotalMilliseconds,
            ["executionIndex"] = place,
            ["executionStatus"] = run.Error is null ? "success" : "error",
            ["source"] = new JsonArray([.. run.Sources.Select(source => Describe(state, source))]),
            ["data"] = ByConnection(run, run.Outputs),
        };
        if (run.Step is { } step)
        {
            described["source"] = new JsonArray(new JsonObject { ["previousNode"] = step.Parent });
        }

        if (run.Step?.Arguments is { } arguments)
        {
            described["inputOverride"] = ByConnection(run, [[new Item(arguments)]]);
        }

        if (run.Error is { } message)
        {
            described["error"] = new JsonObject { ["message"] = message };
        }

        return described;
    }

    private static JsonObject ByConnection(NodeRun run, IReadOnlyList<IReadOnlyList<Item>> outputs) =>
        new() { [run.Step?.Connection ?? Port.Main] = new JsonArray([.. outputs.Select(Describe)]) };

    private static JsonObject? Describe(RunState state, OutputRef? source) => source is { IsFromNode: true } from
        ? new JsonObject
        {
            ["previousNode"] = state.Runs[from.Run].Node,
            ["previousNodeOutput"] = from.Output,
            ["previousNodeRun"] = state.RunIndexAt(from.Run),
        }
        : null;
}
