using System.Text.Json;
using ModelContextProtocol;
using ModelContextProtocol.Protocol;

namespace Wakeline.Functions.Mcp;

internal static class RpcMessage
{
    public const string Rule = "must be one JSON-RPC 2.0 message, with no field given twice and at most 64 levels.";

    private static readonly JsonDocumentOptions Strict = new() { AllowDuplicateProperties = false };

    /// <summary>Null if the text breaks the <see cref="Rule"/>.</summary>
    public static JsonRpcMessage? Read(string json)
    {
        try
        {
            return JsonElement.Parse(json, Strict).Deserialize<JsonRpcMessage>(McpJsonUtilities.DefaultOptions);
        }
        catch (Exception problem) when (problem is JsonException or InvalidOperationException)
        {
            return null;
        }
    }
}
