using System.Globalization;
using System.Text.Json.Nodes;
using Wakeline.Client;
using Wakeline.Rig;

namespace Wakeline.Benchmarks.Server;

/// <summary>A Wakeline under test, with its default settings and a database of its own.</summary>
internal sealed class Subject : IAsyncDisposable
{
    private readonly Backend _backend;

    private Subject(Backend backend, string database, ServerProcess process)
    {
        (_backend, Database, Process) = (backend, database, process);
        Client = new WakelineClient(process.Url, ServerProcess.Key);
        Http = new HttpClient { BaseAddress = process.Url };
        Http.DefaultRequestHeaders.Add("X-N8N-API-KEY", ServerProcess.Key);
    }

    public string Database { get; }

    public ServerProcess Process { get; }

    public WakelineClient Client { get; }

    public HttpClient Http { get; }

    public static async Task<Subject> StartAsync(Bench bench, string database)
    {
        var process = new ServerProcess("wakeline", bench.Backend, database);
        await process.StartAsync(bench.Stop);
        return new Subject(bench.Backend, database, process);
    }

    public async Task DeployAsync(WebhookWorkflow workflow)
    {
        var saved = await Client.Workflows.SaveAsync((JsonObject)workflow.Json.DeepClone());
        await Client.Workflows.ActivateAsync(saved.Id);
    }

    public Task RunSqlAsync(string sql) => _backend.QueryAsync(sql, Database);

    public async Task<long> CountAsync(string from) => Convert.ToInt64(
        await _backend.QueryAsync($"SELECT count(*) FROM {from}", Database), CultureInfo.InvariantCulture);

    public async ValueTask DisposeAsync()
    {
        Client.Dispose();
        Http.Dispose();
        await Process.DisposeAsync();
    }
}
