using Wakeline.Nodes.HttpRequest;
using static Wakeline.Nodes.Agents.Models.OpenAiOptions;
using static Wakeline.Workflows.Parameter;

namespace Wakeline.Nodes.Agents.Models;

/// <summary>What the OpenAI node offers with the Responses API alone.</summary>
internal static class ResponsesOptions
{
    public static Parameter BuiltInTools { get; } = Collection(
        "builtInTools",
        Collection(
            "webSearch",
            Options("searchContextSize", "medium", ["low", "medium", "high"]),
            Text("allowedDomains"),
            Text("country"),
            Text("city"),
            Text("region")),
        Collection("fileSearch", Json("vectorStoreIds", "[]"), Json("filters", "{}"), Number("maxResults", 1)),
        Boolean("codeInterpreter", true));

    public static IReadOnlyList<Parameter> All { get; } =
    [
        FixedCollection(
            "textFormat",
            Group(
                "textOptions",
                Options("type", "", ["text", "json_schema", "json_object"]),
                Options("verbosity", "medium", ["low", "medium", "high"]),
                Text("name", "my_schema").When("type", "json_schema"),
                Json("schema").Required().When("type", "json_schema"),
                Text("description").When("type", "json_schema"),
                Boolean("strict").When("type", "json_schema"))),
        Text("conversationId").NotImplemented("Attach a memory to the agent instead."),
        Text("promptCacheKey"),
        Text("safetyIdentifier"),
        Options("serviceTier", "auto", ["auto", "flex", "default", "priority"]),
        Json("metadata", "{}"),
        Number("topLogprobs"),
        FixedCollection(
            "promptConfig", Group("promptOptions", Text("promptId"), Text("version"), Json("variables", "{}"))),
    ];

    public static bool AreUsed(Parameters parameters) => ReadTools(parameters.Section("builtInTools")).Any()
        || All.Any(option => parameters.Has($"options.{option.Name}"));

    public static JsonObject Read(Parameters parameters, string model)
    {
        var options = parameters.Section("options");
        var fields = Pick(
            options, "temperature", "topP", "promptCacheKey", "safetyIdentifier", "serviceTier", "topLogprobs");
        var effort = EffortOf(options, model);
        return WithoutBlanks(Fields.Merge(fields, new()
        {
            ["max_output_tokens"] = options.WholeNumber("maxTokens") is > 0 and var tokens ? tokens : null,
            ["reasoning"] = effort is null ? null : new JsonObject { ["effort"] = effort },
            ["metadata"] = options.Json("metadata"),
            ["text"] = options.Rows("textFormat.textOptions") is [var format, ..] ? ReadFormat(format) : null,
            ["prompt"] = options.Rows("promptConfig.promptOptions") is [var prompt, ..] ? ReadPrompt(prompt) : null,
            ["tools"] = new JsonArray([.. ReadTools(parameters.Section("builtInTools"))]),
        }));
    }

    private static JsonObject ReadFormat(Parameters row)
    {
        var format = Pick(row, "type", "name", "description", "strict");
        format["schema"] = row.Json("schema");
        return WithoutBlanks(new() { ["verbosity"] = row.Text("verbosity"), ["format"] = WithoutBlanks(format) });
    }

    private static JsonObject ReadPrompt(Parameters row) => WithoutBlanks(new()
    {
        ["id"] = row.Text("promptId"),
        ["version"] = row.Text("version"),
        ["variables"] = row.Json("variables"),
    });

    private static IEnumerable<JsonObject> ReadTools(Parameters tools)
    {
        if (tools.Has("webSearch"))
        {
            var place = Pick(tools.Section("webSearch"), "country", "city", "region");
            yield return WithoutBlanks(new()
            {
                ["type"] = "web_search",
                ["search_context_size"] = tools.Text("webSearch.searchContextSize", "medium"),
                ["filters"] = WithoutBlanks(new() { ["allowed_domains"] = ListOf(tools, "webSearch.allowedDomains") }),
                ["user_location"] = place.Count == 0 ? null : Fields.Merge(place, new() { ["type"] = "approximate" }),
            });
        }

        if (tools.Has("fileSearch"))
        {
            yield return WithoutBlanks(new()
            {
                ["type"] = "file_search",
                ["vector_store_ids"] = tools.Json("fileSearch.vectorStoreIds"),
                ["filters"] = tools.Json("fileSearch.filters"),
                ["max_num_results"] = tools.Value("fileSearch.maxResults"),
            });
        }

        if (tools.Boolean("codeInterpreter"))
        {
            yield return new() { ["type"] = "code_interpreter", ["container"] = new JsonObject { ["type"] = "auto" } };
        }
    }

    private static JsonObject WithoutBlanks(JsonObject fields)
    {
        static bool IsBlank(JsonNode? value) =>
            value is null or JsonObject { Count: 0 } or JsonArray { Count: 0 } || Js.AsString(value) == "";

        fields.Where(field => IsBlank(field.Value)).ToList().ForEach(field => fields.Remove(field.Key));
        return fields;
    }
}
