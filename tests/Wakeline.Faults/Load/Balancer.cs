using System.Net.Http.Json;
using Wakeline.Faults.Schedules;
using Wakeline.Rig;

namespace Wakeline.Faults.Load;

internal sealed record Answer(int Status, JsonNode? Body)
{
    public bool IsSuccess => Status is >= 200 and < 300;
}

/// <summary>
/// The way to Wakeline's HTTP API. Like a load balancer, it leaves out an instance that is away, but the requests that
/// are under way meet the fault.
/// </summary>
internal sealed class Balancer(Cluster cluster, Ledger ledger) : IDisposable
{
    // Shorter than a pause, so that a request is repeated elsewhere while a frozen instance still has it.
    private static readonly TimeSpan FirstTimeout = TimeSpan.FromSeconds(8);
    private static readonly TimeSpan LongestTimeout = TimeSpan.FromSeconds(60);
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(5);

    private readonly HttpClient _http = new(new SocketsHttpHandler { UseProxy = false })
    {
        DefaultRequestHeaders = { Authorization = new("Bearer", ServerProcess.Key) },
    };

    private int _open;

    /// <summary>How many requests wait for their answer.</summary>
    public int Open => _open;

    public async Task<JsonNode> ReadAsync(string route, CancellationToken cancel) =>
        Required(route, await InsistAsync(HttpMethod.Get, route, body: null, key: null, cancel));

    public async Task<List<JsonNode>> ListAsync(string route, CancellationToken cancel)
    {
        var all = new List<JsonNode>();
        for (var cursor = ""; cursor is not null;)
        {
            var page = await ReadAsync($"{route}?limit=1000&cursor={cursor}", cancel);
            all.AddRange(page.Data);
            cursor = (string?)page["nextCursor"];
        }

        return all;
    }

    /// <summary>Repeats a request under its key until it is acknowledged.</summary>
    public async Task<JsonNode> PostAsync(string route, object body, string? key, CancellationToken cancel) =>
        Required(route, await InsistAsync(HttpMethod.Post, route, body, key, cancel));

    public async Task PutAsync(string route, object body, CancellationToken cancel) =>
        Required(route, await InsistAsync(HttpMethod.Put, route, body, key: null, cancel));

    /// <summary>Repeats a request until it is answered, also if with a refusal.</summary>
    public async Task<Answer> InsistAsync(
        HttpMethod method, string route, object? body, string? key, CancellationToken cancel)
    {
        var deadline = DateTimeOffset.UtcNow + Patience;
        for (var tries = 1; DateTimeOffset.UtcNow < deadline; tries++)
        {
            var timeout = new[] { FirstTimeout * tries, LongestTimeout }.Min();
            if (await TryAsync(method, route, body, key, timeout, cancel) is { } answer)
            {
                return answer;
            }

            await Task.Delay(Random.Shared.Next(100, 900), cancel);
        }

        throw new TimeoutException($"{method} {route} got no answer in {Patience.TotalMinutes} minutes.");
    }

    /// <summary>For a request that is not safe to repeat. Null if it got no answer, and may be stored or not.</summary>
    public Task<Answer?> PostOnceAsync(string route, object body, CancellationToken cancel) =>
        TryAsync(HttpMethod.Post, route, body, key: null, LongestTimeout, cancel);

    public void Dispose() => _http.Dispose();

    private static JsonNode Required(string route, Answer answer) => answer.IsSuccess
        ? answer.Body!
        : throw new InvalidOperationException($"{route} was answered {answer.Status} {answer.Body?.ToJsonString()}");

    private async Task<Answer?> TryAsync(
        HttpMethod method, string route, object? body, string? key, TimeSpan timeout, CancellationToken cancel)
    {
        using var request = new HttpRequestMessage(method, new Uri(new Uri(cluster.PickUrl(), "api/v1/"), route));
        request.Content = body is null ? null : JsonContent.Create(body);
        if (key is not null)
        {
            request.Headers.Add("Idempotency-Key", key);
        }

        using var limit = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        limit.CancelAfter(timeout);
        Interlocked.Increment(ref _open);
        try
        {
            using var response = await _http.SendAsync(request, limit.Token);
            var (status, text) = ((int)response.StatusCode, await response.Content.ReadAsStringAsync(limit.Token));
            if (status is >= 500 and not 503)
            {
                ledger.Surprises.Enqueue($"{method} {route} was answered {status} {text}");
            }

            // An instance that wakes from a pause can blame the caller for the time that a body took.
            return status is 408 or 429 or >= 500 ? null : new Answer(status, text is "" ? null : JsonNode.Parse(text));
        }
        catch (Exception problem) when (problem is HttpRequestException or OperationCanceledException)
        {
            cancel.ThrowIfCancellationRequested();
            return null;
        }
        finally
        {
            Interlocked.Decrement(ref _open);
        }
    }
}
