using System.Collections.Concurrent;
using System.Net;
using System.Text;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Wakeline.Cli.Hosting;

namespace Wakeline.EndToEnd.Tests.Operation;

internal sealed record Span(
    string TraceId, string Id, string ParentId, string Name, Dictionary<string, string> Tags, bool HasFailed)
{
    public string[] LinkedTraces { get; init; } = [];

    public string TraceParent => $"00-{TraceId}-{Id}-01";
}

/// <summary>The value of a gauge or a counter, or how many measurements a histogram has and their sum.</summary>
internal sealed record Point(string Metric, Dictionary<string, string> Tags, double Value, double Sum);

internal sealed record LogLine(string Level, string Text, Dictionary<string, string> Fields, string TraceId);

/// <summary>An OTLP listener on loopback.</summary>
internal sealed class Collector : IAsyncDisposable
{
    public const string Key = "planted-collector-key";

    private readonly ConcurrentQueue<(string Signal, Proto Body)> _exports = new();
    private readonly WebApplication _app;
    private readonly bool _isGrpc;

    private Collector(bool isGrpc)
    {
        var protocol = isGrpc ? HttpProtocols.Http2 : HttpProtocols.Http1;
        _isGrpc = isGrpc;
        _app = LocalServer
            .CreateBuilder(kestrel => kestrel.Listen(IPAddress.Loopback, 0, port => port.Protocols = protocol))
            .Build();
        _app.Run(ReceiveAsync);
    }

    /// <summary>What has a server export here, and soon.</summary>
    public Dictionary<string, string> Settings => new()
    {
        ["OTEL_EXPORTER_OTLP_ENDPOINT"] = _app.Urls.Single(),
        ["OTEL_EXPORTER_OTLP_PROTOCOL"] = _isGrpc ? "" : "http/protobuf",
        ["OTEL_EXPORTER_OTLP_HEADERS"] = $"x-key={Key}",
        ["OTEL_BSP_SCHEDULE_DELAY"] = "50",
        ["OTEL_BLRP_SCHEDULE_DELAY"] = "50",
        ["OTEL_METRIC_EXPORT_INTERVAL"] = "1000",
    };

    public string Everything => string.Concat(_exports.Select(export => Encoding.Latin1.GetString(export.Body.Bytes)));

    public Dictionary<string, string> Resource => Of("trace").First().All(1, 1).Single().Attributes(1);

    public Span[] Spans =>
    [
        .. Of("trace").SelectMany(body => body.All(1, 2, 2)).Select(span => new Span(
            span.Hex(1), span.Hex(2), span.Hex(4), span.Text(5), span.Attributes(9), span.All(15).Any(IsError))
        {
            LinkedTraces = [.. span.All(13).Select(link => link.Hex(1))],
        }),
    ];

    /// <summary>Those of the latest export.</summary>
    public Point[] Points => [.. Of("metrics").TakeLast(1).SelectMany(body => body.All(1, 2, 2)).SelectMany(PointsOf)];

    public LogLine[] Log =>
    [
        .. Of("logs").SelectMany(body => body.All(1, 2, 2))
            .Select(line => new LogLine(line.Text(3), line.Text(5, 1), line.Attributes(6), line.Hex(9))),
    ];

    public static async Task<Collector> StartAsync(bool isGrpc = false)
    {
        var collector = new Collector(isGrpc);
        await collector._app.StartAsync();
        return collector;
    }

    /// <summary>
    /// Waits until a trace is just this: a span a line, children indented and in the order of their names, and an
    /// exclamation mark for an error.
    /// </summary>
    public async Task<Span[]> ShowsAsync(string traceId, string outline)
    {
        Span[] spans = [];
        IEnumerable<string> Draw(IEnumerable<Span> siblings, string indent) => siblings
            .Select(span => $"{indent}{span.Name}{(span.HasFailed ? "!" : "")}\n"
                + string.Concat(Draw(spans.Where(child => child.ParentId == span.Id), $"{indent}  ")))
            .Order(StringComparer.Ordinal);

        await EventuallyAsync(() =>
        {
            spans = Array.FindAll(Spans, span => span.TraceId == traceId);
            var drawn = string.Concat(Draw(spans.Where(span => spans.All(other => other.Id != span.ParentId)), ""));
            Assert.True(outline == drawn.TrimEnd(), $"The trace is:\n{drawn}");
        });
        return spans;
    }

    /// <summary>Waits for the one series of a metric that has these among its attributes' values.</summary>
    public Task MeasuresAsync(double expected, string metric, params string[] values) => EventuallyAsync(() =>
        Assert.Equal(expected, Series(metric, values).Value));

    public Point Series(string metric, params string[] values) =>
        Assert.Single(Points, point => point.Metric == metric && values.All(point.Tags.ContainsValue));

    public ValueTask DisposeAsync() => _app.DisposeAsync();

    private static bool IsError(Proto status) => status.Integer(3) == 2;

    private static IEnumerable<Point> PointsOf(Proto metric) =>
    [
        .. metric.All(5, 1).Concat(metric.All(7, 1)).Select(
            point => new Point(metric.Text(1), point.Attributes(7), point.Real(4) ?? point.Integer(6) ?? 0, Sum: 0)),
        .. metric.All(9, 1).Select(
            point => new Point(metric.Text(1), point.Attributes(9), point.Integer(4) ?? 0, point.Real(5) ?? 0)),
    ];

    private IEnumerable<Proto> Of(string signal) =>
        _exports.Where(export => export.Signal == signal).Select(export => export.Body);

    private async Task ReceiveAsync(HttpContext http)
    {
        using var body = new MemoryStream();
        await http.Request.Body.CopyToAsync(body);
        var signal = http.Request.Path.Value switch
        {
            "/v1/traces" or "/opentelemetry.proto.collector.trace.v1.TraceService/Export" => "trace",
            "/v1/metrics" or "/opentelemetry.proto.collector.metrics.v1.MetricsService/Export" => "metrics",
            "/v1/logs" or "/opentelemetry.proto.collector.logs.v1.LogsService/Export" => "logs",
            _ => "",
        };
        var message = new Proto(body.ToArray()[(_isGrpc ? 5 : 0)..]);
        _exports.Enqueue((http.Request.Headers["x-key"] == Key ? signal : "", message));
        if (_isGrpc)
        {
            http.Response.ContentType = "application/grpc";
            await http.Response.Body.WriteAsync(new byte[5]);
            http.Response.AppendTrailer("grpc-status", "0");
        }
    }
}
