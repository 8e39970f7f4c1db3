using Microsoft.AspNetCore.Http;
using Wakeline.Cli.Emulators;
using Wakeline.Nodes.Tests;
using static Wakeline.EndToEnd.Tests.Agents.AgentFlows;
using static Wakeline.Nodes.Tests.ModelReply;

namespace Wakeline.EndToEnd.Tests.Agents;

public class AgentRecoveryTests(Services services) : OnSharedServer(services)
{
    [Fact]
    public async Task After_kill_9_no_finished_turn_or_call_is_repeated_and_the_open_call_keeps_its_key()
    {
        var never = new TaskCompletionSource<IResult>();
        await using var outside = await Receiver.StartAsync(request =>
            request.Number == 2 ? never.Task : Task.FromResult(Results.Json(new { })));
        await using var model = await ScriptedModel.StartAsync(request =>
            request.ToolResults.Count == 0 ? Call("Act") : $"did {request.Prompt}");
        var database = await Services.CreateDatabaseAsync();
        await using var own = new Emulators(postgres: database.Url);
        await own.Backing.StartAsync(CancellationToken.None);
        var (data, port) = (Directory.CreateTempSubdirectory("wakeline-test-"), Ports.FindFree());
        var api = new Api(new Uri($"http://127.0.0.1:{port}"), TestServer.Key);
        string[] backing = ["--postgres", database.Url, "--storage", own.Backing.Storage];
        Shell Up() => new(null, ["up", "--data", data.FullName, "--port", $"{port}", .. backing]);

        await using var first = Up();
        await first.PrintsAsync("Press Ctrl-C");
        var flow = (await api.AgentOnAsync(model)).WithMemory("memoryBufferWindow")
            .Attach("Agent", "ai_tool", "Act", "httpRequestTool", 4.2, new { method = "POST", url = outside.Url });
        object[] items = [new { chatInput = "a", sessionId = "s" }, new { chatInput = "b", sessionId = "s" }];
        var run = await api.StartAsync(await api.PublishAsync(flow), items);
        await outside.GotAsync(2);
        await first.SignalAsync("KILL");
        await database.TakeOverAsync(run);

        await using var second = Up();
        await second.PrintsAsync("Press Ctrl-C");
        Assert.Equal("[{'output':'did a'},{'output':'did b'}]", (await api.EndedAsync(run)).Output);
        Assert.Equal(["a", "a", "b", "b"], model.Requests.Select(request => request.Prompt));
        Assert.Contains(("assistant", "did a"), model.Requests[3].Messages);
        var keys = Array.ConvertAll(outside.Requests, request => request.Headers["idempotency-key"]);
        Assert.Equal((3, keys[1], 2), (keys.Length, keys[2], keys.Distinct().Count()));
        Assert.Equal(2, await database.ScalarAsync<long>("SELECT count(*) FROM wakeline_exchanges"));
        never.SetResult(Results.Empty);
        data.Delete(recursive: true);
    }

    [Fact]
    public async Task Nested_agent_holds_nothing_while_its_tool_waits_for_days_and_its_tokens_are_recorded()
    {
        await using var model = await ScriptedModel.StartAsync(request => (request.Prompt, request.ToolResults) switch
        {
            ("outer", []) => Call("Helper"),
            (_, []) => Call("Ask", "{input: 'May I?'}"),
            (_, var results) => results[0].Contains("May I?") ? "granted" : results[0],
        });
        var child = await Api.PublishAsync(Flow.Called().Sleep("Wait", 3, "days"));
        var flow = (await Api.AgentOnAsync(model))
            .Attach("Agent", "ai_tool", "Helper", $"{Ai}agentTool", 3, new { text = "inner" })
            .WithModel("Helper", await Api.UsingAsync("openAiApi", model.Credential))
            .Attach("Helper", "ai_tool", "Ask", $"{Ai}toolWorkflow", 2.2, new { workflowId = child.Id });

        var run = await Api.StartAsync(await Api.PublishAsync(flow), new { chatInput = "outer" });
        var asking = Assert.Single(await Api.ExecutionsAsync(child, "waiting", 1));
        await Api.WaitingAsync(run);
        await Database.ExecuteAsync(
            $"UPDATE wakeline_executions SET wait_till = now(), due_at = now() WHERE id = {asking.Id}");

        Assert.Contains("granted", (await Api.EndedAsync(run)).Output);
        Assert.Equal(["outer", "inner", "inner", "outer"], model.Requests.Select(request => request.Prompt));
        var runs = (await Api.ReadAsync($"executions/{run.Id}?includeData=true"))["data"]!["resultData"]!["runData"]!;
        var turns = runs["Helper model"]!.AsArray().Select(turn => turn!["data"]!["ai_languageModel"]![0]![0]!);
        Assert.Equal([15, 15], turns.Select(turn => turn.Number("json.tokenUsage.totalTokens")));
        Assert.Equal("May I?", runs["Ask"]![0]!["inputOverride"]!["ai_tool"]![0]![0]!.Text("json.input"));
    }

    [Fact]
    public async Task Workflow_tool_that_names_no_workflow_is_an_error_that_the_model_hears()
    {
        await using var model = await ScriptedModel.StartAsync(Call("Ask"), "Never mind.");
        var flow = (await Api.AgentOnAsync(model))
            .Attach("Agent", "ai_tool", "Ask", $"{Ai}toolWorkflow", 2.2, new { workflowId = "missing" });

        var run = await Api.RunAsync(await Api.PublishAsync(flow), new { chatInput = "Go" });

        Assert.Equal("[{'output':'Never mind.'}]", run.Output);
        Assert.Matches("error.*missing", Assert.Single(model.Requests[1].ToolResults));
    }
}
