namespace Wakeline.Nodes.Agents.Models;

/// <summary>
/// Writes a chat completion anew from the fields that are used. Compatible servers leave some out, or give them types
/// that the OpenAI library refuses.
/// </summary>
internal static class Completion
{
    private static readonly string[] Counts = ["prompt_tokens", "completion_tokens", "total_tokens"];

    /// <summary>Null if the answer has no message.</summary>
    public static JsonObject? Tidy(JsonObject? answer)
    {
        if (FieldPath.Get(answer, "choices[0].message") is not JsonObject message)
        {
            return null;
        }

        var calls = (message["tool_calls"] as JsonArray ?? []).OfType<JsonObject>().Select(TidyCall).ToArray();
        var reason = Js.AsString(FieldPath.Get(answer, "choices[0].finish_reason"));
        var choice = new JsonObject
        {
            ["finish_reason"] =
                reason is "length" or "content_filter" ? reason : calls.Length > 0 ? "tool_calls" : "stop",
            ["message"] = new JsonObject
            {
                ["role"] = "assistant",
                ["content"] = TextOf(message["content"] ?? message["refusal"]),
                ["tool_calls"] = new JsonArray(calls),
            },
        };
        var tidy = new JsonObject { ["choices"] = new JsonArray(choice) };
        if (answer!["usage"] is JsonObject usage && Counts.Any(name => usage[name] is not null))
        {
            var (input, output, total) = (Count(usage[Counts[0]]), Count(usage[Counts[1]]), Count(usage[Counts[2]]));
            tidy["usage"] = new JsonObject
            {
                [Counts[0]] = input,
                [Counts[1]] = output,
                [Counts[2]] = total > 0 ? total : input + output,
            };
        }

        return tidy;
    }

    /// <summary>A message's content is a text, or a list of parts of which some are.</summary>
    public static string TextOf(JsonNode? content) => content is JsonArray parts
        ? string.Concat(parts.Select(part => Js.AsString(part) ?? Js.AsString(FieldPath.Get(part, "text"))))
        : Js.ToTextOrJson(content ?? "");

    private static int Count(JsonNode? tokens) =>
        Js.ToNumber(tokens) is > 0 and < int.MaxValue / 2 and var count ? (int)count : 0;

    private static JsonObject TidyCall(JsonObject call, int position)
    {
        var function = call["function"] as JsonObject ?? call;
        return new JsonObject
        {
            ["id"] = Js.IsTruthy(call["id"]) ? Js.ToTextOrJson(call["id"]) : $"call_{position}",
            ["type"] = "function",
            ["function"] = new JsonObject
            {
                ["name"] = Js.AsString(function["name"]) is [_, ..] name ? name : "unnamed",
                ["arguments"] = Js.IsTruthy(function["arguments"]) ? Js.ToTextOrJson(function["arguments"]) : "{}",
            },
        };
    }
}
