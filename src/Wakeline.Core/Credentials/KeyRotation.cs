using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Wakeline.Core.Database;

namespace Wakeline.Core.Credentials;

/// <summary>Seals again, under the current key, what previous keys sealed.</summary>
/// <remarks>It keeps looking, because an instance that has not been restarted yet still writes under its key.</remarks>
internal sealed partial class KeyRotation(Postgres postgres, Settings settings, ILogger<KeyRotation> log)
    : BackgroundService
{
    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        while (settings.Keys.RetiredIds.Length > 0 && !stoppingToken.IsCancellationRequested)
        {
            try
            {
                await ResealAsync(stoppingToken);
            }
            catch (Exception problem) when (Postgres.IsUnavailable(problem) || problem is SchemaTooNewException)
            {
                LogPostponed(problem.Message);
            }

            await Task.Delay(TimeSpan.FromMinutes(1), stoppingToken)
                .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    private async Task ResealAsync(CancellationToken stop)
    {
        var keys = settings.Keys;
        var retired = await postgres.QueryAsync(
            $"SELECT * FROM wakeline_credentials WHERE substr(sealed, 1, {Keyring.IdBytes}) = ANY({keys.RetiredIds})",
            StoredCredential.Read);
        var count = 0;
        foreach (var stored in retired.TakeWhile(_ => !stop.IsCancellationRequested))
        {
            if (stored.TryOpen(keys) is { } fields)
            {
                // A row that has changed since it was read is left to the next round.
                count += await postgres.ExecuteAsync(
                    $"""
                    UPDATE wakeline_credentials SET sealed = {stored.Seal(keys, fields)}
                    WHERE id = {stored.Id} AND sealed = {stored.Sealed}
                    """);
            }
        }

        if (count > 0)
        {
            LogResealed(count);
        }
    }

    [LoggerMessage(LogLevel.Information, "{Count} credentials were encrypted again under the current key.")]
    private partial void LogResealed(int count);

    [LoggerMessage(LogLevel.Warning, "Credentials will be encrypted again in a minute: {Cause}")]
    private partial void LogPostponed(string cause);
}
