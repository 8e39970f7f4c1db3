using System.Collections.Concurrent;
using System.Net;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Wakeline.Cli.Hosting;

namespace Wakeline.EndToEnd.Tests.Harness;

/// <summary>A request that a receiver got. <paramref name="Number"/> counts them from 1.</summary>
internal sealed record Received(
    int Number, string Method, string PathAndQuery, Dictionary<string, string> Headers, string Body, HttpContext Http)
{
    public DateTimeOffset At { get; } = DateTimeOffset.UtcNow;

    public JsonNode Json => JsonNode.Parse(Body)!;

    public string CallbackUrl => Headers["callbackurl"];
}

/// <summary>An outside service on loopback that records its requests.</summary>
internal sealed class Receiver : IAsyncDisposable
{
    private readonly WebApplication _app;
    private readonly ConcurrentQueue<Received> _requests = new();
    private int _count;
    private int _running;
    private int _mostAtOnce;

    private Receiver(Func<Received, Task<IResult>> answer, IPAddress address)
    {
        _app = LocalServer.CreateBuilder(kestrel => kestrel.Listen(address, 0)).Build();
        _app.Run(async http =>
        {
            using var body = new StreamReader(http.Request.Body);
            var text = await body.ReadToEndAsync();
            var headers = http.Request.Headers.ToDictionary(one => one.Key.ToLowerInvariant(), one => $"{one.Value}");
            var path = $"{http.Request.Path}{http.Request.QueryString}";
            var number = Interlocked.Increment(ref _count);
            var request = new Received(number, http.Request.Method, path, headers, text, http);
            Count(+1);
            _requests.Enqueue(request);
            var result = await answer(request);
            Count(-1);
            await result.ExecuteAsync(http);
        });
    }

    public string Url => _app.Urls.Single();

    public object Target => new { type = "webhook", url = Url };

    public Received[] Requests => [.. _requests];

    public int MostAtOnce => _mostAtOnce;

    /// <summary>One that answers 202, and so leaves the callbacks to the test.</summary>
    public static Task<Receiver> AcceptingAsync() => StartAsync(_ => Results.StatusCode(202));

    /// <summary>One whose result is what it was sent.</summary>
    public static Task<Receiver> EchoingAsync() =>
        StartAsync(request => Results.Text(request.Body, "application/json"));

    public static Task<Receiver> StartAsync(Func<Received, IResult> answer, IPAddress? address = null) =>
        StartAsync(request => Task.FromResult(answer(request)), address);

    public static async Task<Receiver> StartAsync(Func<Received, Task<IResult>> answer, IPAddress? address = null)
    {
        var receiver = new Receiver(answer, address ?? IPAddress.Loopback);
        await receiver._app.StartAsync();
        return receiver;
    }

    /// <summary>Waits until there have been at least this many requests, and returns them all.</summary>
    public async Task<Received[]> GotAsync(int count)
    {
        await EventuallyAsync(() => Assert.InRange(_requests.Count, count, int.MaxValue));
        return Requests;
    }

    public async ValueTask DisposeAsync()
    {
        await _app.StopAsync(new CancellationToken(canceled: true));
        await _app.DisposeAsync();
    }

    private void Count(int change)
    {
        lock (_requests)
        {
            _mostAtOnce = Math.Max(_mostAtOnce, _running += change);
        }
    }
}
