using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Wakeline.Core;
using Wakeline.Functions.Http;
using Wakeline.Functions.Orchestrations;
using Wakeline.Functions.Poller;
using Wakeline.Nodes;

namespace Wakeline.Functions;

internal static class WakelineServices
{
    /// <summary>The one registration of both hosts.</summary>
    /// <exception cref="SettingException">A setting is missing or wrong.</exception>
    public static IServiceCollection AddWakeline(this IServiceCollection services, IConfiguration configuration) =>
        services
            .AddWakelineCore(new Settings(configuration))
            .AddSingleton(new PollSchedule(configuration))
            .AddSingleton(_ => BuiltInNodes.Catalog)
            .AddSingleton<Gate>()
            .AddSingleton<BodyReader>()
            .AddSingleton<Coordinator>()
            .AddHostedService(provider => provider.GetRequiredService<Coordinator>());
}
