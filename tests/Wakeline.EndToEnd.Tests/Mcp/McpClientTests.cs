using System.Text.Json;
using ModelContextProtocol.Client;
using Wakeline.Cli;
using Wakeline.Cli.Emulators;
using Wakeline.Cli.Remote;

namespace Wakeline.EndToEnd.Tests.Mcp;

/// <summary>The official clients, and the bridge to standard input and output.</summary>
public class McpClientTests(Services services) : OnSharedServer(services)
{
    private static readonly string Program = Path.Combine(AppContext.BaseDirectory, "wakeline.dll");

    [Theory]
    [InlineData("http")]
    [InlineData("stdio")]
    public async Task The_npm_client_sets_lists_and_cancels_a_timer_and_patches_and_runs_a_workflow(string transport)
    {
        string[] granted = [(await Api.SaveAsync(Flow.Manual())).Id];
        var agent = await Server.MakeKeyAsync("agent", new { workflows = granted, editableWorkflows = granted });
        string[]? command = transport == "stdio" ? ["dotnet", Program, "mcp"] : null;
        var client = Services.InRepository("tests", "Wakeline.EndToEnd.Tests", "Peers", "mcp-client.js");
        await Programs.RunAsync(
            Programs.Piped(["node", client]),
            JsonSerializer.Serialize(new { url = Server.Url, key = agent.Secret, command, workflowId = granted[0] }));

        Assert.Single(await Api.ListAsync($"timers?owner={agent.Owner}&state=cancelled"));
        Assert.Single(await Api.ListAsync($"executions?workflowId={granted[0]}&status=success"));
    }

    [Theory]
    [InlineData("http")]
    [InlineData("stdio")]
    public async Task The_dotnet_client_speaks_the_revision_without_a_handshake(string transport)
    {
        IClientTransport way = transport == "http"
            ? new HttpClientTransport(new()
            {
                Endpoint = new Uri(Server.Url, "mcp"),
                AdditionalHeaders = new Dictionary<string, string> { ["Authorization"] = $"Bearer {TestServer.Key}" },
            })
            : new StdioClientTransport(new()
            {
                Command = "dotnet",
                Arguments = [Program, "mcp"],
                ShutdownTimeout = TimeSpan.Zero,
                EnvironmentVariables = new Dictionary<string, string?>
                {
                    ["WAKELINE_URL"] = Server.Url.AbsoluteUri,
                    ["WAKELINE_API_KEY"] = TestServer.Key,
                },
            });
        var modern = new McpClientOptions { ProtocolVersion = "2026-07-28", DiscoverProbeTimeout = Patience };
        await using var client = await McpClient.CreateAsync(way, modern);

        Assert.Equal(("2026-07-28", 14), (client.NegotiatedProtocolVersion, (await client.ListToolsAsync()).Count));
        var arguments = new Dictionary<string, object?> { ["channel"] = Channel, ["command"] = "x" };
        var sent = await client.CallToolAsync("send_command", arguments);
        Assert.Equal((await Api.ClaimOneAsync(Channel)).Id, sent.StructuredContent?.GetProperty("id").GetString());
    }

    [Fact]
    public async Task The_bridge_answers_in_the_protocol_when_the_server_is_down_or_refuses_the_key()
    {
        var down = await BridgeAsync(new Uri($"http://127.0.0.1:{Ports.FindFree()}"), "key", "nonsense", "", Ping(7));
        Assert.Equal(-32700, down[0].Number("error.code"));
        Assert.Equal(7, down[1].Number("id"));
        Assert.Contains("Run \"wakeline up\"", down[1].Text("error.message"));

        var refused = Assert.Single(await BridgeAsync(Server.Url, "wrong", Ping(1)));
        Assert.Contains("has been revoked. Check WAKELINE_API_KEY.", refused.Text("error.message"));
    }

    [Fact]
    public async Task The_bridge_drops_a_cancelled_call_and_answers_the_others()
    {
        var claim = McpApi.Request(
            "tools/call", new { name = "claim_commands", arguments = new { channel = Channel, waitSeconds = 50 } });
        const string Cancel = """{"jsonrpc": "2.0", "method": "notifications/cancelled", "params": {"requestId": 1}}""";
        var replies = await BridgeAsync(Server.Url, TestServer.Key, JsonSerializer.Serialize(claim), Ping(2), Cancel);
        Assert.Equal(2, Assert.Single(replies).Number("id"));
    }

    private static string Ping(int id) => $$"""{"jsonrpc": "2.0", "id": {{id}}, "method": "ping"}""";

    private static async Task<JsonNode[]> BridgeAsync(Uri url, string key, params string[] lines)
    {
        await using var output = new StringWriter();
        using var bridge = new McpBridge(url, key, TextWriter.Synchronized(output));
        await bridge.RunAsync(new StringReader(string.Join('\n', lines)), CancellationToken.None);
        var written = $"{output}".Split('\n', StringSplitOptions.RemoveEmptyEntries);
        return [.. written.Select(line => JsonNode.Parse(line)!)];
    }
}
