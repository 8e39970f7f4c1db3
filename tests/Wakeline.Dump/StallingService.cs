using System.Net;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;

namespace Wakeline.Dump;

/// <summary>An outside service that answers /first and never /second, so that a run is caught between steps.</summary>
internal sealed class StallingService : IAsyncDisposable
{
    private readonly WebApplication _app;
    private readonly TaskCompletionSource<string> _stalled = new(TaskCreationOptions.RunContinuationsAsynchronously);

    private StallingService()
    {
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel => kestrel.Listen(IPAddress.Loopback, 0));
        builder.Services.AddRoutingCore();
        _app = builder.Build();
        _app.MapGet("/first", http => http.Response.WriteAsJsonAsync(new { first = "done" }));
        _app.MapGet("/second", http =>
        {
            _stalled.TrySetResult($"{http.Request.Headers["Idempotency-Key"]}");
            return Task.Delay(Timeout.Infinite, http.RequestAborted);
        });
    }

    public string Url => _app.Urls.Single();

    /// <summary>The idempotency key of the request that is left unanswered.</summary>
    public Task<string> StalledKey => _stalled.Task;

    public static async Task<StallingService> StartAsync()
    {
        var service = new StallingService();
        await service._app.StartAsync();
        return service;
    }

    public ValueTask DisposeAsync() => _app.DisposeAsync();
}
