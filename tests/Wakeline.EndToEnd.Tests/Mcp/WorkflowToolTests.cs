namespace Wakeline.EndToEnd.Tests.Mcp;

public class WorkflowToolTests(Services services) : OnSharedServer(services)
{
    [Fact]
    public async Task An_agent_finds_and_reads_only_the_workflows_that_it_was_granted()
    {
        var (own, other) = (Flow.Manual().Sleep("Nap", 1, "hours"), Flow.Manual());
        await Task.WhenAll(Api.SaveAsync(own), Api.SaveAsync(other));
        var agent = (await Server.MakeKeyAsync("agent", new { workflows = new[] { own.Id } })).Api;

        var listed = Assert.Single((await agent.ToolAsync("list_workflows")).Data);
        Assert.Equal((own.Id, "true", "false"), (listed.Id, listed.Text("mayRun"), listed.Text("mayPatch")));
        Assert.Equal(2, (await agent.ToolAsync("get_workflow", new { id = own.Id }))["nodes"]!.AsArray().Count);
        foreach (var tool in new[] { "get_workflow", "check_workflow", "run_workflow" })
        {
            await agent.ToolFailsAsync(tool, new { workflowId = other.Id }, $"Its workflows are: {own.Id}");
        }

        await agent.ToolFailsAsync("patch_workflow", new { workflowId = own.Id, ops = "[]" }, "no editableWorkflows");
        await Api.ToolFailsAsync("get_workflow", new { workflowId = Channel }, "list_workflows shows the ids");

        var execution = await agent.ToolAsync("run_workflow", new { workflowId = own.Id, waitSeconds = 0 });
        Assert.Contains("get_result", execution.Text("next"));
        await Api.WaitingAsync(execution);
        Assert.Equal("waiting", (await agent.ToolAsync("get_result", new { id = execution.Id })).Text("status"));
    }

    [Fact]
    public async Task A_workflow_is_checked_by_its_id_or_as_it_is_given()
    {
        var good = await Api.SaveAsync(Flow.Manual());
        Assert.Equal("true", (await Api.ToolAsync("check_workflow", new { workflowId = good.Id })).Text("runnable"));

        var bad = Flow.Manual().Then("Brew", "teapot", 1).ToJson();
        var verdict = await Api.ToolAsync("check_workflow", new { workflow = bad.ToJsonString() });
        Assert.Equal(("false", "Brew"), (verdict.Text("runnable"), verdict["problems"]![0]!.Text("node")));
        await Api.ToolFailsAsync("check_workflow", null, "is needed");
        await Api.ToolFailsAsync("check_workflow", new { workflow = new { nodes = 1 } }, "cannot be read");
    }

    [Fact]
    public async Task A_patch_shows_its_changes_and_problems_and_names_the_operation_that_fails()
    {
        var saved = await Api.SaveAsync(Flow.Manual());
        const string Ops = """
            [{"type": "addNode", "node": {"name": "Call", "type": "n8n-nodes-base.httpRequest", "typeVersion": 4.2},
              "nodeId": null, "tag": "", "value": null},
             {"type": "setParam", "node_id": "Call", "paramPath": "jsonBody", "value": null},
             {"type": "connect", "from": {"nodeId": "Start", "outputIndex": "0"}, "to": {"nodeId": "Call"}}]
            """;
        var preview = await Api.ToolAsync("patch_workflow", new { workflowId = saved.Id, ops = Ops, dryRun = "true" });
        Assert.Equal(("false", saved.Text("versionId")), (preview.Text("saved"), preview.Text("versionId")));
        Assert.Equal(2, preview["changes"]!.AsArray().Count);

        var patched = await Api.ToolAsync("patch_workflow", new { workflowId = saved.Id, ops = Ops });
        Assert.Equal((await Api.ReadAsync($"workflows/{saved.Id}")).Text("versionId"), patched.Text("versionId"));
        Assert.Equal(("false", "url"), (patched.Text("runnable"), patched["problems"]![0]!.Text("parameter")));

        var failure = await Api.ToolFailsAsync("patch_workflow", new { workflowId = saved.Id, ops = Ops }, "Call");
        Assert.Equal((0, "addNode"), (failure.Number("opIndex"), failure.Text("opType")));
    }

    [Fact]
    public async Task Every_listed_node_can_be_described_in_each_of_its_versions()
    {
        var types = (await Api.ToolAsync("describe_node")).Data.Select(node => node.Text("type")).ToArray();
        Assert.Contains("n8n-nodes-base.set", types);
        foreach (var type in types)
        {
            foreach (var version in (await Api.ToolAsync("describe_node", new { type }))["versions"]!.AsArray())
            {
                var node = await Api.ToolAsync("describe_node", new { type, version });
                Assert.Equal((type, $"{version}"), (node.Text("type"), node.Text("typeVersion")));
                Assert.DoesNotContain("@version", node.ToJsonString());
            }
        }
    }

    [Fact]
    public async Task A_description_is_narrowed_by_the_values_chosen()
    {
        static JsonNode? Find(JsonNode node, string name) =>
            node["parameters"]!.AsArray().FirstOrDefault(parameter => parameter!.Text("name") == name);

        var whole = await Api.ToolAsync("describe_node", new { type = "HTTP Request" });
        Assert.Contains("sendBody is true", Find(whole, "jsonBody")!.Text("when"));
        Assert.Contains("POST", Find(whole, "method")!["choices"]!.AsArray().Select(choice => $"{choice}"));
        var parameters = new { sendBody = false };
        var narrow = await Api.ToolAsync("describe_node", new { type = "httpRequest", parameters });
        Assert.Null(Find(narrow, "jsonBody"));
        Assert.Equal("true", Find(narrow, "url")!.Text("required"));
    }

    [Fact]
    public async Task Nodes_are_searched_and_a_near_miss_is_corrected()
    {
        var found = await Api.ToolAsync("describe_node", new { search = "send email" });
        Assert.Equal("n8n-nodes-base.emailSend", found.Data[0].Text("type"));
        await Api.ToolFailsAsync(
            "describe_node", new { type = "n8n-nodes-base.httpReqest" }, "nearest are: n8n-nodes-base.httpRequest");
        await Api.ToolFailsAsync("describe_node", new { type = "code", version = 9 }, "must be one of 1, 2");
    }
}
