using Wakeline.Cli.Emulators;
using Wakeline.Nodes.Tests;

namespace Wakeline.EndToEnd.Tests.Agents;

/// <summary>Agents that set timers for themselves. Only the model is scripted.</summary>
public class WakingTests(Services services) : OnSharedServer(services)
{
    private const string Ai = "@n8n/n8n-nodes-langchain";

    [Fact]
    public async Task The_manuals_agent_is_woken_after_kill_9_with_its_prompt_and_its_memory()
    {
        await using var model = await ScriptedModel.StartAsync(
            ModelReply.Call("set_timer", "{name: 'tea', prompt: 'Tell Ann to pour the oolong.', interval: 3600}"),
            "I will.",
            "Ann, your oolong is ready.");
        var database = await Services.CreateDatabaseAsync();
        var (data, port) = (Directory.CreateTempSubdirectory("wakeline-test-"), Ports.FindFree());
        var api = new Api(new Uri($"http://127.0.0.1:{port}"), TestServer.Key);
        await using var own = new Emulators(postgres: database.Url);
        await own.Backing.StartAsync(CancellationToken.None);
        string[] backing = ["--postgres", database.Url, "--storage", own.Backing.Storage];
        Shell Up() => new(null, ["up", "--data", data.FullName, "--port", $"{port}", .. backing]);
        async Task<JsonNode> ChatAsync(object message) =>
            (await api.PostAsync("/webhook/reminders/chat", message)).Is(200);

        await using var first = Up();
        await first.PrintsAsync("Press Ctrl-C");
        var credential = new { name = "Model", type = "openAiApi", data = model.Credential };
        (await api.PostAsync("credentials", credential)).Is(200);
        var example = await File.ReadAllTextAsync(Services.InRepository("docs", "examples", "reminders.json"));
        (await api.PostAsync("workflows", example)).Is(200);
        (await api.PostAsync("workflows/reminders/activate")).Is(200);
        var answer = await ChatAsync(new { sessionId = "ann", chatInput = "I am Ann. Remind me of my tea." });
        Assert.Equal("I will.", answer.Text("output"));
        Assert.Contains("nextFirings", Assert.Single(model.Requests[1].ToolResults));
        await first.SignalAsync("KILL");
        await first.ExitCodeAsync();

        // The hour passes while no server runs.
        await database.ExecuteAsync("UPDATE wakeline_timers SET next_at = next_at - interval '1 hour'");
        await using var second = Up();
        await second.PrintsAsync("Press Ctrl-C");
        await api.ExecutionsAsync(new Flow { Id = "reminders" }, "success", 2);

        Assert.Equal(3, model.Requests.Count);
        var woken = model.Requests[2];
        Assert.Matches("(?s)^Your timer \"tea\".*\nTell Ann to pour the oolong.$", woken.Prompt);
        Assert.Equal(
            [("user", "I am Ann. Remind me of my tea."), ("assistant", "I will."), ("user", woken.Prompt)],
            woken.Messages.Skip(1));
        var history = await ChatAsync(new { action = "loadPreviousSession", sessionId = "ann" });
        Assert.Equal("Ann, your oolong is ready.", history.Data[3].Text("kwargs.content"));
        Assert.Empty((await ChatAsync(new { action = "loadPreviousSession", sessionId = "bob" })).Data);
        data.Delete(recursive: true);
    }

    [Fact]
    public async Task The_built_in_workflow_wakes_its_caller_through_the_workflow_tool()
    {
        await using var model = await ScriptedModel.StartAsync(
            ModelReply.Call("Timer", "{interval: 3600, name: 'mail', prompt: 'Look in the inbox.'}")
                .And("Timer", "{interval: 3600, name: 'bins', prompt: 'Put them out.'}"),
            "Later.",
            "Looked.");
        var credential = new { id = Make.Name(), name = "Model", type = "openAiApi", data = model.Credential };
        (await Api.PostAsync("credentials", credential)).Is(200);
        var inputs = new Dictionary<string, string>
        {
            ["interval"] = "={{ $fromAI('interval', '', 'number') }}",
            ["timer name"] = "={{ $fromAI('name') }}",
            ["workflow id"] = "={{ $workflow.id }}",
            ["prompt"] = "={{ $fromAI('prompt') }}",
        };
        var flow = await Api.PublishAsync(Flow.Called()
            .Then("Agent", $"{Ai}.agent", 2.2, new { promptType = "define", text = "={{ $json.body.text }}" })
            .Attach("Agent", "ai_languageModel", "Model", $"{Ai}.lmChatOpenAi", 1.2, null, new
            {
                credentials = new { openAiApi = new { credential.id } },
            })
            .Attach("Agent", "ai_memory", "Memory", $"{Ai}.memoryBufferWindow", 1.3, new
            {
                sessionIdType = "customKey",
                sessionKey = "={{ $json.body.sessionId }}",
            })
            .Attach("Agent", "ai_tool", "Timer", $"{Ai}.toolWorkflow", 2.2, new
            {
                workflowId = new { __rl = true, mode = "list", value = "wakeline.timer" },
                workflowInputs = new { mappingMode = "defineBelow", value = inputs },
            }));

        var asked = await Api.RunAsync(flow, new { body = new { text = "Mind the house.", sessionId = "ann" } });
        Assert.Equal("[{'output':'Later.'}]", asked.Output);
        var timers = model.Requests[1].ToolResults.Select(result => JsonNode.Parse(result)![0]!).ToList();
        Assert.Equal(["mail", "bins"], timers.Select(timer => timer.Text("name")));
        (await Api.PostAsync($"timers/{timers[0].Id}/fire")).Is(200);

        // The two runs of the built-in workflow count as the caller's.
        var runs = await Api.ExecutionsAsync(flow, "success", 4);
        var woken = await Api.ReadAsync($"executions/{runs[3].Id}?includeData=true");
        var body = woken["data"]!["resultData"]!["runData"]!["Start"]![0]!["data"]!["main"]![0]![0]!["json"]!["body"]!;
        Assert.Equal(
            ("mail", flow.Id, "Look in the inbox."),
            (body.Text("timer name"), body.Text("workflow"), body.Text("prompt")));
        Assert.Equal(
            ["Mind the house.", "Later.", body.Text("text")], model.Requests[2].Messages.Select(one => one.Text));
    }

    [Theory]
    [InlineData("=", "=", "=", "3600")]
    [InlineData("={{ $fromAI('interval') }}", "={{ $fromAI('timer_name') }}", "={{ $fromAI('prompt') }}", "3600")]
    [InlineData("={{ $fromAI('interval', '', 'number') }}", "tea", "={{ $fromAI('prompt') }}", "'3600'")]
    public async Task The_built_in_workflow_takes_its_inputs_however_they_are_typed(
        string interval, string name, string prompt, string given)
    {
        await using var model = await ScriptedModel.StartAsync(
            ModelReply.Call("Timer", $"{{interval: {given}, 'timer name': 'tea', prompt: 'Pour.'}}"), "Later.");
        var value = new Dictionary<string, string>
        {
            ["interval"] = interval,
            ["timer name"] = name,
            ["workflow id"] = "=",
            ["prompt"] = prompt,
        };
        var schema = value.Keys.Select(id => new { id, type = id == "interval" ? "number" : "string" });
        var flow = (await Api.AgentOnAsync(model)).Attach("Agent", "ai_tool", "Timer", $"{Ai}.toolWorkflow", 2.2, new
        {
            workflowId = new { __rl = true, mode = "list", value = "wakeline.timer" },
            workflowInputs = new { mappingMode = "defineBelow", value, schema, attemptToConvertTypes = false },
        });

        await Api.RunAsync(await Api.PublishAsync(flow), new { chatInput = "Remind me." });

        var told = Assert.Single(model.Requests[1].ToolResults);
        Assert.Contains("nextFirings", told);
        var timer = await Api.ReadAsync($"timers/{JsonNode.Parse(told)![0]!.Id}");
        Assert.Equal(
            ("tea", "Pour.", "sleeping", flow.Id),
            (timer.Text("name"), timer.Text("prompt"), timer.Text("state"), timer.Text("target.workflowId")));
    }

    [Theory]
    [InlineData("wakeline.timerTool", 1, "=user-{{ $json.user }}")]
    [InlineData($"{Ai}.toolWorkflow", 2.2, "=user-{{ $('Start').item.json.user.toLowerCase() }}")]
    public async Task An_agent_is_woken_once_it_has_answered_and_in_the_same_session_whatever_its_key_is_made_of(
        string tool, double version, string sessionKey)
    {
        var mayAnswer = new TaskCompletionSource();
        await using var model = await ScriptedModel.StartAsync(async (request, gone) =>
        {
            await (request.ToolResults.Count == 0 ? Task.CompletedTask : mayAnswer.Task.WaitAsync(gone));
            return request.Prompt != "Remind me." ? "Now."
                : request.ToolResults.Count == 0 ? ModelReply.Call("Timer", "{interval: 0}")
                : "Later.";
        });
        object parameters = version == 1
            ? new { interval = "={{ $fromAI('interval') }}" }
            : new { workflowId = "wakeline.timer" };
        var flow = await Api.PublishAsync((await Api.AgentOnAsync(model))
            .WithMemory("memoryBufferWindow", new { sessionIdType = "customKey", sessionKey })
            .Attach("Agent", "ai_tool", "Timer", tool, version, parameters)
            .From(null).Then("Leads nowhere", "executeWorkflowTrigger", 1.1));

        await Api.StartAsync(flow, new { chatInput = "Remind me.", user = "ann" });
        await EventuallyAsync(async () => Assert.Equal(1, await Database.ScalarAsync<long>(
            $"""
            SELECT count(*) FROM n8n_postgresql_event_channel
            WHERE target->>'workflowId' = '{flow.Id}' AND last_error::text LIKE '%agent_busy%'
            """)));
        mayAnswer.SetResult();

        await EventuallyAsync(() => Assert.Equal(3, model.Requests.Count));
        Assert.Equal([("user", "Remind me."), ("assistant", "Later.")], model.Requests[2].Messages.SkipLast(1));
    }
}
