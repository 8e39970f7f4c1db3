using System.Net;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.Azure.Functions.Worker;
using Microsoft.DurableTask.Client;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Wakeline.Functions;
using Wakeline.Functions.Http;
using Wakeline.Functions.Telemetry;
using Wakeline.Workflows;

namespace Wakeline.Cli.Hosting;

/// <summary>The local host: it serves the very functions that Azure's host does, on Kestrel.</summary>
internal static class LocalServer
{
    /// <param name="port">Where to listen.</param>
    /// <param name="settings">What Azure would give as application settings.</param>
    /// <param name="logging">Where the log goes.</param>
    /// <param name="nodes">The nodes that workflows can use; by default the built-in ones.</param>
    /// <param name="address">What to listen on; by default loopback, in IPv4 and IPv6.</param>
    public static WebApplication Build(
        int port,
        IConfiguration settings,
        Action<ILoggingBuilder> logging,
        NodeCatalog? nodes = null,
        IPAddress? address = null)
    {
        var builder = CreateBuilder(
            address is null ? kestrel => kestrel.ListenLocalhost(port) : kestrel => kestrel.Listen(address, port));
        builder.Logging
            .SetMinimumLevel(LogLevel.Warning)
            .AddFilter("Microsoft.Extensions.Hosting", LogLevel.Critical)

            // The engine logs every failed poll. The coordinator says once that storage is away.
            .AddFilter("DurableTask", LogLevel.None)
            .AddConfiguration(settings.GetSection("Logging"));
        logging(builder.Logging);
        builder.AddExporters(settings, isAzureWorker: false);
        builder.Services
            .AddWakeline(settings, nodes)
            .AddSingleton(TaskHubOptions.Read(settings))
            .AddSingleton<FunctionInvoker>()
            .AddSingleton<TaskHub>()
            .AddSingleton<DurableTaskClient, LocalDurableClient>()
            .AddHostedService(services => services.GetRequiredService<TaskHub>())
            .AddHostedService<TimerTriggers>();

        var app = builder.Build();
        app.UseStatusCodePages(context => NoFunction(context.HttpContext).ExecuteAsync(context.HttpContext));
        foreach (var function in FunctionCatalog.ByName.Values)
        {
            if (function.Trigger is HttpTriggerAttribute { Route: { } route, Methods: { } methods })
            {
                var verbs = methods.Select(method => method.ToUpperInvariant());
                app.MapMethods(route, verbs, Serve(function, app.Services)).WithDisplayName(function.Name);
            }
        }

        return app;
    }

    /// <summary>Kestrel and routing, and nothing that reads the environment or the working folder.</summary>
    public static WebApplicationBuilder CreateBuilder(Action<KestrelServerOptions> listen)
    {
        var builder = WebApplication.CreateEmptyBuilder(new() { ContentRootPath = AppContext.BaseDirectory });
        builder.WebHost.UseKestrelCore().ConfigureKestrel(listen);
        builder.Services.AddRoutingCore().AddSingleton<IHostLifetime, OwnedLifetime>();
        return builder;
    }

    private static RequestDelegate Serve(FunctionMethod function, IServiceProvider services)
    {
        var gate = services.GetRequiredService<Gate>();
        var invoker = services.GetRequiredService<FunctionInvoker>();
        return async http =>
        {
            var reply = await gate.RunAsync(
                http, function, () => (Task<IResult>)invoker.Invoke(function, http.Request, http.Request.RouteValues));
            await reply.ExecuteAsync(http);
        };
    }

    private static Reply NoFunction(HttpContext http) => Reply.Problem(
        http.Response.StatusCode, "no_such_route", $"Nothing here answers {http.Request.Method} {http.Request.Path}.");

    /// <summary>Whoever built the server starts and stops it. The default would also listen for Ctrl-C.</summary>
    private sealed class OwnedLifetime : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
