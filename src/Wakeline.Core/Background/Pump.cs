using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Wakeline.Core.Database;
using Wakeline.Core.Signals;

namespace Wakeline.Core.Background;

/// <summary>
/// A loop that claims work for this instance. Once woken it goes on until nothing is waiting. The poller and the
/// orchestrations' activities wake it; on the fast path, so does its topic.
/// </summary>
/// <param name="topic">Announced when there may be new work.</param>
/// <param name="roomMade">Rings when a piece of its work has ended.</param>
/// <param name="switchboard">Carries the topic and the wake-ups.</param>
/// <param name="settings">Says whether there is a fast path.</param>
/// <param name="log">For failures other than a database that is away.</param>
internal abstract partial class Pump(
    Topic topic, Bell roomMade, Switchboard switchboard, Settings settings, ILogger log) : BackgroundService
{
    protected static readonly TimeSpan LongestSleep = TimeSpan.FromHours(1);

    protected sealed override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        var news = News();
        var pause = settings.FastPath ? TimeSpan.Zero : LongestSleep;
        while (true)
        {
            await news.OrAfterAsync(pause, stoppingToken);
            if (stoppingToken.IsCancellationRequested)
            {
                return;
            }

            news = News();
            pause = await TryRoundAsync();
        }
    }

    /// <summary>Claims what can be claimed now. Returns the time until another round is due without news.</summary>
    protected abstract Task<TimeSpan> RoundAsync();

    private Task<Task> News() => settings.FastPath
        ? Task.WhenAny(switchboard.Reveille.Next, roomMade.Next, switchboard.Watch(topic))
        : Task.WhenAny(switchboard.Reveille.Next, roomMade.Next);

    private async Task<TimeSpan> TryRoundAsync()
    {
        try
        {
            return await RoundAsync();
        }
        catch (Exception problem)
        {
            if (!Postgres.IsUnavailable(problem))
            {
                LogFailed(log, problem);
            }

            return Switchboard.LookEvery;
        }
    }

    [LoggerMessage(LogLevel.Error, "Claiming work failed.")]
    private static partial void LogFailed(ILogger log, Exception problem);
}
