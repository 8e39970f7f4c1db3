namespace Wakeline.EndToEnd.Tests.Mcp;

public class WorkToolTests(Services services) : OnSharedServer(services)
{
    [Fact]
    public async Task An_agent_hands_work_to_a_worker_and_gets_its_result()
    {
        var (agent, worker) = (await OnChannelAsync("agent"), await OnChannelAsync("worker"));
        const string Call = """
            {"jsonrpc": "2.0", "id": 1, "method": "tools/call", "params": {"name": "send_command",
             "arguments": {"channel": "CHANNEL", "command": {"é<": 1.10}, "idempotencyKey": "once"}}}
            """;
        async Task<JsonNode> SendAsync() =>
            (await agent.PostAsync("/mcp", Call.Replace("CHANNEL", Channel))).Is(200)["result"]!["structuredContent"]!;

        var sent = await SendAsync();
        Assert.Contains($"get_result with the id \"{sent.Id}\"", sent.Text("next"));
        Assert.Equal(sent.Id, (await SendAsync()).Id);

        var claimed = Assert.Single((await worker.ToolAsync("claim_commands", new { max = 5 })).Data);
        Assert.Equal("""{"é<": 1.10}""", claimed.Text("command"));
        var leaseToken = claimed.Text("leaseToken");
        var result = new { id = claimed.Id, leaseToken, result = new { n = 1 }, error = "" };
        await worker.ToolAsync("complete_command", result);
        await worker.ToolFailsAsync("complete_command", result, "already ended as completed");

        Assert.Equal(1, (await agent.ToolAsync("get_result", new { id = sent.Id })).Number("result.n"));
        await (await OnChannelAsync("agent")).ToolFailsAsync("get_result", new { id = sent.Id }, "There is no command");
    }

    [Fact]
    public async Task A_command_can_be_failed_with_a_reason()
    {
        var sent = await Api.ToolAsync("send_command", new { channel = Channel, command = "x" });
        var (id, leaseToken) = (sent.Id, (await Api.ClaimOneAsync(Channel)).Text("leaseToken"));
        await Api.ToolFailsAsync("complete_command", new { id, leaseToken, result = 1, error = "No." }, "Choose one");
        Assert.Equal("error", (await Api.ToolAsync("complete_command", new { id, leaseToken, error = "No." })).State);
        Assert.Equal("No.", (await Api.ToolAsync("get_result", new { id })).Text("result.error"));
    }

    [Fact]
    public async Task An_error_that_is_false_does_not_fail_the_command()
    {
        var sent = await Api.SendCommandAsync(Channel, "x");
        var (id, leaseToken) = (sent.Id, (await Api.ClaimOneAsync(Channel)).Text("leaseToken"));
        var done = await Api.ToolAsync("complete_command", new { id, leaseToken, error = false });
        Assert.Equal("completed", done.State);
    }

    [Fact]
    public async Task Grants_and_the_guard_hold_for_tools()
    {
        var agent = await OnChannelAsync("agent");
        await agent.ToolFailsAsync("send_command", new { channel = "other", command = "x" }, Channel);
        await agent.ToolFailsAsync("claim_commands", new { channel = "other" }, Channel);
        await agent.ToolFailsAsync("fan_out", new { target = Make.Channel("other"), items = "[1]" }, Channel);
        await agent.ToolFailsAsync("send_command", new { channel = Channel, command = "rm -rf /" }, "was blocked");

        string[] channels = ["a", "b.*"];
        var worker = await Server.MakeKeyAsync("worker", new { channels });
        await worker.Api.ToolFailsAsync("claim_commands", null, "Yours are: a, b.*");
    }

    [Fact]
    public async Task A_fan_out_gives_its_results_in_order_and_by_pages()
    {
        await using var receiver = await Receiver.EchoingAsync();
        string[] webhookHosts = [new Uri(receiver.Url).Authority];
        var agent = (await Server.MakeKeyAsync("agent", new { webhookHosts })).Api;
        var fanOut = await agent.ToolAsync(
            "fan_out", new { target = receiver.Target, items = Make.Numbers(52), join = 52, waitSeconds = 50 });
        Assert.Equal("completed", fanOut.State);

        var rest = await agent.ToolAsync("get_result", new { id = fanOut.Id, cursor = fanOut.Text("nextCursor") });
        var results = fanOut["results"]!.AsArray().Concat(rest["results"]!.AsArray());
        Assert.Equal(Make.Numbers(52), results.Select(child => child!.Number("result")));
        Assert.Null(rest["next"]);
        await (await OnChannelAsync("worker")).ToolFailsAsync("get_result", new { id = fanOut.Id }, "or fan-out");
    }

    [Fact]
    public async Task A_reader_gets_no_resume_URL_from_a_tool()
    {
        var flow = Flow.Manual().Code("Tell", "return {url: $execution.resumeUrl};");
        await Api.SaveAsync(flow);
        var reader = await Server.MakeKeyAsync("readOnly");
        var seen = await reader.Api.ToolAsync("get_result", new { id = (await Api.RunAsync(flow)).Number("id") });
        Assert.EndsWith("/***'}]", seen.Output);
    }

    [Fact]
    public async Task A_result_too_deep_for_the_protocol_comes_as_text_alone()
    {
        var sent = await Api.SendCommandAsync(Channel, "x");
        var deep = new string('[', 100) + new string(']', 100);
        var token = (await Api.ClaimOneAsync(Channel)).Text("leaseToken");
        await Api.PostAsync($"commands/{sent.Id}/result", $$"""{"leaseToken": "{{token}}", "result": {{deep}}}""");

        var answer = await Api.RpcAsync("tools/call", new { name = "get_result", arguments = new { id = sent.Id } });
        Assert.Null(answer["result"]!["structuredContent"]);
        Assert.Contains(deep, answer["result"]!["content"]![0]!.Text("text"));
    }

    private async Task<Api> OnChannelAsync(string scope) =>
        (await Server.MakeKeyAsync(scope, new { channels = new[] { Channel } })).Api;
}
