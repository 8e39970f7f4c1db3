using System.Diagnostics;
using System.Diagnostics.Metrics;
using Microsoft.AspNetCore.Http;
using Microsoft.Azure.Functions.Worker;
using Wakeline.Functions.Http;
using Wakeline.Workflows.Telemetry;

namespace Wakeline.Functions.Telemetry;

/// <summary>
/// The span and the duration of a request. They name its route, and never its path or query: ASP.NET's own would, and
/// those hold the tokens of callback and resume URLs.
/// </summary>
internal static class RequestTelemetry
{
    private static readonly Histogram<double> Duration =
        Metering.Seconds("http.server.request.duration", "How long requests take, with the waits that they ask for.");

    /// <summary>The span is the one under way for the caller, and ends when the reply has been sent.</summary>
    public static void Begin(HttpContext http, FunctionMethod function)
    {
        if (Tracing.IsOn || Duration.Enabled)
        {
            Watch(http, function);
        }
    }

    private static void Watch(HttpContext http, FunctionMethod function)
    {
        var began = Stopwatch.GetTimestamp();
        var method = HttpMethods.GetCanonicalizedValue(http.Request.Method);
        var route = $"/{((HttpTriggerAttribute)function.Trigger).Route}";
        var parent = http.Request.Headers.TraceParent is [var only] ? only : null;
        var span = IsWorthASpan(function, method, hasParent: parent is not null)
            ? Tracing.Start($"{method} {route}", ActivityKind.Server, parent)
            : null;
        http.Response.OnCompleted(() =>
        {
            var status = http.Response.StatusCode;
            TagList tags =
            [
                new("http.request.method", method), new("http.route", route), new("http.response.status_code", status),
            ];
            Duration.Record(Stopwatch.GetElapsedTime(began).TotalSeconds, tags);
            foreach (var (name, value) in tags)
            {
                span?.SetTag(name, value);
            }

            if (status >= StatusCodes.Status500InternalServerError)
            {
                span?.Fail($"{status}");
            }

            span?.Stop();
            return Task.CompletedTask;
        });
    }

    /// <summary>Probes, idle workers and open dashboards ask again and again, and start no work.</summary>
    private static bool IsWorthASpan(FunctionMethod function, string method, bool hasParent) => function.Name switch
    {
        nameof(ServiceFunctions.Health) or nameof(ServiceFunctions.Live) or nameof(ServiceFunctions.Ready) => false,
        nameof(WorkerFunctions.ClaimCommands) => false,
        nameof(WorkerFunctions.Heartbeat) or nameof(WorkerFunctions.Heartbeats) => false,

        // A result shows in its command's own trace.
        nameof(WorkerFunctions.ReportResult) or nameof(WorkerFunctions.ReportResults) => hasParent,
        _ when function.Method.DeclaringType == typeof(WebhookFunctions) => true,
        _ => hasParent || method is not ("GET" or "HEAD"),
    };
}
