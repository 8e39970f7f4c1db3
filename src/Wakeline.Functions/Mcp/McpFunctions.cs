using Microsoft.AspNetCore.Http;
using Microsoft.Azure.Functions.Worker;
using Microsoft.DurableTask.Client;
using ModelContextProtocol;
using Wakeline.Core;
using Wakeline.Core.Input;
using Wakeline.Core.Keys;
using Wakeline.Functions.Http;
using Wakeline.Functions.Orchestrations;
using static Microsoft.Azure.Functions.Worker.AuthorizationLevel;

namespace Wakeline.Functions.Mcp;

/// <summary>The Model Context Protocol over streamable HTTP, without sessions or streams.</summary>
internal sealed class McpFunctions(
    Toolbox tools, Installation installation, BodyReader bodies, Coordinator coordinator)
{
    [Allow(KeyScope.ReadOnly, KeyScope.Worker, KeyScope.Agent)]
    [Function(nameof(ServeMcp))]
    public async Task<IResult> ServeMcp(
        [HttpTrigger(Anonymous, "post", "get", "delete", Route = "mcp")] HttpRequest request,
        [DurableClient] DurableTaskClient durable)
    {
        if (request.Headers.Origin.ToString() is { Length: > 0 } origin && !IsTrusted(origin))
        {
            var refusal = $"Pages from {origin} may not call this server. Call it without a browser.";
            return RpcReply.Error(StatusCodes.Status403Forbidden, McpErrorCode.InvalidRequest, refusal);
        }

        if (!HttpMethods.IsPost(request.Method))
        {
            const string Stateless = "This server has no stream to open and no session to end. POST each message.";
            request.HttpContext.Response.Headers.Allow = HttpMethods.Post;
            return RpcReply.Error(StatusCodes.Status405MethodNotAllowed, McpErrorCode.InvalidRequest, Stateless);
        }

        Field body;
        try
        {
            body = await bodies.JsonAsync(request);
        }
        catch (RefusalException refusal) when (refusal.Kind == Refusal.Invalid)
        {
            return RpcReply.Error(StatusCodes.Status400BadRequest, McpErrorCode.ParseError, refusal.Message);
        }

        if (RpcMessage.Read(body.Value.GetRawText()) is not { } message)
        {
            const string Malformed = $"The body {RpcMessage.Rule}";
            return RpcReply.Error(StatusCodes.Status400BadRequest, McpErrorCode.InvalidRequest, Malformed);
        }

        coordinator.Borrow(durable);
        return ProtocolHeaders.Refuse(request.Headers, message)
            ?? await new McpExchange(tools, request, body.Value).AnswerAsync(message);
    }

    // Not compared with the Host header, since a page that has rebound its name to our address controls both.
    private bool IsTrusted(string origin) =>
        Uri.TryCreate(origin, UriKind.Absolute, out var url)
        && url.Scheme is "http" or "https"
        && (url.IsLoopback
            || url.GetLeftPart(UriPartial.Authority) == installation.PublicUrl?.GetLeftPart(UriPartial.Authority));
}
