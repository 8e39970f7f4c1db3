using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Wakeline.Core;
using Wakeline.Functions.Http;
using Wakeline.Functions.Orchestrations;
using Wakeline.Functions.Poller;
using Wakeline.Nodes;
using Wakeline.Workflows;

namespace Wakeline.Functions;

internal static class WakelineServices
{
    /// <summary>The one registration of both hosts.</summary>
    /// <param name="services">Where to register.</param>
    /// <param name="configuration">The settings.</param>
    /// <param name="nodes">The nodes that workflows can use; by default the built-in ones.</param>
    /// <exception cref="SettingException">A setting is missing or wrong.</exception>
    public static IServiceCollection AddWakeline(
        this IServiceCollection services, IConfiguration configuration, NodeCatalog? nodes = null) =>
        services
            .AddWakelineCore(new Settings(configuration))
            .AddSingleton(new PollSchedule(configuration))
            .AddSingleton(_ => nodes ?? BuiltInNodes.Catalog)
            .AddSingleton<Gate>()
            .AddSingleton<BodyReader>()
            .AddSingleton<Coordinator>()
            .AddHostedService(provider => provider.GetRequiredService<Coordinator>());
}
