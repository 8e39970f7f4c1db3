using System.Globalization;
using System.Net.Http.Headers;
using System.Net.Http.Json;
using System.Runtime.CompilerServices;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace Wakeline.Client;

/// <summary>The API's conventions: the key, JSON, problems, pages and waits.</summary>
internal sealed class Transport(Uri url, string apiKey, HttpMessageHandler? handler) : IDisposable
{
    public static readonly JsonSerializerOptions Json = new(JsonSerializerDefaults.Web)
    {
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.CamelCase) },
        MaxDepth = 256,
    };

    private static readonly TimeSpan LongestWait = TimeSpan.FromSeconds(200);

    private readonly HttpClient _http = new(handler ?? new SocketsHttpHandler(), disposeHandler: handler is null)
    {
        BaseAddress = new Uri(url.AbsoluteUri.TrimEnd('/') + "/api/v1/"),
        DefaultRequestHeaders = { Authorization = new AuthenticationHeaderValue("Bearer", apiKey) },
        Timeout = LongestWait + TimeSpan.FromSeconds(40),
    };

    public Task<T> GetAsync<T>(string path, CancellationToken cancel) =>
        SendAsync<T>(HttpMethod.Get, path, body: null, idempotencyKey: null, cancel);

    public Task<T> PostAsync<T>(string path, object? body, CancellationToken cancel) =>
        SendAsync<T>(HttpMethod.Post, path, body, idempotencyKey: null, cancel);

    public async Task<T> SendAsync<T>(
        HttpMethod method, string path, object? body, string? idempotencyKey, CancellationToken cancel)
    {
        using var request = new HttpRequestMessage(method, path);
        if (body is not null)
        {
            request.Content = new ByteArrayContent(JsonSerializer.SerializeToUtf8Bytes(body, Json));
            request.Content.Headers.ContentType = new MediaTypeHeaderValue("application/json");
        }

        if (idempotencyKey is not null)
        {
            request.Headers.Add("Idempotency-Key", idempotencyKey);
        }

        using var response = await _http.SendAsync(request, cancel).ConfigureAwait(false);
        return response.IsSuccessStatusCode
            ? (await response.Content.ReadFromJsonAsync<T>(Json, cancel).ConfigureAwait(false))!
            : throw await ReadProblemAsync(response, cancel).ConfigureAwait(false);
    }

    /// <summary>Waits for any length of time, in as many requests as the server's limit makes necessary.</summary>
    public async Task<T> WaitAsync<T>(
        string path, Func<T, bool> isFinished, TimeSpan? timeout, CancellationToken cancel)
    {
        var until = Environment.TickCount64 + (timeout?.TotalMilliseconds ?? double.PositiveInfinity);
        while (true)
        {
            var seconds = Math.Clamp((until - Environment.TickCount64) / 1000, 0, LongestWait.TotalSeconds);
            var query = string.Create(CultureInfo.InvariantCulture, $"?wait={seconds:0.###}");
            var seen = await GetAsync<T>(path + query, cancel).ConfigureAwait(false);
            if (isFinished(seen) || Environment.TickCount64 >= until)
            {
                return seen;
            }
        }
    }

    /// <summary>Follows the cursors to the list's end. The path must have a query.</summary>
    public async IAsyncEnumerable<T> ListAsync<T>(string path, [EnumeratorCancellation] CancellationToken cancel)
    {
        for (var cursor = ""; cursor is not null;)
        {
            var page = await GetAsync<Page<T>>($"{path}&cursor={cursor}", cancel).ConfigureAwait(false);
            foreach (var entry in page.Data)
            {
                yield return entry;
            }

            cursor = page.NextCursor;
        }
    }

    public void Dispose() => _http.Dispose();

    private static async Task<WakelineException> ReadProblemAsync(
        HttpResponseMessage response, CancellationToken cancel)
    {
        var problem = response.Content.Headers.ContentType?.MediaType == "application/problem+json"
            ? await response.Content.ReadFromJsonAsync<Problem>(Json, cancel).ConfigureAwait(false)
            : null;
        var message = problem?.Detail ?? $"The server answered {(int)response.StatusCode} {response.ReasonPhrase}.";
        return new WakelineException(response.StatusCode, problem?.Code, problem?.Field, message)
        {
            OpIndex = problem?.OpIndex,
        };
    }

    private sealed record Problem(string? Code, string? Detail, string? Field, int? OpIndex);
}

internal sealed record Page<T>(IReadOnlyList<T> Data, string? NextCursor);
