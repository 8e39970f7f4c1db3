using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Http;
using Wakeline.Nodes.Tests.HttpRequest;
using Wakeline.Workflows;

namespace Wakeline.Nodes.Tests;

/// <summary>An OpenAI-compatible server on loopback, with both its APIs, that follows a script.</summary>
/// <remarks>
/// <code>
/// await using var model = await ScriptedModel.StartAsync(ModelReply.Call("Calculator", "{input: '1+1'}"), "Two.");
/// </code>
/// Give <see cref="Credential"/> to an <c>openAiApi</c> credential. Each answer uses 10 tokens in and 5 out.
/// </remarks>
internal sealed class ScriptedModel : IAsyncDisposable
{
    public const string Key = "sk-scripted-secret";

    private LoopbackServer _server = null!;
    private int _answered;

    /// <summary>The base URL.</summary>
    public string Url => $"{_server.Url}/v1";

    public JsonObject Credential => new() { ["apiKey"] = Key, ["url"] = Url };

    /// <summary>Every request so far, answered or not.</summary>
    public IReadOnlyList<ModelRequest> Requests => [.. _server.Requests.Select(request => new ModelRequest(request))];

    /// <summary>Gives the replies in the order in which requests come, and the last one from then on.</summary>
    public static Task<ScriptedModel> StartAsync(params ModelReply[] replies)
    {
        var next = -1;
        return StartAsync(_ => replies[Math.Min(Interlocked.Increment(ref next), replies.Length - 1)]);
    }

    public static Task<ScriptedModel> StartAsync(Func<ModelRequest, ModelReply> script) =>
        StartAsync((request, _) => Task.FromResult(script(request)));

    /// <summary>For a script that holds an answer back. The token says that the caller has gone.</summary>
    public static async Task<ScriptedModel> StartAsync(Func<ModelRequest, CancellationToken, Task<ModelReply>> script)
    {
        var model = new ScriptedModel();
        model._server = await LoopbackServer.StartAsync(async http =>
        {
            var request = new ModelRequest(http.Features.Get<HttpRequest.Received>()!);
            await model.AnswerAsync(http, await script(request, http.RequestAborted));
        });
        return model;
    }

    public ValueTask DisposeAsync() => _server.DisposeAsync();

    private static string AsCompletion(ModelReply reply, int number)
    {
        var calls = reply.Calls.Select((call, index) => $$$"""
            {"id": "call_{{{number}}}_{{{index}}}", "type": "function",
             "function": {"name": "{{{call.Tool}}}", "arguments": {{{Js.Stringify(call.Arguments)}}}}}
            """);
        return $$$"""
            {"id": "c", "object": "chat.completion", "created": 1, "model": "scripted",
             "choices": [{"index": 0, "finish_reason": "{{{(reply.Calls.Count > 0 ? "tool_calls" : "stop")}}}",
              "message":
                {"role": "assistant", "content": {{{Js.Stringify(reply.Text)}}},
                    "tool_calls": [{{{string.Join(',', calls)}}}]}}],
             "usage": {"prompt_tokens": 10, "completion_tokens": 5, "total_tokens": 15}}
            """;
    }

    private static string AsResponse(ModelReply reply, int number)
    {
        var calls = reply.Calls.Select((call, index) => $$"""
            {"type": "function_call", "id": "f{{index}}", "call_id": "call_{{number}}_{{index}}",
             "name": "{{call.Tool}}", "arguments": {{Js.Stringify(call.Arguments)}}}
            """);
        var message = $$"""
            {"type": "message", "id": "m", "role": "assistant", "status": "completed",
             "content": [{"type": "output_text", "text": {{Js.Stringify(reply.Text)}}, "annotations": []}]}
            """;
        return $$$"""
            {"id": "r", "object": "response", "created_at": 1, "status": "completed", "model": "scripted",
             "output": [{{{string.Join(',', reply.Text is null ? calls : calls.Prepend(message))}}}],
             "usage": {"input_tokens": 10, "output_tokens": 5, "total_tokens": 15}}
            """;
    }

    private Task AnswerAsync(HttpContext http, ModelReply reply)
    {
        var number = Interlocked.Increment(ref _answered);
        var usesResponses = http.Request.Path.Value!.EndsWith("/responses", StringComparison.Ordinal);
        var body = reply.Body ?? (usesResponses ? AsResponse(reply, number) : AsCompletion(reply, number));
        return LoopbackServer.AnswerAsync(http, body, status: reply.Status);
    }
}

/// <summary>What a <see cref="ScriptedModel"/> answers. A text converts to one that says it.</summary>
internal sealed record ModelReply(string? Text, IReadOnlyList<(string Tool, string Arguments)> Calls)
{
    public int Status { get; private init; } = 200;

    public string? Body { get; private init; }

    public static implicit operator ModelReply(string text) => new(text, []);

    /// <summary>The arguments may be spelled as in JavaScript. What is not valid even so is sent as it is.</summary>
    public static ModelReply Call(string tool, string arguments = "{}") =>
        new ModelReply(null, []).And(tool, arguments);

    public static ModelReply Raw(int status, string body) => new(null, []) { Status = status, Body = body };

    public ModelReply And(string tool, string arguments = "{}") => this with
    {
        Calls = [.. Calls, (tool, Js.TryParseLiteral(arguments, out var json) ? Js.Stringify(json) : arguments)],
    };
}

/// <summary>What a <see cref="ScriptedModel"/> was asked, by either API.</summary>
internal sealed class ModelRequest(HttpRequest.Received received)
{
    public HttpRequest.Received Http => received;

    public JsonNode Body { get; } = Js.Parse(received.Body)!;

    /// <summary>The role and text of each. A tool's result has the role <c>tool</c>.</summary>
    public IReadOnlyList<(string Role, string Text)> Messages =>
    [
        .. from message in (Body["messages"] ?? Body["input"])!.AsArray()
           let role = Js.AsString(message["role"]) ?? (message["output"] is null ? "assistant" : "tool")
           select (role, TextOf(message["content"] ?? message["output"])),
    ];

    /// <summary>What the user said last.</summary>
    public string Prompt => Messages.Last(message => message.Role == "user").Text;

    public IReadOnlyList<string> ToolResults =>
        [.. Messages.Where(message => message.Role == "tool").Select(message => message.Text)];

    /// <summary>Each tool's declaration, by its name.</summary>
    public Dictionary<string, JsonNode> Tools => (Body["tools"]?.AsArray() ?? [])
        .Select(tool => tool!["function"] ?? tool)
        .ToDictionary(tool => Js.ToText(tool["name"] ?? tool["type"]));

    private static string TextOf(JsonNode? content) => content is JsonArray parts
        ? string.Concat(parts.Select(part => Js.AsString(part!["text"])))
        : Js.AsString(content) ?? "";
}
