using System.Collections.Concurrent;
using System.Net;
using System.Net.Http.Json;
using System.Text.Json;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Wakeline.Cli.Hosting;

namespace Wakeline.Cli.Up;

/// <summary>The other side of the demo, on a loopback port: a fan-out's children, and a stub of an agent.</summary>
internal sealed class DemoPeers : IAsyncDisposable
{
    private readonly WebApplication _app;
    private readonly HttpClient _http = new(new SocketsHttpHandler { UseProxy = false });
    private readonly ConcurrentDictionary<int, string> _callbackUrls = new();
    private readonly TaskCompletionSource<JsonElement> _woken = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private int _expected;

    private DemoPeers()
    {
        _app = LocalServer.CreateBuilder(kestrel => kestrel.Listen(IPAddress.Loopback, 0)).Build();
        _app.MapPost("/square", SquareAsync);
        _app.MapPost("/agent", async http => _woken.TrySetResult(await http.Request.ReadFromJsonAsync<JsonElement>()));
    }

    public Uri Agent => new($"{_app.Urls.Single()}/agent");

    public Task<JsonElement> AgentWoken => _woken.Task;

    public static async Task<DemoPeers> StartAsync()
    {
        var peers = new DemoPeers();
        await peers._app.StartAsync();
        return peers;
    }

    /// <summary>A webhook that takes numbers, and calls back with all their squares once it has this many.</summary>
    public Uri SquareTogether(int count)
    {
        _expected = count;
        return new Uri($"{_app.Urls.Single()}/square");
    }

    public async ValueTask DisposeAsync()
    {
        // Lets the agent's reply out first, or its firing would be delivered again.
        await _app.StopAsync();
        await _app.DisposeAsync();
        _http.Dispose();
    }

    private async Task SquareAsync(HttpContext http)
    {
        _callbackUrls[await http.Request.ReadFromJsonAsync<int>()] = http.Request.Headers["callbackurl"]!;
        if (_callbackUrls.Count == _expected)
        {
            await Task.WhenAll(
                _callbackUrls.Select(child => _http.PostAsJsonAsync(child.Value, child.Key * child.Key)));
        }

        http.Response.StatusCode = StatusCodes.Status202Accepted;
    }
}
