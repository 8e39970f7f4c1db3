using System.Net.Http.Headers;
using System.Text;
using System.Text.Json;

namespace Wakeline.EndToEnd.Tests.Harness;

internal sealed record Answer(int Status, string Text, HttpResponseHeaders Headers)
{
    public JsonNode Json => JsonNode.Parse(Text)!;

    /// <summary>The body, after checking the status.</summary>
    public JsonNode Is(int status)
    {
        Assert.True(Status == status, $"Expected {status}, but got {Status}: {Text}");
        return Json;
    }

    public void IsProblem(int status, string code) => Assert.Equal(code, Is(status).Text("code"));
}

/// <summary>The HTTP API as a user's program sees it, without the product's client in between.</summary>
internal sealed class Api(Uri server, string key)
{
    private static readonly HttpClient Http = new(new SocketsHttpHandler { UseProxy = false })
    {
        Timeout = TimeSpan.FromMinutes(4),
    };

    public static Task<Answer> CallBackAsync(string url, object? body) => new Api(new Uri(url), "").PostAsync(url, body);

    public Task<Answer> GetAsync(string path) => SendAsync("GET", path);

    public Task<Answer> PostAsync(string path, object? body = null) => SendAsync("POST", path, body);

    /// <summary>Paths are relative to /api/v1. A body that is text or bytes goes as it is; any other as JSON.</summary>
    public async Task<Answer> SendAsync(string method, string path, object? body = null, params (string, string)[] headers)
    {
        using var request = new HttpRequestMessage(new HttpMethod(method), new Uri(new Uri(server, "/api/v1/"), path))
        {
            Content = body switch
            {
                null => null,
                HttpContent content => content,
                byte[] bytes => new ByteArrayContent(bytes),
                _ => new StringContent(body as string ?? JsonSerializer.Serialize(body), Encoding.UTF8, "application/json"),
            },
        };
        request.Headers.Authorization = key == "" ? null : new AuthenticationHeaderValue("Bearer", key);
        foreach (var (name, value) in headers)
        {
            request.Headers.Add(name, value);
        }

        using var response = await Http.SendAsync(request);
        return new Answer((int)response.StatusCode, await response.Content.ReadAsStringAsync(), response.Headers);
    }

    public async Task<JsonNode> SendCommandAsync(
        string channel, object command, int maxAttempts = 1, int timeoutSeconds = 600, string? eventType = null) =>
        (await PostAsync($"channels/{channel}/commands", new { command, maxAttempts, timeoutSeconds, eventType })).Is(202);

    public async Task<JsonNode[]> SendBatchAsync(string channel, int count)
    {
        var commands = Enumerable.Range(0, count).Select(number => new { command = $"{number}", timeoutSeconds = 600 });
        return (await PostAsync($"channels/{channel}/batches", new { commands })).Is(202).Data;
    }

    public async Task<JsonNode[]> ClaimAsync(string channel, int max = 1, int waitSeconds = 0, string? eventType = null) =>
        (await PostAsync($"channels/{channel}/claims", new { max, waitSeconds, eventType, leaseSeconds = 600 })).Is(200).Data;

    public async Task<JsonNode> ClaimOneAsync(string channel) => Assert.Single(await ClaimAsync(channel, waitSeconds: 60));

    public Task<Answer> ReportAsync(JsonNode claimed, object? result) =>
        PostAsync($"commands/{claimed.Id}/result", new { leaseToken = claimed.Text("leaseToken"), result });

    public async Task<JsonNode> ConfigureAsync(string channel, object settings) =>
        (await SendAsync("PUT", $"channels/{channel}", settings)).Is(200);

    public async Task<JsonNode> CommandAsync(JsonNode command) => (await GetAsync($"commands/{command.Id}")).Is(200);

    public async Task<JsonNode> FinishedAsync(JsonNode command) => (await GetAsync($"commands/{command.Id}?wait=90")).Is(200);

    public async Task<JsonNode> StartFanOutAsync(object request) => (await PostAsync("fanouts", request)).Is(202);

    public async Task<JsonNode> JoinedAsync(JsonNode fanOut) => (await GetAsync($"fanouts/{fanOut.Id}?wait=120")).Is(200);

    public async Task<JsonNode[]> ResultsAsync(JsonNode fanOut) => (await GetAsync($"fanouts/{fanOut.Id}/results")).Is(200).Data;

    /// <summary>Sets a timer with the given fields, and with made-up ones for an owner, name and prompt that it lacks.</summary>
    public async Task<JsonNode> SetTimerAsync(object target, object fields) => (await TrySetTimerAsync(target, fields)).Is(201);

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
