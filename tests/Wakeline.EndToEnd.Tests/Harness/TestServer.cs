using System.Collections.Concurrent;
using Microsoft.AspNetCore.Builder;
using Microsoft.DurableTask.Client;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Wakeline.Cli.Emulators;
using Wakeline.Cli.Hosting;

namespace Wakeline.EndToEnd.Tests.Harness;

/// <summary>The local host, in this process. Disposing of it fails the test if it has logged an error.</summary>
internal sealed class TestServer : IAsyncDisposable
{
    public const string Key = "test-key";
    public const string EncryptionKey = "an-encryption-key-for-the-tests-alone";

    private readonly string _storage;
    private readonly Logs _logs = new();
    private bool _isStopped;

    private TestServer(TestDatabase database, string storage, string[] overrides)
    {
        var port = Ports.FindFree();
        (Database, _storage, Url) = (database, storage, new Uri($"http://127.0.0.1:{port}"));
        string[] settings =
        [
            $"WAKELINE_POSTGRES={database.ServerUrl}",
            $"WAKELINE_NOTIFICATIONS={Pooler.Notifications}",
            $"AzureWebJobsStorage={storage}",
            $"AzureFunctionsJobHost:extensions:durableTask:hubName={database.Name}",
            $"WAKELINE_API_KEY={Key}",
            $"WAKELINE_ENCRYPTION_KEY={EncryptionKey}",
            $"WAKELINE_PUBLIC_URL={Url.OriginalString}",
            "WAKELINE_ALLOW_NETWORKS=loopback",
            .. overrides,
        ];
        var configuration = new ConfigurationBuilder().AddCommandLine(settings).Build();
        App = LocalServer.Build(port, configuration, logging => logging.AddProvider(_logs), TestNodes.Catalog);
        Api = new Api(Url, Key);
    }

    public WebApplication App { get; }

    public Uri Url { get; }

    public Api Api { get; }

    public TestDatabase Database { get; }

    public IEnumerable<string> Log => _logs.Lines;

    public static async Task<TestServer> StartAsync(TestDatabase database, string storage, params string[] settings)
    {
        var server = new TestServer(database, storage, settings);
        await server.App.StartAsync();
        return server;
    }

    /// <summary>Another instance on the same database and task hub.</summary>
    public Task<TestServer> StartAnotherAsync(params string[] settings) => StartAsync(Database, _storage, settings);

    public Task OrchestrationIsAsync(string instanceId, OrchestrationRuntimeStatus status)
    {
        var durable = App.Services.GetRequiredService<DurableTaskClient>();
        return EventuallyAsync(async () =>
            Assert.Equal(status, (await durable.GetInstanceAsync(instanceId))?.RuntimeStatus));
    }

    public async ValueTask DisposeAsync()
    {
        if (!_isStopped)
        {
            _isStopped = true;
            await App.StopAsync();
            await App.DisposeAsync();
            Assert.False(Log.Any(line => line.Split(':')[0] is "Error" or "Critical"), string.Join('\n', Log));
        }
    }

    private sealed class Logs : ILoggerProvider, ILogger
    {
        public ConcurrentQueue<string> Lines { get; } = new();

        public ILogger CreateLogger(string categoryName) => this;

        public bool IsEnabled(LogLevel logLevel) => true;

        public IDisposable? BeginScope<TState>(TState state)
            where TState : notnull => null;

        public void Log<TState>(
            LogLevel logLevel,
            EventId eventId,
            TState state,
            Exception? exception,
            Func<TState, Exception?, string> formatter) =>
            Lines.Enqueue($"{logLevel}: {formatter(state, exception)} {exception}");

        public void Dispose()
        {
        }
    }
}
