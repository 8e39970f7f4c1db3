using System.Reflection;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Threading.Channels;
using Microsoft.AspNetCore.Http;
using ModelContextProtocol;
using ModelContextProtocol.Protocol;
using ModelContextProtocol.Server;
using Wakeline.Functions.Http;
using Wakeline.Workflows;

namespace Wakeline.Functions.Mcp;

/// <summary>
/// The transport of a server that lives for one message. No tool reports progress, so the reply is plain JSON, where
/// the SDK's own transport would open a stream of events.
/// </summary>
internal sealed class McpExchange(Toolbox tools, HttpRequest http, JsonElement body) : ITransport
{
    private static readonly Implementation Product = new()
    {
        Name = "wakeline",
        Title = "Wakeline",
        Version = Assembly.GetExecutingAssembly().GetName().Version!.ToString(3),
    };

    private readonly Channel<JsonRpcMessage> _incoming = Channel.CreateBounded<JsonRpcMessage>(1);

    private readonly TaskCompletionSource<JsonRpcMessage> _reply =
        new(TaskCreationOptions.RunContinuationsAsynchronously);

    public string? SessionId => null;

    public ChannelReader<JsonRpcMessage> MessageReader => _incoming.Reader;

    public async Task<IResult> AnswerAsync(JsonRpcMessage message)
    {
        // Without a session, there is nothing that a notification or a response could be about.
        if (message is not JsonRpcRequest request)
        {
            return Results.StatusCode(StatusCodes.Status202Accepted);
        }

        string? version = http.Headers[ProtocolHeaders.Version];
        if (request.Method == RequestMethods.SubscriptionsListen)
        {
            const string Still = "A key's tools never change, so there is nothing to listen for.";
            return RpcReply.Error(StatusCodes.Status404NotFound, McpErrorCode.MethodNotFound, Still, request);
        }

        // The SDK would report this as a fault of the server's.
        if (request.Method == RequestMethods.ToolsCall && !IsCall(request.Params))
        {
            const string Shape = "\"params\" must have the tool's \"name\", and its \"arguments\" as an object.";
            return RpcReply.Error(StatusCodes.Status400BadRequest, McpErrorCode.InvalidParams, Shape, request);
        }

        request.Context = request.Method == RequestMethods.Initialize ? null : new() { ProtocolVersion = version };
        await using var server = McpServer.Create(this, Options());
        var running = server.RunAsync();
        await _incoming.Writer.WriteAsync(request);
        await Task.WhenAny(_reply.Task, running);
        _incoming.Writer.TryComplete();
        await running;
        var reply = await _reply.Task.WaitAsync(TimeSpan.Zero);
        return new RpcReply(ProtocolHeaders.IsModern(version) ? StatusOf(reply) : StatusCodes.Status200OK, reply);
    }

    public Task SendMessageAsync(JsonRpcMessage message, CancellationToken cancellationToken = default)
    {
        if (message is JsonRpcResponse or JsonRpcError)
        {
            _reply.TrySetResult(message);
        }

        return Task.CompletedTask;
    }

    public ValueTask DisposeAsync() => ValueTask.CompletedTask;

    private static bool IsCall(JsonNode? parameters) =>
        parameters is JsonObject call
        && Js.AsString(call["name"]) is not null
        && call["arguments"] is null or JsonObject;

    private static int StatusOf(JsonRpcMessage reply) => (McpErrorCode?)(reply as JsonRpcError)?.Error.Code switch
    {
        null => StatusCodes.Status200OK,
        McpErrorCode.MethodNotFound => StatusCodes.Status404NotFound,
        McpErrorCode.InternalError => StatusCodes.Status500InternalServerError,
        _ => StatusCodes.Status400BadRequest,
    };

    private McpServerOptions Options() => new()
    {
        ServerInfo = Product,
        ServerInstructions = Instructions.For(http.Key()),
        Handlers = new()
        {
            ListToolsHandler = (_, _) => new(new ListToolsResult { Tools = [.. tools.OfferedTo(http.Key())] }),
            CallToolHandler = async (call, _) =>
                await tools.CallAsync(http.Key(), call.Params.Name, Arguments(), http.HttpContext.RequestAborted),
        },
    };

    // As they were sent. The SDK's copy has its characters escaped, which would show in a command's text.
    private JsonElement? Arguments() =>
        body.GetProperty("params").TryGetProperty("arguments", out var given) && given.ValueKind != JsonValueKind.Null
            ? given
            : null;
}
