using System.Diagnostics;
using Wakeline.Cli.Emulators;

namespace Wakeline.EndToEnd.Tests.Operation;

/// <summary>A caller's side of a trace.</summary>
internal sealed record Caller(string Flags = "01")
{
    public string TraceId { get; } = ActivityTraceId.CreateRandom().ToHexString();

    public string SpanId { get; } = ActivitySpanId.CreateRandom().ToHexString();

    public (string, string) Header => ("traceparent", $"00-{TraceId}-{SpanId}-{Flags}");
}

/// <summary>
/// <c>wakeline up</c>, exporting to a collector. It has a process of its own, since spans are switched on for a whole
/// process, and the other tests must run without.
/// </summary>
public sealed class TracedServer(Services services) : IAsyncLifetime
{
    private readonly DirectoryInfo _data = Directory.CreateTempSubdirectory("wakeline-test-");
    private readonly int _port = Ports.FindFree();

    internal Collector Collector { get; private set; } = null!;

    internal TestDatabase Database { get; private set; } = null!;

    internal Shell Shell { get; private set; } = null!;

    internal Uri Url => new($"http://127.0.0.1:{_port}");

    internal Api Api => new(Url, TestServer.Key);

    public async ValueTask InitializeAsync()
    {
        (Collector, Database) = (await Collector.StartAsync(), await services.CreateDatabaseAsync());
        await StartAsync();
    }

    internal async Task StartAsync()
    {
        string[] up = ["up", "--data", _data.FullName, "--port", $"{_port}"];
        string[] backing = ["--postgres", Database.ServerUrl, "--storage", services.Storage];
        Shell = new Shell(null, [.. up, .. backing], new(Collector.Settings)
        {
            ["AzureFunctionsJobHost__extensions__durableTask__hubName"] = Database.Name,
            ["Logging__LogLevel__Wakeline"] = "Information",
            ["OTEL_RESOURCE_ATTRIBUTES"] = "deployment.environment.name=test",
            ["WAKELINE_ENCRYPTION_KEY"] = TestServer.EncryptionKey,
            ["WAKELINE_LOG_FORMAT"] = "json",
            ["WAKELINE_MAX_RUN"] = "5",
        });
        await Shell.PrintsAsync("Press Ctrl-C");
    }

    public async ValueTask DisposeAsync()
    {
        await Shell.DisposeAsync();
        await Collector.DisposeAsync();
        _data.Delete(recursive: true);
    }
}

[CollectionDefinition(nameof(TracedServer))]
public sealed class SharingTracedServer : ICollectionFixture<TracedServer>;

[Collection(nameof(TracedServer))]
public abstract class OnTracedServer(TracedServer server)
{
    protected TracedServer Server => server;

    private protected Caller Caller { get; } = new();

    private protected Api Api => server.Api;

    private protected Collector Collector => server.Collector;

    /// <summary>Posts as part of the caller's trace.</summary>
    private protected async Task<JsonNode> PostAsync(string path, object body)
    {
        var answer = await Api.SendAsync("POST", path, body, Caller.Header);
        return answer.Is(Math.Clamp(answer.Status, 200, 202));
    }

    private protected Task<Span[]> ShowsAsync(string outline) => Collector.ShowsAsync(Caller.TraceId, outline);

    private protected async Task<Flow> PublishAsync(string name, Flow flow)
    {
        var file = flow.ToJson();
        file["name"] = name;
        (await Api.PostAsync("workflows", file)).Is(200);
        (await Api.PostAsync($"workflows/{flow.Id}/activate")).Is(200);
        return flow;
    }
}
