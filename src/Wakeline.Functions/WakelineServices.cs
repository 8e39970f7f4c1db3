using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Wakeline.Core;
using Wakeline.Functions.Http;
using Wakeline.Functions.Mcp;
using Wakeline.Functions.Orchestrations;
using Wakeline.Functions.Poller;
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
            .AddWakelineCore(new Settings(configuration))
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
