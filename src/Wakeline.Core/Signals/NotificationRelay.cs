using System.Buffers.Text;
using Microsoft.Extensions.Hosting;
using Npgsql;
using Wakeline.Core.Database;

namespace Wakeline.Core.Signals;

/// <summary>
/// Carries signals between instances over LISTEN and NOTIFY. They are sent after the commit and many at a time,
/// because a NOTIFY inside each transaction would make all commits queue for one lock.
/// </summary>
internal sealed class NotificationRelay(Postgres postgres, Switchboard switchboard, Settings settings)
    : BackgroundService
{
    private static readonly TimeSpan Gathering = TimeSpan.FromMilliseconds(10);

    private readonly string _sender = Guid.NewGuid().ToString("N");

    /// <summary>The last signals say that leases were handed back, so that another instance goes on at once.</summary>
    public override async Task StopAsync(CancellationToken cancellationToken)
    {
        await base.StopAsync(cancellationToken);
        if (settings.Notifications && switchboard.TakeUnsent() is { } bitmap)
        {
            await NotifyAsync(bitmap).OrAfterAsync(Switchboard.LookEvery, CancellationToken.None);
        }
    }

    protected override Task ExecuteAsync(CancellationToken stoppingToken) =>
        settings.Notifications
            ? Task.WhenAll(RepeatAsync(SendAsync, stoppingToken), RepeatAsync(ListenAsync, stoppingToken))
            : Task.CompletedTask;

    private static async Task RepeatAsync(Func<CancellationToken, Task> step, CancellationToken stop)
    {
        while (!stop.IsCancellationRequested)
        {
            try
            {
                await step(stop);
            }
            catch (Exception)
            {
                // Whatever the cause, waiters look for themselves meanwhile, and the poller reports an outage.
                await Waiting.PauseAsync(Switchboard.LookEvery, stop);
            }
        }
    }

    private async Task SendAsync(CancellationToken stop)
    {
        var more = switchboard.Outgoing.Next;
        if (switchboard.TakeUnsent() is not { } bitmap)
        {
            await more.WaitAsync(stop);
            return;
        }

        await NotifyAsync(bitmap);
        await Task.Delay(Gathering, stop);
    }

    private Task<int> NotifyAsync(byte[] bitmap)
    {
        var message = $"{_sender} {Convert.ToBase64String(bitmap)}";
        return postgres.ExecuteAsync($"SELECT pg_notify('wakeline', {message})");
    }

    private async Task ListenAsync(CancellationToken stop)
    {
        await using var connection = await postgres.OpenAsync(stop);
        connection.Notification += (_, notification) =>
        {
            if (notification.Payload.Split(' ') is [var from, var bitmap] && from != _sender && Base64.IsValid(bitmap))
            {
                switchboard.Receive(Convert.FromBase64String(bitmap));
            }
        };

        await using var listen = new NpgsqlCommand("LISTEN wakeline", connection);
        while (true)
        {
            // Repeating it in a quiet minute finds a connection that a firewall has dropped without a word.
            await listen.ExecuteNonQueryAsync(stop);
            while (await connection.WaitAsync(TimeSpan.FromMinutes(1), stop))
            {
            }
        }
    }
}
