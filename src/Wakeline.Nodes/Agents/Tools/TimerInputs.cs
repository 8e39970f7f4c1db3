namespace Wakeline.Nodes.Agents.Tools;

/// <summary>Leaves to the model those inputs of the built-in timer workflow that a workflow tool has blank.</summary>
internal static class TimerInputs
{
    private static readonly Input[] All =
    [
        new("interval", "interval", "number", "In how many seconds the timer fires."),
        new("timer name", "timer_name", "string", "Tells it from other timers. It replaces one of the same name."),
        new("prompt", "prompt", "string", "What you are told when it fires."),
    ];

    /// <summary>The tool's schema with those inputs added. It stays null if there are none.</summary>
    public static JsonObject? AddTo(JsonObject? schema, Parameters parameters)
    {
        foreach (var input in FindBlank(parameters))
        {
            schema ??= Schemas.ForObject([], []);
            if (schema["properties"]![input.Argument] is null)
            {
                schema["properties"]![input.Argument] =
                    new JsonObject { ["type"] = input.Type, ["description"] = input.Description };
                if (input.Name == "interval")
                {
                    schema["required"]!.AsArray().Add((JsonNode)input.Argument);
                }
            }
        }

        return schema;
    }

    public static JsonObject Fill(JsonObject json, NodeContext context)
    {
        foreach (var input in FindBlank(context.Parameters))
        {
            json[input.Name] = context.ToolArguments?[input.Argument]?.DeepClone();
        }

        return json;
    }

    private static IEnumerable<Input> FindBlank(Parameters parameters)
    {
        var id = parameters.Raw("workflowId.value") ?? parameters.Raw("workflowId");
        var mapped = parameters.Raw("workflowInputs.value") as JsonObject ?? [];
        return parameters.Version >= 2 && Bare(id) == "wakeline.timer"
            ? All.Where(input => Bare(mapped[input.Name]) == "")
            : [];
    }

    private static string Bare(JsonNode? written) => Js.ToTextOrJson(written ?? "").TrimStart('=').Trim();

    private sealed record Input(string Name, string Argument, string Type, string Description);
}
