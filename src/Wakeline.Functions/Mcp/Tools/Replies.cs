using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using Wakeline.Core;

namespace Wakeline.Functions.Mcp.Tools;

/// <summary>Shapes replies for a reader who pays for each word, and may not know what to do next.</summary>
internal static class Replies
{
    private static readonly JsonSerializerOptions WithoutNulls =
        new(Json.Options) { DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull };

    public static JsonObject Brief(object value) => JsonSerializer.SerializeToNode(value, WithoutNulls)!.AsObject();

    public static JsonObject OfWork(object work, object id, bool isFinished)
    {
        var reply = Brief(work);
        if (!isFinished)
        {
            reply["next"] = $"It has not ended yet. Call get_result with the id \"{id}\" to wait for it.";
        }

        return reply;
    }
}
