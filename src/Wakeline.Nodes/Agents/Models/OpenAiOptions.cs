using System.Text.RegularExpressions;
using static Wakeline.Workflows.Parameter;

namespace Wakeline.Nodes.Agents.Models;

/// <summary>The options that all the model nodes have, and the fields of a request that they become.</summary>
internal static partial class OpenAiOptions
{
    public static Parameter ResponseFormat { get; } = Options("responseFormat", "text", ["text", "json_object"]);

    public static IReadOnlyList<Parameter> Common { get; } =
    [
        Number("frequencyPenalty"),
        Number("maxTokens", -1),
        Number("presencePenalty"),
        Number("temperature", 0.7),
        Number("timeout", 60_000).Described("Milliseconds to wait for an answer. Without it, ten minutes."),
        Number("maxRetries", 2),
        Number("topP", 1),
    ];

    public static bool AsksForJson(Parameters parameters) =>
        parameters.Text("options.responseFormat") == "json_object"
        || parameters.Rows("options.textFormat.textOptions")
            .Any(row => row.Text("type") is "json_object" or "json_schema");

    /// <summary>Only options that were added are sent, since many models refuse some of them.</summary>
    public static JsonObject ForChat(Parameters options, string model)
    {
        var fields = Pick(options, "temperature", "topP", "frequencyPenalty", "presencePenalty");
        if (EffortOf(options, model) is { } effort)
        {
            fields["reasoning_effort"] = effort;
        }

        if (options.WholeNumber("maxTokens") is > 0 and var tokens)
        {
            fields[ReasoningModel().IsMatch(model) ? "max_completion_tokens" : "max_tokens"] = tokens;
        }

        if (options.Text("responseFormat") is [_, ..] format)
        {
            fields["response_format"] = new JsonObject { ["type"] = format };
        }

        return fields;
    }

    /// <summary>Those of the named options that have a value, under their names in snake case.</summary>
    public static JsonObject Pick(Parameters options, params string[] names)
    {
        var fields = new JsonObject();
        foreach (var name in names.Where(name => options.Text(name) != ""))
        {
            var isNumber = name is "temperature" or "topP" or "frequencyPenalty" or "presencePenalty" or "topLogprobs";
            fields[System.Text.Json.JsonNamingPolicy.SnakeCaseLower.ConvertName(name)] =
                isNumber ? Js.Number(options.Number(name)) : options.Value(name);
        }

        return fields;
    }

    /// <summary>Null for a model that does not reason. The option stays in a file when the model is changed.</summary>
    public static string? EffortOf(Parameters options, string model) =>
        ReasoningModel().IsMatch(model) && options.Text("reasoningEffort") is [_, ..] effort ? effort : null;

    public static JsonArray ListOf(Parameters options, string name) => [.. options.TextList(name)];

    [GeneratedRegex("^(o[0-9]|gpt-[5-9])")]
    private static partial Regex ReasoningModel();
}
