namespace Wakeline.EndToEnd.Tests.Mcp;

/// <summary>MCP as plain HTTP.</summary>
internal static class McpApi
{
    public static object Request(string method, object? parameters = null) =>
        new { jsonrpc = "2.0", id = 1, method, @params = parameters ?? new { } };

    extension(Api api)
    {
        public async Task<JsonNode> RpcAsync(string method, object? parameters = null) =>
            (await api.PostAsync("/mcp", Request(method, parameters))).Is(200);

        public async Task<JsonNode[]> ToolsAsync() =>
            [.. (await api.RpcAsync("tools/list"))["result"]!["tools"]!.AsArray().Select(tool => tool!)];

        /// <summary>Arguments that are text are read as JSON.</summary>
        public async Task<(bool IsError, JsonNode Reply)> TryToolAsync(string name, object? arguments = null)
        {
            var given = arguments is string text ? JsonNode.Parse(text) : arguments;
            var answer = await api.RpcAsync("tools/call", new { name, arguments = given });
            var isError = bool.Parse(answer.Text("result.isError"));
            return (isError, JsonNode.Parse(answer["result"]!["content"]![0]!.Text("text"))!);
        }

        public async Task<JsonNode> ToolAsync(string name, object? arguments = null)
        {
            var (isError, reply) = await api.TryToolAsync(name, arguments);
            Assert.False(isError, reply.ToJsonString());
            return reply;
        }

        /// <summary>Checks that the call fails with a message that has the words.</summary>
        public async Task<JsonNode> ToolFailsAsync(string name, object? arguments, string words)
        {
            var (isError, reply) = await api.TryToolAsync(name, arguments);
            Assert.True(isError, reply.ToJsonString());
            Assert.Contains(words, reply.Text("error"));
            return reply;
        }
    }
}
