using System.Collections.Concurrent;
using System.Net;
using System.Net.Http.Headers;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using ModelContextProtocol;
using ModelContextProtocol.Protocol;
using Wakeline.Core.Input;
using Wakeline.Functions.Mcp;
using Wakeline.Workflows;

namespace Wakeline.Cli.Remote;

/// <summary>
/// Posts each request to a server's <c>/mcp</c> and writes the reply as a line. It keeps nothing between requests, so
/// it goes on working when the server has been away.
/// </summary>
internal sealed class McpBridge(Uri server, string key, TextWriter output) : IDisposable
{
    private readonly Uri _endpoint = new(server.AbsoluteUri.TrimEnd('/') + "/mcp");
    private readonly ConcurrentDictionary<string, CancellationTokenSource> _open = new();

    private readonly HttpClient _http = new()
    {
        DefaultRequestHeaders =
        {
            Authorization = new AuthenticationHeaderValue("Bearer", key),
            Accept = { new("application/json"), new("text/event-stream") },
        },
    };

    /// <summary>Returns when the input has ended and every request has its reply.</summary>
    public async Task RunAsync(TextReader input, CancellationToken stop)
    {
        var relays = new List<Task>();

        // A read of standard input cannot be cancelled, only left behind.
        while (await input.ReadLineAsync(stop).AsTask().WaitAsync(stop) is { } line)
        {
            relays.RemoveAll(relay => relay.IsCompletedSuccessfully);
            switch (RpcMessage.Read(line))
            {
                case null when !string.IsNullOrWhiteSpace(line):
                    Fail(default, McpErrorCode.ParseError, $"Each line {RpcMessage.Rule}");
                    break;

                case JsonRpcRequest request:
                    relays.Add(RelayAsync(request, line, stop));
                    break;

                // Over HTTP a request is cancelled by hanging up, which also gives back what a claim has taken.
                case JsonRpcNotification { Method: NotificationMethods.CancelledNotification, Params: JsonObject about }
                    when _open.TryRemove($"{about["requestId"]}", out var call):
                    await call.CancelAsync();
                    break;
            }
        }

        await Task.WhenAll(relays);
    }

    public void Dispose() => _http.Dispose();

    private async Task RelayAsync(JsonRpcRequest request, string line, CancellationToken stop)
    {
        // Not disposed, since a cancellation may be on its way. It has no timer and no link to release.
        var call = _open[$"{request.Id}"] = new CancellationTokenSource();
        using var either = CancellationTokenSource.CreateLinkedTokenSource(call.Token, stop);
        using var post = new HttpRequestMessage(HttpMethod.Post, _endpoint);
        post.Content = new StringContent(line, Encoding.UTF8, "application/json");
        foreach (var (name, value) in ProtocolHeaders.For(request))
        {
            post.Headers.TryAddWithoutValidation(name, McpHeaderEncoder.EncodeValue(value));
        }

        try
        {
            using var response = await _http.SendAsync(post, either.Token);
            Answer(request, response, await response.Content.ReadAsStringAsync(either.Token));
        }
        catch (OperationCanceledException) when (either.IsCancellationRequested)
        {
            // The protocol has no reply to a request that was cancelled.
        }
        catch (Exception problem) when (problem is HttpRequestException or OperationCanceledException)
        {
            Fail(request.Id, McpErrorCode.InternalError, RemoteCommand.Unreachable(server, problem));
        }
        finally
        {
            _open.TryRemove($"{request.Id}", out _);
        }
    }

    private void Answer(JsonRpcRequest request, HttpResponseMessage response, string text)
    {
        var body = JsonBody.TryParse(Encoding.UTF8.GetBytes(text), out var json)
            && json.ValueKind == JsonValueKind.Object ? JsonObject.Create(json) : null;
        if (body?["jsonrpc"] is not null && body["id"] is not null)
        {
            output.WriteLine(text.Replace('\n', ' ').Replace('\r', ' '));
            return;
        }

        // A problem from the gate, an error without an id, or the page of something that is not Wakeline.
        var reason = Js.AsString(body?["detail"] ?? (body?["error"] as JsonObject)?["message"])
            ?? "Check WAKELINE_URL.";
        var remedy = response.StatusCode == HttpStatusCode.Unauthorized ? " Check WAKELINE_API_KEY." : "";
        var status = (int)response.StatusCode;
        Fail(request.Id, McpErrorCode.InternalError, $"{_endpoint} answered {status}. {reason}{remedy}");
    }

    // Also to standard error, which desktop clients keep as a log when they show nothing but "failed".
    private void Fail(RequestId id, McpErrorCode code, string message)
    {
        Console.Error.WriteLine(message);
        var error = new JsonRpcError { Id = id, Error = new() { Code = (int)code, Message = message } };
        output.WriteLine(JsonSerializer.Serialize<JsonRpcMessage>(error, McpJsonUtilities.DefaultOptions));
    }
}
