using System.Diagnostics;
using System.Runtime.CompilerServices;
using Azure.Identity;
using Azure.Monitor.OpenTelemetry.Exporter;
using Microsoft.Azure.Functions.Worker.OpenTelemetry;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using OpenTelemetry.Exporter;
using OpenTelemetry.Logs;
using OpenTelemetry.Metrics;
using OpenTelemetry.Resources;
using OpenTelemetry.Trace;
using Wakeline.Workflows.Telemetry;

namespace Wakeline.Functions.Telemetry;

/// <summary>Connects Wakeline's spans, metrics and log to OpenTelemetry.</summary>
/// <remarks>
/// A library is loaded when a method that names it is compiled, so each is named only in methods that are not inlined.
/// No type of this assembly may derive from one of theirs either, since <see cref="FunctionCatalog"/> loads every type.
/// </remarks>
internal static class Exporters
{
    public static void AddExporters(this IHostApplicationBuilder builder, IConfiguration settings, bool isAzureWorker)
    {
        if (new TelemetrySettings(settings) is not { Exports: true } telemetry)
        {
            return;
        }

        AddOpenTelemetry(builder.Services, telemetry);
        if (telemetry.AzureMonitor is not null)
        {
            AddAzureMonitor(builder.Services, telemetry);
        }

        if (isAzureWorker)
        {
            AddAzureWorker(builder);
        }
        else
        {
            // The local host's own configuration is empty, and that is where OpenTelemetry looks.
            builder.Configuration.AddInMemoryCollection(
                settings.AsEnumerable().Where(setting => setting.Key.StartsWith("OTEL_", StringComparison.Ordinal)));
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void AddOpenTelemetry(IServiceCollection services, TelemetrySettings settings)
    {
        var version = typeof(Exporters).Assembly.GetName().Version?.ToString(3);
        var telemetry = services.AddOpenTelemetry().ConfigureResource(resource =>
            resource.AddService("wakeline", serviceVersion: version).AddEnvironmentVariableDetector());
        if (settings.Traces is not null || settings.AzureMonitor is not null)
        {
            telemetry.WithTracing(traces => traces.AddSource(Tracing.Name));
        }

        if (settings.Metrics is not null || settings.AzureMonitor is not null)
        {
            telemetry.WithMetrics(metrics => metrics.AddMeter(Tracing.Name, "System.Runtime"));
        }

        // Scopes stay out: ASP.NET's has the request's path.
        services.Configure<OpenTelemetryLoggerOptions>(logs => logs.IncludeFormattedMessage = true);
        if (settings.Traces is { } forTraces)
        {
            telemetry.WithTracing(traces => traces.AddOtlpExporter("traces", otlp => Aim(otlp, forTraces)));
        }

        if (settings.Metrics is { } forMetrics)
        {
            telemetry.WithMetrics(metrics => metrics.AddOtlpExporter("metrics", otlp => Aim(otlp, forMetrics)));
        }

        if (settings.Logs is { } forLogs)
        {
            telemetry.WithLogging(logs => logs.AddOtlpExporter("logs", otlp => Aim(otlp, forLogs)));
        }
    }

    private static void Aim(OtlpExporterOptions otlp, OtlpDestination destination)
    {
        otlp.Endpoint = destination.Endpoint;
        otlp.Protocol = destination.IsGrpc ? OtlpExportProtocol.Grpc : OtlpExportProtocol.HttpProtobuf;
        otlp.Headers = destination.Headers;
        otlp.TimeoutMilliseconds = destination.TimeoutMilliseconds ?? otlp.TimeoutMilliseconds;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void AddAzureMonitor(IServiceCollection services, TelemetrySettings settings) =>
        services.AddOpenTelemetry().UseAzureMonitorExporter(monitor =>
        {
            monitor.ConnectionString = settings.AzureMonitor;

            // Its default keeps so many spans a second, and so would keep only pieces of work that takes a while.
            monitor.TracesPerSecond = settings.NamesSampler ? monitor.TracesPerSecond : null;
            monitor.Credential = settings.AzureIdentity switch
            {
                null => null,
                "" => new ManagedIdentityCredential(ManagedIdentityId.SystemAssigned),
                var client => new ManagedIdentityCredential(ManagedIdentityId.FromUserAssignedClientId(client)),
            };
        });

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void AddAzureWorker(IHostApplicationBuilder builder)
    {
        builder.Services.AddOpenTelemetry().UseFunctionsWorkerDefaults();

        // The log no longer passes through the host, so the level in host.json does not hold for it.
        builder.Logging.SetMinimumLevel(LogLevel.Warning);

        // The worker makes a span of every invocation, and so of every turn of the poller.
        ActivitySource.AddActivityListener(new ActivityListener
        {
            ShouldListenTo = source => source.Name == "Microsoft.Azure.Functions.Worker",
            ActivityStarted = span => (span.IsAllDataRequested, span.ActivityTraceFlags) = (false, default),
        });
    }
}
