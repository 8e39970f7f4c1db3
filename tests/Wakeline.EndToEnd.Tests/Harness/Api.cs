using System.Collections.Concurrent;
using System.Net.Http.Headers;
using System.Text;
using System.Text.Json;
using Wakeline.EndToEnd.Tests.OpenApi;

namespace Wakeline.EndToEnd.Tests.Harness;

/// <summary>
/// The HTTP API as a user's program sees it, without the product's client in between. Every request and reply is held
/// to the OpenAPI document.
/// </summary>
internal sealed class Api(Uri server, string key)
{
    private static readonly HttpClient Http = new(
        new SocketsHttpHandler { UseProxy = false, AllowAutoRedirect = false })
    {
        Timeout = TimeSpan.FromMinutes(4),
    };

    /// <summary>The operations that have answered this caller with success, by their ids.</summary>
    public ConcurrentDictionary<string, ApiOperation> Succeeded { get; } = new();

    public static Task<Answer> CallBackAsync(string url, object? body) =>
        new Api(new Uri(url), "").PostAsync(url, body);

    public Task<Answer> GetAsync(string path) => SendAsync("GET", path);

    public async Task<JsonNode> ReadAsync(string path) => (await GetAsync(path)).Is(200);

    public async Task<JsonNode[]> ListAsync(string path) => (await ReadAsync(path)).Data;

    public Task<Answer> PostAsync(string path, object? body = null) => SendAsync("POST", path, body);

    /// <summary>Paths are relative to /api/v1. A body that is text or bytes goes as it is; any other as JSON.</summary>
    public async Task<Answer> SendAsync(
        string method, string path, object? body = null, params (string, string)[] headers)
    {
        using var request = new HttpRequestMessage(new HttpMethod(method), new Uri(new Uri(server, "/api/v1/"), path))
        {
            Content = body switch
            {
                null => null,
                HttpContent content => content,
                byte[] bytes => new ByteArrayContent(bytes),
                string text => new StringContent(text, Encoding.UTF8, "application/json"),
                _ => new StringContent(JsonSerializer.Serialize(body), Encoding.UTF8, "application/json"),
            },
        };
        request.Headers.Authorization = key == "" ? null : new AuthenticationHeaderValue("Bearer", key);
        foreach (var (name, value) in headers)
        {
            request.Headers.Add(name, value);
        }

        using var response = await Http.SendAsync(request);
        if (await Exchange.CheckAsync(request, response) is { } operation)
        {
            Succeeded.TryAdd(operation.Id, operation);
        }

        return new Answer((int)response.StatusCode, await response.Content.ReadAsStringAsync(), response.Headers);
    }

    public async Task<JsonNode> SendCommandAsync(
        string channel, object command, int maxAttempts = 1, int timeoutSeconds = 600, string? eventType = null)
    {
        var request = new { command, maxAttempts, timeoutSeconds, eventType };
        return (await PostAsync($"channels/{channel}/commands", request)).Is(202);
    }

    /// <summary>Sends a command, and returns it when its handler has finished it.</summary>
    public async Task<JsonNode> RunCommandAsync(
        string channel, object command, int maxAttempts = 1, string? eventType = null) =>
        await FinishedAsync(await SendCommandAsync(channel, command, maxAttempts, eventType: eventType));

    public async Task<JsonNode[]> SendBatchAsync(string channel, int count)
    {
        var commands = Enumerable.Range(0, count).Select(number => new { command = $"{number}", timeoutSeconds = 600 });
        return (await PostAsync($"channels/{channel}/batches", new { commands })).Is(202).Data;
    }

    public async Task<JsonNode[]> ClaimAsync(string channel, int max = 1, int waitSeconds = 0, string? eventType = null)
    {
        var request = new { max, waitSeconds, eventType, leaseSeconds = 600 };
        return (await PostAsync($"channels/{channel}/claims", request)).Is(200).Data;
    }

    public async Task<JsonNode> ClaimOneAsync(string channel) =>
        Assert.Single(await ClaimAsync(channel, waitSeconds: 60));

    public Task<Answer> ReportAsync(JsonNode claimed, object? result) =>
        PostAsync($"commands/{claimed.Id}/result", new { leaseToken = claimed.Text("leaseToken"), result });

    public async Task<JsonNode> ConfigureAsync(string channel, object settings) =>
        (await SendAsync("PUT", $"channels/{channel}", settings)).Is(200);

    public Task<Answer> HeartbeatAsync(JsonNode claimed) =>
        PostAsync($"commands/{claimed.Id}/heartbeat", new { leaseToken = claimed.Text("leaseToken") });

    public Task<JsonNode> CommandAsync(JsonNode command) => ReadAsync($"commands/{command.Id}");

    public Task<JsonNode> FinishedAsync(JsonNode command) => ReadAsync($"commands/{command.Id}?wait=90");

    public async Task<JsonNode> StartFanOutAsync(object request) => (await PostAsync("fanouts", request)).Is(202);

    /// <summary>Starts a fan-out whose items are the numbers from 0.</summary>
    public Task<JsonNode> StartFanOutAsync(object target, int count, object? options = null)
    {
        var request = JsonSerializer.SerializeToNode(options ?? new { })!;
        request["target"] = JsonSerializer.SerializeToNode(target);
        request["items"] = JsonSerializer.SerializeToNode(Make.Numbers(count));
        return StartFanOutAsync(request);
    }

    public Task<JsonNode> JoinedAsync(JsonNode fanOut) => ReadAsync($"fanouts/{fanOut.Id}?wait=120");

    public Task<JsonNode[]> ResultsAsync(JsonNode fanOut) => ListAsync($"fanouts/{fanOut.Id}/results");

    /// <summary>Sets a timer with the given fields, and makes up an owner, name or prompt that it lacks.</summary>
    public async Task<JsonNode> SetTimerAsync(object target, object fields) =>
        (await TrySetTimerAsync(target, fields)).Is(201);

    public Task<Answer> TrySetTimerAsync(object target, object fields)
    {
        var timer = JsonSerializer.SerializeToNode(fields)!;
        timer["target"] = JsonSerializer.SerializeToNode(target);
        timer["owner"] ??= Make.Name();
        timer["name"] ??= Make.Name();
        timer["prompt"] ??= "Look again.";
        return PostAsync("timers", timer);
    }
}
