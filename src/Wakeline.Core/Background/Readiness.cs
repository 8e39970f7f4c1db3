using Microsoft.Extensions.Hosting;
using Wakeline.Core.Database;
using Wakeline.Core.Signals;

namespace Wakeline.Core.Background;

/// <summary>Whether this instance should be sent requests. It can say no for a while before it stops.</summary>
internal sealed class Readiness(Postgres postgres, Settings settings, IHostApplicationLifetime lifetime)
    : IHostedLifecycleService
{
    private volatile bool _isStopping;

    /// <summary>Throws unless requests can be served, and will be for longer than a moment.</summary>
    public Task ConfirmAsync() => _isStopping || lifetime.ApplicationStopping.IsCancellationRequested
        ? throw new RefusalException(Refusal.Unavailable, "stopping", "This instance is stopping. Use another.")
        : postgres.PingAsync();

    public Task StoppingAsync(CancellationToken cancellationToken)
    {
        _isStopping = true;
        return Waiting.PauseAsync(settings.StopDelay, cancellationToken);
    }

    public Task StartingAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StartedAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StoppedAsync(CancellationToken cancellationToken) => Task.CompletedTask;
}
