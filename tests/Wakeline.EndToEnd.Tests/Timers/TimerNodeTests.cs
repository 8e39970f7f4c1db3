namespace Wakeline.EndToEnd.Tests.Timers;

public class TimerNodeTests(Services services) : OnSharedServer(services)
{
    private const string Timer = "wakeline.timer";

    [Fact]
    public async Task A_chat_is_woken_with_the_prompt_in_the_conversation_that_set_the_timer()
    {
        var (id, message) = (Make.Name(), new { sessionId = "ann", chatInput = "Pour." });
        var flow = await Api.PublishAsync(new Flow()
            .Then("Chat", "@n8n/n8n-nodes-langchain.chatTrigger", 1.1, new { @public = true }, new { webhookId = id })
            .If("Woken", "'timerId' in $json").Then("Heard", "noOp", 1)
            .From("Woken", 1)
            .Then("Set", Timer, 1, new { name = "tea", prompt = "={{ $json.chatInput }}", interval = 0 }));

        var reply = (await Api.PostAsync($"/webhook/{id}/chat", message)).Is(200);

        var woken = (await Api.EndedAsync((await Api.ExecutionsAsync(flow, "success", 2))[1]))["output"]![0]!;
        Assert.Equal((reply.Id, "ann"), (woken.Text("timerId"), woken.Text("sessionId")));
        Assert.Matches("(?s)^Your timer \"tea\".*Pour.$", woken.Text("chatInput"));
    }

    [Theory]
    [InlineData(false, "", "Called")]
    [InlineData(true, "", "Start")]
    [InlineData(true, "Called", "Called")]
    public async Task The_sub_workflow_trigger_is_woken_unless_it_serves_the_workflow_itself(
        bool callsItself, string trigger, string expected)
    {
        var flow = Flow.Hooked()
            .If("Woken", "'timerId' in $json").Code("At start", "return { at: 'Start' }")
            .From("Woken", 1).Then("Set", Timer, 1, new { interval = 0, options = new { trigger } })
            .From(null).Then("Called", "executeWorkflowTrigger", 1).Code("At called", "return { at: 'Called' }")
            .From(null).Call("Tool", new Flow { Id = callsItself ? "={{ $workflow.id }}" : "another" });
        await Api.PublishAsync(flow);

        (await Api.PostAsync($"/webhook/{flow.Id}")).Is(200);

        var woken = await Api.EndedAsync((await Api.ExecutionsAsync(flow, "success", 2))[1]);
        Assert.Equal($"[{{'at':'{expected}'}}]", woken.Output);
    }

    [Fact]
    public async Task Workflows_and_conversations_see_only_their_own_timers()
    {
        var (flow, other) = (await Api.PublishAsync(Desk()), await Api.PublishAsync(Desk()));
        await AskAsync(flow, new { op = "set", sessionId = "ann", name = "tea", prompt = "old", interval = 900 });
        await AskAsync(flow, new { op = "set", sessionId = "ann", name = "tea", prompt = "Ann's", interval = 900 });
        await AskAsync(flow, new { op = "set", sessionId = "bob", name = "tea", prompt = "Bob's", interval = 900 });

        var foreign = await AskAsync(other, new { op = "cancel", sessionId = "ann", name = "tea" });
        var outside = await AskAsync(flow, new { op = "cancel", name = "tea" });
        var bobs = await AskAsync(flow, new { op = "cancel", sessionId = "bob", name = "tea" });
        var anns = await AskAsync(flow, new { op = "list", sessionId = "ann" });

        Assert.Equal(["false", "false", "true"], new[] { foreign, outside, bobs }.Select(one => one.Text("cancelled")));
        Assert.Empty(bobs["timers"]!.AsArray());
        var left = Assert.Single(anns["timers"]!.AsArray())!;
        Assert.Equal("Ann's", left.Text("prompt"));

        (await Api.SendAsync("DELETE", $"workflows/{flow.Id}")).Is(200);
        Assert.Equal("cancelled", (await Api.ReadAsync($"timers/{left.Id}")).State);
    }

    [Fact]
    public async Task A_reply_has_the_time_and_the_next_firings_in_the_workflows_zone()
    {
        var flow = await Api.PublishAsync(Desk().With("timezone", "Asia/Tokyo"));

        // As a model sends it: with every argument, and nothing in those that it does not mean.
        var cron = await AskAsync(flow, new { op = "set", cron = "0 8 1 1 *", interval = 0, every = 0, at = "" });
        var at = await AskAsync(flow, new { op = "set", at = "2199-03-07T09:00" });
        var every = await AskAsync(flow, new { op = "set", every = 3600, maxFires = 2 });

        Assert.Equal(TimeSpan.FromHours(9), cron.Time("now").Offset);
        Assert.Equal(Enumerable.Repeat("-01-01T08:00:00.000+09:00", 3), Firings(cron).Select(time => time[4..]));
        Assert.Equal(["2199-03-07T09:00:00.000+09:00"], Firings(at));
        Assert.Equal(2, Firings(every).Length);
        Assert.Equal(3, (await AskAsync(flow, new { op = "list" }))["timers"]!.AsArray().Count);
    }

    [Fact]
    public async Task A_step_that_is_repeated_sets_no_second_timer()
    {
        var flow = await Api.PublishAsync(Flow.Manual().Then("Set", Timer, 1, new
        {
            name = "tea",
            at = "={{ $now.plus({ days: 1 }) }}",
        }));
        var owner = $"wakeline:agent:{flow.Id}";

        // The first holder is held up inside the step, loses the run, and then sets the timer all the same.
        JsonNode run;
        await using (await Database.HoldAsync(
            $"SELECT pg_advisory_xact_lock(hashtext('wakeline_timers'), hashtext('{owner}'))"))
        {
            run = await Api.StartAsync(flow);
            await EventuallyAsync(async () => Assert.Equal(1, await Database.ScalarAsync<long>(
                $"SELECT count(*) FROM pg_locks WHERE NOT granted AND objid = hashtext('{owner}')::oid")));
            await Database.TakeOverAsync(run);
        }

        var reply = (await Api.EndedAsync(run))["output"]![0]!;
        Assert.Equal(reply.Id, Assert.Single(await Api.ListAsync($"timers?owner={owner}")).Id);
        Assert.Empty(await Api.ListAsync($"timers?owner={owner}&state=cancelled"));
    }

    [Theory]
    [InlineData("""{"op": "set"}""", "Say when")]
    [InlineData("""{"op": "set", "interval": 5, "cron": "@daily"}""", "Choose one")]
    [InlineData("""{"op": "set", "interval": "soon"}""", "\"interval\" must be a number")]
    [InlineData("""{"op": "set", "interval": 5, "workflowId": "absent"}""", "no workflow \"absent\"")]
    [InlineData("""{"op": "set", "interval": 5, "trigger": "Absent"}""", "no such enabled trigger")]
    [InlineData("""{"op": "snooze"}""", "Use set, list or cancel")]
    public async Task A_mistake_is_named(string input, string words)
    {
        var run = await Api.RunAsync(await Api.PublishAsync(Desk()), JsonNode.Parse(input));

        Assert.Contains(words, run.Text("error"));
    }

    [Fact]
    public async Task Another_workflow_must_allow_the_caller_and_an_inactive_one_is_pointed_out()
    {
        var (flow, inactive) = (await Api.PublishAsync(Desk()), Flow.Called());
        var closed = await Api.PublishAsync(Flow.Called().With("callerPolicy", "none"));
        await Api.SaveAsync(inactive);

        var refused = await Api.RunAsync(flow, new { op = "set", interval = 900, workflowId = closed.Id });
        var warned = await AskAsync(flow, new { op = "set", interval = 900, workflowId = inactive.Id });

        Assert.Contains("callerPolicy", refused.Text("error"));
        Assert.Contains("is not active", warned.Text("warning"));
    }

    [Fact]
    public async Task A_workflow_that_keeps_waking_itself_at_once_is_stopped_whatever_it_calls_its_timers()
    {
        await using var server = await Services.StartServerAsync("WAKELINE_MAX_TIMER_CHAIN=3");
        var flow = await server.Api.PublishAsync(Flow.Hooked("onReceived")
            .Code("Ask", "return { interval: 0, 'timer name': 'turn ' + $execution.id }")
            .Call("Set", new Flow { Id = Timer }));

        (await server.Api.PostAsync($"/webhook/{flow.Id}")).Is(200);

        Assert.Contains("3 timers of less than 60 s", (await server.Api.EndedAsync(
            (await server.Api.ExecutionsAsync(flow, "error", 2))[0])).Text("error"));
        Assert.Equal(["done", "done", "done"], (await server.Api.ListAsync("timers")).Select(timer => timer.State));
    }

    [Fact]
    public async Task The_built_in_workflow_can_be_read_but_not_created_changed_or_deleted()
    {
        var document = new Flow { Id = Timer }.Then("Start", "manualTrigger", 1).ToJson();
        var path = $"workflows/{Timer}";

        Assert.Contains("timer name", (await Api.GetAsync(path)).Text);
        Answer[] refusals =
        [
            await Api.PostAsync("workflows", document),
            await Api.PostAsync("deployments", new { workflows = new[] { new { workflow = document } } }),
            await Api.SendAsync("PUT", path, document),
            await Api.PostAsync($"{path}/deactivate"),
            await Api.SendAsync("DELETE", path),
        ];
        Assert.All(refusals, refusal => refusal.IsProblem(422, "built_in_workflow"));
    }

    /// <summary>A workflow whose Timer node does as its input says.</summary>
    private static Flow Desk() => Flow.Manual().Then("Timer", Timer, 1, new
    {
        operation = "={{ $json.op }}",
        name = "={{ $json.name }}",
        prompt = "={{ $json.prompt }}",
        interval = "={{ $json.interval }}",
        at = "={{ $json.at }}",
        every = "={{ $json.every }}",
        cron = "={{ $json.cron }}",
        workflowId = "={{ $json.workflowId }}",
        options = new { maxFires = "={{ $json.maxFires }}", trigger = "={{ $json.trigger }}" },
    });

    private static string[] Firings(JsonNode reply) => [.. reply["nextFirings"]!.AsArray().Select(time => $"{time}")];

    private async Task<JsonNode> AskAsync(Flow flow, object input)
    {
        var run = await Api.RunAsync(flow, input);
        Assert.True(run.Text("status") == "success", run.ToJsonString());
        return run["output"]![0]!;
    }
}
