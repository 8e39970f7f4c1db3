using System.Collections.Concurrent;
using Microsoft.AspNetCore.Http;
using Wakeline.Workflows;

namespace Wakeline.Nodes.Tests.HttpRequest;

public class RateLimitTests
{
    private readonly SkippingClock _clock = new();

    private WorkflowHost Host => TestWorkflow.DefaultHost with { Time = _clock };

    [Theory]
    [InlineData(429, "", 1)]
    [InlineData(500, "", 1)]
    [InlineData(503, "retryDelay: 50", 6)]
    [InlineData(500, "retryWrites: true", 6)]
    [InlineData(503, "maxRetries: 0", 1)]
    [InlineData(503, "maxRetries: 2", 3)]
    [InlineData(500, "maxRetries: 2", 1)]
    [InlineData(500, "maxRetries: 2, retryWrites: true", 3)]
    public async Task A_post_is_repeated_only_as_the_user_has_asked(int status, string options, int tries)
    {
        await using var server = await LoopbackServer.StartAsync(status: status);

        var run = await server.Call($"method: 'POST', options: {{rateLimiting: {{{options}}}}}", host: Host).RunAsync();

        run.AssertError(options == "" ? $"answered {status}" : $"({status}");
        Assert.Equal(tries, server.Requests.Count);
        Assert.Single(server.Requests.DistinctBy(request => $"{request.Headers["Idempotency-Key"]}"));
    }

    [Fact]
    public async Task Items_that_were_under_way_at_a_long_pause_are_not_sent_again()
    {
        var seen = new ConcurrentDictionary<string, bool>();
        await using var server = await LoopbackServer.StartAsync(http =>
            $"{http.Request.Path}" is "/7" or "/130" && seen.TryAdd(http.Request.Path, true)
                ? RefuseAsync(http)
                : LoopbackServer.AnswerAsync(http, $$"""{"n": {{$"{http.Request.Path}"[1..]}}}"""));
        var items = $"[{string.Join(", ", Enumerable.Range(0, 150).Select(n => $"{{n: {n}}}"))}]";

        var run = await server.Call("options: {rateLimiting: {maxRetries: 1}}", "/{{ $json.n }}", host: Host)
            .RunAsync(items);

        run.AssertOutput(items);
        Assert.Equal(152, server.Requests.Count);
        Assert.Equal(Enumerable.Range(0, 150), run.Items().Select(item => item.Links.Single().Item));
    }

    [Fact]
    public async Task Pagination_goes_on_at_the_page_where_it_paused()
    {
        var count = 0;
        await using var server = await LoopbackServer.StartAsync(http => ++count == 3
            ? RefuseAsync(http)
            : LoopbackServer.AnswerAsync(http, $$"""{"p": {{http.Request.Query["p"]}}}"""));
        const string Options = """
            options: {rateLimiting: {maxRetries: 1}, pagination: {pagination: {
              parameters: {parameters: [{name: 'p', value: '={{ ($response.body?.p ?? 0) + 1 }}'}]},
              limitPagesFetched: true, maxRequests: 4, requestInterval: 7000}}}
            """;

        var run = await server.Call(Options, host: Host).RunAsync();

        run.AssertOutput("[{p: 1}, {p: 2}, {p: 3}, {p: 4}]");
        Assert.Equal(["/?p=1", "/?p=2", "/?p=3", "/?p=3", "/?p=4"], server.Requests.Select(request => request.Target));
        Assert.Equal(3, _clock.Delays.Count(delay => delay == TimeSpan.FromSeconds(7)));
    }

    [Fact]
    public async Task A_limit_on_the_credential_is_kept_without_any_option()
    {
        var times = new ConcurrentQueue<DateTimeOffset>();
        await using var server = await LoopbackServer.StartAsync(http =>
        {
            times.Enqueue(_clock.GetUtcNow());
            return LoopbackServer.AnswerAsync(http, "{}");
        });
        var credential =
            new WithCredential("httpBearerAuth", "{token: 't', rateLimitRequests: 1, rateLimitSeconds: 60}");
        credential.Host = credential.Host with { Time = _clock };

        (await credential.Call(server).RunAsync("[{}, {}, {}]")).AssertOutput("[{}, {}, {}]");

        Assert.Equal([60, 60], times.Zip(times.Skip(1), (first, next) => (int)(next - first).TotalSeconds));
    }

    [Fact]
    public async Task A_limit_on_the_credential_is_enough_for_a_refused_item_to_be_sent_again()
    {
        var count = 0;
        await using var server = await LoopbackServer.StartAsync(http =>
            ++count == 1 ? RefuseAsync(http) : LoopbackServer.AnswerAsync(http, """{"ok": true}"""));
        var credential = new WithCredential("httpBearerAuth", "{token: 't', rateLimitRequests: 50}");
        credential.Host = credential.Host with { Time = _clock };

        (await credential.Call(server).RunAsync()).AssertOutput("[{ok: true}]");

        Assert.Equal(2, server.Requests.Count);
    }

    private static Task RefuseAsync(HttpContext http)
    {
        http.Response.Headers.RetryAfter = "600";
        return LoopbackServer.AnswerAsync(http, "{}", status: 429);
    }
}
