using System.Text.Json;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Http;
using ModelContextProtocol;
using ModelContextProtocol.Protocol;
using Wakeline.Core;
using Wakeline.Workflows;

namespace Wakeline.Functions.Mcp;

/// <summary>
/// The headers in which a request repeats parts of its message. Gateways route and authorise by them, so the protocol
/// has a server refuse those that differ from the body.
/// </summary>
internal static class ProtocolHeaders
{
    public const string Version = "MCP-Protocol-Version";

    private const string Method = "Mcp-Method";
    private const string Name = "Mcp-Name";

    // From this revision on there is no handshake, and each request says all.
    private const string Modern = "2026-07-28";

    private static readonly string[] Revisions = ["2024-11-05", "2025-03-26", "2025-06-18", "2025-11-25", Modern];

    public static bool IsModern(string? version) => version == Modern;

    /// <summary>The headers that go with a message, as far as the message alone decides them.</summary>
    public static IEnumerable<(string Name, string Value)> For(JsonRpcMessage message)
    {
        if (message is not JsonRpcRequest request)
        {
            return [];
        }

        var parameters = request.Params as JsonObject;
        (string Name, string? Value)[] headers =
        [
            (Method, request.Method),
            (Name, request.Method == RequestMethods.ToolsCall ? Js.AsString(parameters?["name"]) : null),
            (Version, Js.AsString((parameters?["_meta"] as JsonObject)?[MetaKeys.ProtocolVersion])),
        ];
        return headers.Where(header => header.Value is not null).Select(header => (header.Name, header.Value!));
    }

    /// <summary>Null if the headers are in order.</summary>
    public static RpcReply? Refuse(IHeaderDictionary headers, JsonRpcMessage message)
    {
        string? version = headers[Version];
        if (version is not null && !Revisions.Contains(version))
        {
            return RpcReply.Error(
                StatusCodes.Status400BadRequest,
                McpErrorCode.UnsupportedProtocolVersion,
                $"The protocol's revision \"{version}\" is not known here. Use one of: {string.Join(", ", Revisions)}.",
                message,
                JsonSerializer.SerializeToElement(new { supported = Revisions, requested = version }, Json.Options));
        }

        foreach (var (name, value) in For(message))
        {
            string? given = headers[name];
            if (given is null ? IsModern(version) : McpHeaderEncoder.DecodeValue(given) != value)
            {
                var complaint = $"The header {name} must be \"{value}\", as in the body.";
                return RpcReply.Error(StatusCodes.Status400BadRequest, McpErrorCode.HeaderMismatch, complaint, message);
            }
        }

        return null;
    }
}
