using System.Text.Json;
using Microsoft.AspNetCore.Http;
using ModelContextProtocol;
using ModelContextProtocol.Protocol;
using Wakeline.Core;

namespace Wakeline.Functions.Mcp;

/// <summary>One JSON-RPC message as the body of a reply.</summary>
internal sealed class RpcReply(int status, JsonRpcMessage message) : IResult
{
    private static readonly JsonSerializerOptions Options =
        new(McpJsonUtilities.DefaultOptions) { Encoder = Json.Options.Encoder };

    public static RpcReply Error(
        int status, McpErrorCode code, string text, JsonRpcMessage? cause = null, object? data = null) => new(
            status,
            new JsonRpcError
            {
                Id = (cause as JsonRpcRequest)?.Id ?? default,
                Error = new JsonRpcErrorDetail { Code = (int)code, Message = text, Data = data },
            });

    public async Task ExecuteAsync(HttpContext httpContext)
    {
        var bytes = JsonSerializer.SerializeToUtf8Bytes(message, Options);
        var response = httpContext.Response;
        response.StatusCode = status;
        response.ContentType = "application/json";
        response.ContentLength = bytes.Length;
        response.Headers.XContentTypeOptions = "nosniff";
        await response.Body.WriteAsync(bytes);
    }
}
