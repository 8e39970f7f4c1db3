using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.DependencyInjection.Extensions;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Wakeline.Core;
using Wakeline.Functions.Http;
using Wakeline.Functions.Mcp;
using Wakeline.Functions.Orchestrations;
using Wakeline.Functions.Poller;
using Wakeline.Functions.Startup;
using Wakeline.Functions.Telemetry;
using Wakeline.Functions.WebConsole;
using Wakeline.Nodes;
using Wakeline.Workflows;
using Wakeline.Workflows.Packages;

namespace Wakeline.Functions;

internal static partial class WakelineServices
{
    /// <summary>The one registration of both hosts.</summary>
    /// <param name="services">Where to register.</param>
    /// <param name="configuration">The settings.</param>
    /// <param name="nodes">The nodes besides those of packages; by default the built-in ones.</param>
    /// <exception cref="SettingException">A setting is missing or wrong.</exception>
    public static IServiceCollection AddWakeline(
        this IServiceCollection services, IConfiguration configuration, NodeCatalog? nodes = null) =>
        services
            .AddOperated(configuration)
            .AddSingleton(new PollSchedule(configuration))
            .AddSingleton(provider => LoadPackages(provider, nodes ?? BuiltInNodes.Catalog))
            .AddSingleton(provider => provider.GetRequiredService<NodeLibrary>().Catalog)
            .AddSingleton(_ => NodeAssets.In(typeof(BuiltInNodes).Assembly))
            .AddSingleton<Crowd>()
            .AddSingleton<Gate>()
            .AddSingleton<BodyReader>()
            .AddSingleton<Toolbox>()
            .AddSingleton<ConsoleFiles>()
            .AddSingleton<Coordinator>()
            .AddHostedService(provider => provider.GetRequiredService<Coordinator>());

    /// <summary>Core, with a log that has no secrets and with time for its stop.</summary>
    private static IServiceCollection AddOperated(this IServiceCollection services, IConfiguration configuration)
    {
        var (settings, telemetry) = (new Settings(configuration), new TelemetrySettings(configuration));
        return services
            .AddSingleton(Scrubber.For(configuration, settings, telemetry))
            .AddSingleton<LoggerFactory>()
            .Replace(ServiceDescriptor.Singleton<ILoggerFactory, ScrubbedLoggers>())
            .AddHostedService(provider => ActivatorUtilities.CreateInstance<SettingWarnings>(provider, configuration))
            .Configure<HostOptions>(host => host.ShutdownTimeout += settings.StopDelay)
            .AddWakelineCore(settings);
    }

    private static NodeLibrary LoadPackages(IServiceProvider provider, NodeCatalog builtIn)
    {
        var library = NodeLibrary.Load(builtIn, provider.GetRequiredService<Settings>().Nodes.PackagesFolder);
        foreach (var package in library.Skipped)
        {
            LogSkipped(provider.GetRequiredService<ILogger<NodeLibrary>>(), package.Complaint);
        }

        return library;
    }

    [LoggerMessage(LogLevel.Warning, "{Complaint}")]
    private static partial void LogSkipped(ILogger log, string complaint);
}
