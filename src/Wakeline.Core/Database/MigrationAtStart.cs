using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace Wakeline.Core.Database;

/// <summary>
/// Migrates before the first request. A schema that is too new stops the app. A database that is down does not: the
/// app answers 503 and migrates when it is back.
/// </summary>
internal sealed partial class MigrationAtStart(Postgres postgres, ILogger<MigrationAtStart> log) : IHostedService
{
    // Flex Consumption gives an app 30 seconds to start. A longer migration goes on, and requests wait for it.
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(15);

    public async Task StartAsync(CancellationToken cancellationToken)
    {
        try
        {
            await postgres.MigrateAsync().WaitAsync(Patience, cancellationToken);
        }
        catch (Exception problem) when (problem is TimeoutException || Postgres.IsUnavailable(problem))
        {
            LogNotReady(problem.Message);
        }
    }

    public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    [LoggerMessage(LogLevel.Warning, "PostgreSQL is not ready yet: {Reason}")]
    private partial void LogNotReady(string reason);
}
