using System.Text.Json;
using Microsoft.Extensions.AI;

namespace Wakeline.Nodes.Agents.Models;

/// <summary>A tool call that a model asks for. The arguments are null if they were not a JSON object.</summary>
internal sealed record RequestedCall(string Id, string Name, JsonObject? Arguments);

/// <summary>One answer of a model, as a run's data has it. The request is left out, for it grows with each.</summary>
internal sealed class Turn(JsonObject record)
{
    public string Text { get; } = Js.AsString(FieldPath.Get(record, "response.generations[0][0].text")) ?? "";

    public IReadOnlyList<RequestedCall> Calls { get; } =
    [
        .. from call in record["toolCalls"]?.AsArray() ?? []
           select new RequestedCall(Js.ToText(call["id"]), Js.ToText(call["name"]), call["arguments"] as JsonObject),
    ];

    public static JsonObject Record(ChatResponse response)
    {
        var contents = response.Messages.SelectMany(message => message.Contents).ToList();
        var generation = new JsonObject
        {
            ["text"] = response.Text,
            ["generationInfo"] = new JsonObject { ["finish_reason"] = response.FinishReason?.Value },
        };
        var record = new JsonObject
        {
            ["response"] = new JsonObject { ["generations"] = new JsonArray(new JsonArray(generation)) },
            ["toolCalls"] = new JsonArray([.. contents.OfType<FunctionCallContent>().Select(Record)]),
        };
        if (response.Usage is { } usage)
        {
            var (input, output) = (usage.InputTokenCount ?? 0, usage.OutputTokenCount ?? 0);
            record["tokenUsage"] = new JsonObject
            {
                ["completionTokens"] = Js.Number(output),
                ["promptTokens"] = Js.Number(input),
                ["totalTokens"] = Js.Number(usage.TotalTokenCount ?? input + output),
            };
        }

        // Providers that sign their reasoning want it back with the results of the calls.
        foreach (var thought in contents.OfType<TextReasoningContent>().Where(each => each.ProtectedData is not null))
        {
            (record["reasoning"] ??= new JsonArray()).AsArray()
                .Add(new JsonObject { ["text"] = thought.Text, ["signature"] = thought.ProtectedData });
        }

        return record;
    }

    public ChatMessage ToMessage() => new(
        ChatRole.Assistant,
        [
            .. from thought in record["reasoning"]?.AsArray() ?? []
               select new TextReasoningContent(Js.ToText(thought["text"]))
               {
                   ProtectedData = Js.ToText(thought["signature"]),
               },
            .. Text == "" ? [] : new AIContent[] { new TextContent(Text) },
            .. Calls.Select(call => new FunctionCallContent(
                call.Id,
                call.Name,
                (call.Arguments ?? []).ToDictionary(each => each.Key, object? (each) => each.Value))),
        ]);

    private static JsonObject Record(FunctionCallContent call) => new()
    {
        ["id"] = call.CallId,
        ["name"] = call.Name,
        ["arguments"] = call.Exception is not null ? null
            : call.Arguments is null ? new JsonObject()
            : Js.Parse(JsonSerializer.Serialize(call.Arguments, AIJsonUtilities.DefaultOptions)),
    };
}
