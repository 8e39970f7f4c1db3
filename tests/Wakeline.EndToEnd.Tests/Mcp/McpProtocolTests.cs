namespace Wakeline.EndToEnd.Tests.Mcp;

public class McpProtocolTests(Services services) : OnSharedServer(services)
{
    private const string ForAll = "describe_node get_result";
    private const string ForReaders = "check_workflow get_workflow list_timers list_workflows";
    private const string ForWorkers = "claim_commands complete_command";
    private const string ForAgents = "cancel_timer fan_out patch_workflow run_workflow send_command set_timer";
    private const string Everything = $"{ForAll} {ForReaders} {ForWorkers} {ForAgents}";

    [Theory]
    [InlineData("admin", Everything)]
    [InlineData("agent", Everything)]
    [InlineData("readOnly", $"{ForAll} {ForReaders}")]
    [InlineData("worker", $"{ForAll} {ForWorkers}")]
    [InlineData(null, "")]
    public async Task Every_tool_is_listed_for_and_open_to_exactly_its_scopes(string? scope, string tools)
    {
        string[] granted = [Channel];
        object? grants = scope switch
        {
            "worker" => new { channels = granted },
            "agent" => new { workflows = granted, editableWorkflows = granted },
            _ => null,
        };
        var api = scope is null ? new Api(Server.Url, "") : (await Server.MakeKeyAsync(scope, grants)).Api;
        var open = new List<string>();
        foreach (var name in (await Api.ToolsAsync()).Select(tool => tool.Text("name")))
        {
            if (scope is null)
            {
                var refused = await api.PostAsync("/mcp", McpApi.Request("tools/call", new { name }));
                refused.IsProblem(401, "unauthorized");
                continue;
            }

            var code = (await api.TryToolAsync(name, new { nonsense = 1 })).Reply.Text("code");
            if (code != "forbidden")
            {
                Assert.Equal("unknown_field", code);
                open.Add(name);
            }
        }

        var listed = scope is null ? [] : await api.ToolsAsync();
        Assert.Equal(tools.Split(' ', StringSplitOptions.RemoveEmptyEntries).Order(), open.Order());
        Assert.Equal(open, listed.Select(tool => tool.Text("name")));
    }

    [Fact]
    public async Task An_agent_without_workflows_is_not_offered_their_tools()
    {
        var names = (await (await Server.MakeKeyAsync("agent")).Api.ToolsAsync()).Select(tool => tool.Text("name"));
        Assert.Equal(["check_workflow"], names.Where(name => name.Contains("workflow")));
    }

    [Fact]
    public async Task Every_argument_is_described_and_readers_are_offered_only_tools_that_read()
    {
        var arguments = (await Api.ToolsAsync()).SelectMany(tool => tool["inputSchema"]!["properties"]!.AsObject());
        Assert.All(arguments, argument => Assert.EndsWith(".", argument.Value!.Text("description")));
        var reader = await Server.MakeKeyAsync("readOnly");
        Assert.All(await reader.Api.ToolsAsync(), tool => Assert.Equal("true", tool.Text("annotations.readOnlyHint")));
    }

    [Theory]
    [InlineData("2024-11-05", "2024-11-05")]
    [InlineData("2025-06-18", "2025-06-18")]
    [InlineData("1999-01-01", "2025-11-25")]
    public async Task The_handshake_agrees_on_a_revision_and_opens_no_session(string asked, string agreed)
    {
        var clientInfo = new { name = "a", version = "1" };
        var hello = new { protocolVersion = asked, capabilities = new { }, clientInfo };
        var answer = await Api.PostAsync("/mcp", McpApi.Request("initialize", hello));
        Assert.Equal(agreed, answer.Is(200).Text("result.protocolVersion"));
        Assert.NotNull(answer.Json["result"]!["capabilities"]!["tools"]);
        Assert.False(answer.Headers.Contains("Mcp-Session-Id"));

        var accepted = await Api.PostAsync("/mcp", new { jsonrpc = "2.0", method = "notifications/initialized" });
        Assert.Equal((202, ""), (accepted.Status, accepted.Text));
    }

    [Theory]
    [InlineData("GET")]
    [InlineData("DELETE")]
    public async Task There_is_no_stream_to_open_or_session_to_end(string method) =>
        (await Api.SendAsync(method, "/mcp")).Is(405);

    [Theory]
    [InlineData("Origin", "http://localhost:6274", 200, null)]
    [InlineData("Origin", "https://pages.example.test", 403, -32600)]
    [InlineData("Origin", "null", 403, -32600)]
    [InlineData("MCP-Protocol-Version", "2025-06-18", 200, null)]
    [InlineData("MCP-Protocol-Version", "1999-01-01", 400, -32022)]
    [InlineData("MCP-Protocol-Version", "2026-07-28", 400, -32020)]
    [InlineData("Mcp-Method", "tools/call", 400, -32020)]
    public async Task Headers_are_checked_as_the_protocol_asks(string name, string value, int status, int? code)
    {
        var answer = (await Api.SendAsync("POST", "/mcp", McpApi.Request("tools/list"), (name, value))).Is(status);
        Assert.Equal(code, answer["error"]?.Number("code"));
    }

    [Theory]
    [InlineData("{", 400, -32700)]
    [InlineData("", 400, -32600)]
    [InlineData("null", 400, -32600)]
    [InlineData("""[{"jsonrpc": "2.0", "id": 1, "method": "ping"}]""", 400, -32600)]
    [InlineData("""{"jsonrpc": "2.0", "id": {}, "method": "ping"}""", 400, -32600)]
    [InlineData("""{"jsonrpc": "2.0", "id": 1.5, "method": 7}""", 400, -32600)]
    [InlineData("""{"jsonrpc": "2.0", "id": 1, "method": "ping", "params": {"a": 1, "a": 2}}""", 400, -32600)]
    [InlineData("""{"jsonrpc": "2.0", "id": 1, "method": "brew"}""", 200, -32601)]
    [InlineData("""{"jsonrpc": "2.0", "id": 1, "method": "tools/call"}""", 400, -32602)]
    [InlineData("""{"jsonrpc": "2.0", "id": 1, "method": "tools/call", "params": []}""", 400, -32602)]
    [InlineData("""{"jsonrpc": "2.0", "id": 1, "method": "tools/call", "params": {"name": "brew"}}""", 200, -32602)]
    public async Task A_malformed_message_gets_an_error_of_the_protocol(string body, int status, int code) =>
        Assert.Equal(code, (await Api.PostAsync("/mcp", body)).Is(status).Number("error.code"));
}
