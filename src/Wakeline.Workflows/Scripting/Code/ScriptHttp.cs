using System.Net;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Wakeline.Workflows.Scripting;

/// <summary>Sends the requests that <c>js/code/http.js</c> makes, through the host's outbound policy.</summary>
internal static class ScriptHttp
{
    private static readonly string[] CredentialHeaders = ["Authorization", "Cookie", "Proxy-Authorization"];

    /// <summary>The response as JSON, or else why there is none.</summary>
    public static async Task<string> SendAsync(
        JsonElement request,
        IScriptHost host,
        ScriptLimits limits,
        CancellationToken cancellation)
    {
        var milliseconds = request.GetProperty("timeout").GetInt32();
        using var timeout = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        timeout.CancelAfter(milliseconds);
        JsonObject answer;
        try
        {
            using var response = await FollowAsync(request, host.Http, timeout.Token);
            await response.Content.LoadIntoBufferAsync(MaxResponseBytes(limits), timeout.Token);
            var body = await response.Content.ReadAsByteArrayAsync(timeout.Token);
            answer = Describe(response, body, request.GetProperty("wantsBytes").GetBoolean());
        }
        catch (OperationCanceledException)
        {
            answer = new() { ["failure"] = $"The request got no answer within {milliseconds} ms." };
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            // The host's policy refuses with exceptions of its own, and the script may catch them all.
            answer = new() { ["failure"] = $"The request failed: {error.Message}" };
        }

        answer["id"] = request.GetProperty("id").GetInt32();
        return Wire.Write(answer);
    }

    private static long MaxResponseBytes(ScriptLimits limits) => limits.MemoryMegabytes * 1024L * 1024 / 8;

    private static async Task<HttpResponseMessage> FollowAsync(
        JsonElement request,
        HttpMessageInvoker http,
        CancellationToken cancellation)
    {
        var url = RequireHttp(request.GetProperty("url").GetString(), null);
        var method = HttpMethod.Parse(request.GetProperty("method").GetString());
        var body = request.GetOptionalString("text") is { } text ? Encoding.UTF8.GetBytes(text)
            : request.GetOptionalString("base64") is { } base64 ? Convert.FromBase64String(base64)
            : null;
        var headers = request.GetProperty("headers").EnumerateObject().ToList();
        for (var redirectsLeft = request.GetProperty("maxRedirects").GetInt32(); ; redirectsLeft--)
        {
            using var message = Build(method, url, headers, body);
            var response = await http.SendAsync(message, cancellation);
            var status = (int)response.StatusCode;
            if (redirectsLeft <= 0 || status is < 301 or > 308 || response.Headers.Location is not { } location)
            {
                return response;
            }

            response.Dispose();
            var next = RequireHttp(location.OriginalString, url);
            if (next.GetLeftPart(UriPartial.Authority) != url.GetLeftPart(UriPartial.Authority))
            {
                headers.RemoveAll(header => CredentialHeaders.Contains(header.Name, StringComparer.OrdinalIgnoreCase));
            }

            if (status == (int)HttpStatusCode.SeeOther || (status < 303 && method == HttpMethod.Post))
            {
                (method, body) = (HttpMethod.Get, null);
            }

            url = next;
        }
    }

    private static Uri RequireHttp(string? text, Uri? relativeTo)
    {
        var parsed = relativeTo is null
            ? Uri.TryCreate(text, UriKind.Absolute, out var url)
            : Uri.TryCreate(relativeTo, text, out url);
        return parsed && url!.Scheme is "http" or "https"
            ? url
            : throw new ScriptException($"\"{text}\" is not a URL that starts with http:// or https://.");
    }

    private static HttpRequestMessage Build(HttpMethod method, Uri url, List<JsonProperty> headers, byte[]? body)
    {
        var content = body is null ? null : new ByteArrayContent(body);
        var message = new HttpRequestMessage(method, url) { Content = content };
        foreach (var header in headers)
        {
            var value = header.Value.GetString();
            if (value.AsSpan().ContainsAny("\r\n\0"))
            {
                throw new ScriptException($"the header \"{header.Name}\" has a line break in it. Remove it.");
            }

            if (!message.Headers.TryAddWithoutValidation(header.Name, value))
            {
                message.Content?.Headers.TryAddWithoutValidation(header.Name, value);
            }
        }

        return message;
    }

    private static JsonObject Describe(HttpResponseMessage response, byte[] body, bool asBytes)
    {
        var headers = new JsonObject();
        foreach (var (name, values) in response.Headers.NonValidated.Concat(response.Content.Headers.NonValidated))
        {
            var key = name.ToLowerInvariant();
            headers[key] = key == "set-cookie"
                ? new JsonArray([.. values.Select(value => (JsonNode)value)])
                : string.Join(", ", values);
        }

        return new JsonObject
        {
            ["statusCode"] = (int)response.StatusCode,
            ["statusMessage"] = response.ReasonPhrase,
            ["headers"] = headers,
            ["body"] = asBytes ? Convert.ToBase64String(body) : Encoding.UTF8.GetString(body).TrimStart('\uFEFF'),
        };
    }
}
