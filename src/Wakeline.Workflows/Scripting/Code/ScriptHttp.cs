using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Wakeline.Workflows.Scripting;

/// <summary>Sends the requests that <c>js/code/http.js</c> makes, through the host's outbound policy.</summary>
internal static class ScriptHttp
{
    /// <summary>The response as JSON, or else why there is none.</summary>
    public static async Task<string> SendAsync(
        JsonElement request,
        IScriptHost host,
        ScriptLimits limits,
        CancellationToken cancellation)
    {
        JsonObject answer;
        try
        {
            var reply = await ToCall(request, limits).SendAsync(host.Http, cancellation);
            answer = Describe(reply, request.GetProperty("wantsBytes").GetBoolean());
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            answer = new() { ["failure"] = error.Message };
        }

        answer["id"] = request.GetProperty("id").GetInt32();
        return Wire.Write(answer);
    }

    private static HttpCall ToCall(JsonElement request, ScriptLimits limits)
    {
        var headers = request.GetProperty("headers").EnumerateObject();
        var call = new HttpCall(request.GetProperty("url").GetString() ?? "")
        {
            Method = HttpMethod.Parse(request.GetProperty("method").GetString()),
            Headers = [.. headers.Select(header => KeyValuePair.Create(header.Name, header.Value.GetString() ?? ""))],
            MaxRedirects = request.GetProperty("maxRedirects").GetInt32(),
            Timeout = TimeSpan.FromMilliseconds(request.GetProperty("timeout").GetInt32()),
            MaxReplyBytes = (int)Math.Min(limits.MemoryMegabytes * 1024L * 1024 / 8, Array.MaxLength),
        };
        return request.GetOptionalString("text") is { } text ? call with { Body = Encoding.UTF8.GetBytes(text) }
            : request.GetOptionalString("base64") is { } base64 ? call with { Body = Convert.FromBase64String(base64) }
            : call;
    }

    private static JsonObject Describe(HttpReply reply, bool asBytes) => new()
    {
        ["statusCode"] = reply.Status,
        ["statusMessage"] = reply.Reason,
        ["headers"] = reply.HeadersToJson(),
        ["body"] = asBytes
            ? Convert.ToBase64String(reply.Body.Span)
            : Encoding.UTF8.GetString(reply.Body.Span).TrimStart('\uFEFF'),
    };
}
