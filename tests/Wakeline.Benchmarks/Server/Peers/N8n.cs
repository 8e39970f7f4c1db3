using System.Diagnostics;
using System.Net.Http.Json;
using System.Text.Json.Nodes;
using Wakeline.Cli.Emulators;
using Wakeline.Rig;

namespace Wakeline.Benchmarks.Server;

/// <summary>A real n8n on loopback, with its faster expression engine and with its telemetry off.</summary>
internal sealed class N8n(ProcessStartInfo start, Uri url, string logFile) : IAsyncDisposable
{
    private static readonly string[] SwitchedOff =
    [
        "DIAGNOSTICS", "TEMPLATES", "PERSONALIZATION", "DYNAMIC_BANNERS", "HIRING_BANNER", "PYTHON", "AI_GATEWAY",
        "VERSION_NOTIFICATIONS", "VERSION_NOTIFICATIONS_WHATS_NEW", "LICENSE_AUTO_RENEW", "COMMUNITY_PACKAGES",
        "VERIFIED_PACKAGES", "UNVERIFIED_PACKAGES",
    ];

    private ChildProcess? _process;

    public HttpClient Http { get; } = new() { BaseAddress = url };

    /// <summary>Its main process. Code nodes run in a second one.</summary>
    public int Id => _process!.Id;

    public static async Task<N8n> PrepareAsync(Bench bench, string database)
    {
        // One of its nodes needs date-fns at the top level.
        var folder = await Npm.InstallAsync("n8n@2.41.1", "date-fns@2.30.0");
        var start = await Npm.NodeAsync(folder, "node_modules/n8n/bin/n8n", "start");
        var (postgres, port) = (new Uri(database), Ports.FindFree());
        var settings = new Dictionary<string, object>
        {
            ["HOME"] = bench.Backend.Folder,
            ["DB_TYPE"] = "postgresdb",
            ["DB_POSTGRESDB_HOST"] = postgres.Host,
            ["DB_POSTGRESDB_PORT"] = postgres.Port,
            ["DB_POSTGRESDB_DATABASE"] = postgres.Segments[^1],
            ["DB_POSTGRESDB_USER"] = postgres.UserInfo.Split(':')[0],
            ["DB_POSTGRESDB_PASSWORD"] = postgres.UserInfo.Split(':')[1],
            ["DB_POSTGRESDB_POOL_SIZE"] = 20,
            ["N8N_EXPRESSION_ENGINE"] = "legacy",
            ["N8N_LISTEN_ADDRESS"] = "127.0.0.1",
            ["N8N_PORT"] = port,
            ["N8N_SECURE_COOKIE"] = "false",
            ["N8N_RUNNERS_BROKER_LISTEN_ADDRESS"] = "127.0.0.1",
            ["N8N_RUNNERS_BROKER_PORT"] = Ports.FindFree(),
            ["N8N_DISABLED_MODULES"] =
                "agents,chat-hub,community-packages,instance-ai,mcp-registry,otel,workflow-builder",
        };
        foreach (var (name, value) in settings)
        {
            start.Environment[name] = $"{value}";
        }

        Array.ForEach(SwitchedOff, feature => start.Environment[$"N8N_{feature}_ENABLED"] = "false");
        return new N8n(start, new Uri($"http://127.0.0.1:{port}"), Path.Combine(bench.Backend.Folder, "n8n.log"));
    }

    public async Task StartAsync(CancellationToken stop) =>
        _process = await ChildProcess.StartAsync(start, logFile, "Editor is now accessible", stop);

    public async Task DeployAsync(IEnumerable<WebhookWorkflow> workflows)
    {
        const string Name = "Benchmark";
        var owner = new { email = "owner@example.test", firstName = Name, lastName = Name, password = "Benchmark-1" };
        await PostAsync("rest/owner/setup", owner);
        foreach (var (name, json) in workflows)
        {
            var saved = await PostAsync(
                "rest/workflows",
                new { name, nodes = json["nodes"], connections = json["connections"], settings = json["settings"] });
            await PostAsync($"rest/workflows/{saved["id"]}/activate", new { versionId = saved["versionId"] });
        }
    }

    /// <summary>Gently, so that it stops its second process.</summary>
    public async Task StopAsync()
    {
        if (Interlocked.Exchange(ref _process, null) is { } process)
        {
            await process.SignalAsync("TERM");
            await process.WaitForExitAsync();
            await process.DisposeAsync();
        }
    }

    public async ValueTask DisposeAsync()
    {
        await StopAsync();
        Http.Dispose();
    }

    private async Task<JsonNode> PostAsync(string path, object body)
    {
        using var response = await Http.PostAsJsonAsync(path, body);
        var answer = await response.Content.ReadAsStringAsync();
        return response.IsSuccessStatusCode
            ? JsonNode.Parse(answer)!["data"]!
            : throw new InvalidDataException($"n8n refused {path}: {answer}");
    }
}
