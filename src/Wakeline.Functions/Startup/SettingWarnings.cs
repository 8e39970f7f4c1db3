using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace Wakeline.Functions.Startup;

/// <summary>An unknown name is not refused: it may be a newer version's setting, or another program's.</summary>
internal sealed partial class SettingWarnings(IConfiguration source, ILogger<SettingWarnings> log) : BackgroundService
{
    protected override Task ExecuteAsync(CancellationToken stoppingToken)
    {
        foreach (var (name, nearest) in SettingNames.FindUnknown(source))
        {
            LogUnknown(name, nearest);
        }

        return Task.CompletedTask;
    }

    [LoggerMessage(LogLevel.Warning, "{Name} is not a setting, and has no effect. The nearest is {Nearest}.")]
    private partial void LogUnknown(string name, string nearest);
}
