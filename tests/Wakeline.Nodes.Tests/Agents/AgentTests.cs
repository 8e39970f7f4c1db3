using Wakeline.Workflows;
using static Wakeline.Nodes.Tests.Agents.AgentWorkflows;
using static Wakeline.Nodes.Tests.ModelReply;

namespace Wakeline.Nodes.Tests.Agents;

public class AgentTests
{
    private static readonly ModelReply Sum = Call("Calculator", "{input: '2^3 + 1'}");

    [Theory]
    [InlineData(1.2, "/v1/chat/completions")]
    [InlineData(1.3, "/v1/responses")]
    public async Task Agent_calls_a_tool_and_answers(double modelVersion, string path)
    {
        await using var model = await ScriptedModel.StartAsync(Sum, "Nine.");

        var run = await new TestWorkflow { Host = model.Host() }
            .Then("Agent", AgentType, 3.1, "{options: {systemMessage: 'Be {brief}', returnIntermediateSteps: true}}")
            .WithModel(modelVersion < 1.3 ? "" : "responsesApiEnabled: true", modelVersion)
            .WithTool("Calculator", "toolCalculator")
            .RunAsync(Hello);

        run.AssertOutput("""
            [{output: 'Nine.', intermediateSteps: [{observation: '9',
              action: {tool: 'Calculator', toolInput: {input: '2^3 + 1'}, toolCallId: 'call_1_0', log: ''}}]}]
            """);
        var last = model.Requests[1];
        Assert.Equal([("system", "Be {brief}"), ("user", "Hello"), ("assistant", ""), ("tool", "9")], last.Messages);
        Assert.Contains("2^3", last.Http.Body[last.Http.Body.IndexOf("call_1_0", StringComparison.Ordinal)..]);
        Assert.Equal(path, last.Http.Target);
        Assert.Equal($"Bearer {ScriptedModel.Key}", last.Http.Headers.Authorization);
        Assert.Equal(["Start", "Model", "Calculator", "Model", "Agent"], run.Order);
        run.Items("Model")[0].Json["tokenUsage"].AssertIs("{promptTokens: 10, completionTokens: 5, totalTokens: 15}");
    }

    [Fact]
    public async Task Restart_after_every_step_repeats_none_in_nested_agents_or_earlier_items()
    {
        await using var model = await ScriptedModel.StartAsync(request => (request.Prompt, request.ToolResults) switch
        {
            (['d', 'o', ..], []) => Call("Calculator", $"{{input: '{request.Prompt[3..]} * 2'}}"),
            (_, []) => Call("Helper", $"{{task: '{request.Prompt}'}}"),
            (_, var results) => results[0],
        });

        var run = await model.Agent()
            .WithTool("Helper", "agentTool", 3, "{text: '=do {{ $fromAI(\"task\") }}'}")
            .WithModel(name: "Inner", to: "Helper")
            .Attach(Port.Tool, "Calculator", "toolCalculator", 1, to: "Helper")
            .RunAsync("[{chatInput: '1'}, {chatInput: '2'}]");

        run.AssertOutput("""[{output: '[{"output":"2"}]'}, {output: '[{"output":"4"}]'}]""");
        Assert.Equal(8, model.Requests.Count);
        Assert.Equal(2, run.Order.Count(node => node == "Calculator"));
    }

    [Fact]
    public async Task Sub_nodes_see_the_item_that_they_serve_and_its_ancestors()
    {
        await using var model = await ScriptedModel.StartAsync("Fine.");

        await new TestWorkflow { Host = model.Host() }
            .Then("Set", "set", 3.4, "{mode: 'raw', jsonOutput: '={{ {chatInput: \"x\", p: $json.t / 2} }}'}")
            .Then("Agent", AgentType, 2)
            .WithModel("options: {temperature: '={{ $(\"Start\").item.json.t }}', topP: '={{ $json.p }}'}")
            .RunAsync("[{t: 1}, {t: 2}]");

        Assert.Equal(
            ["1 0.5", "2 1"], model.Requests.Select(each => $"{each.Body["temperature"]} {each.Body["top_p"]}"));
    }

    [Fact]
    public async Task Mistaken_calls_are_explained_to_the_model()
    {
        var mistakes = Call("Missing")
            .And("Calculator", "{input: [5]}")
            .And("Calculator", "{oops")
            .And("Calculator", "{input: '1/0'}");
        await using var model = await ScriptedModel.StartAsync(mistakes, "Sorry.");

        var run = await model.Agent().WithTool("Calculator", "toolCalculator").RunAsync(Hello);

        run.AssertOutput("[{output: 'Sorry.'}]");
        Assert.Collection(
            model.Requests[1].ToolResults,
            result => Assert.Contains("There are: Calculator", result),
            result => Assert.Contains("must be of type string", result),
            result => Assert.Contains("not a JSON object", result),
            result => Assert.Contains("not a finite number", result));
    }

    [Fact]
    public async Task Iterations_are_capped_with_an_answer_before_version_3_and_an_error_from_then()
    {
        await using var model = await ScriptedModel.StartAsync(Sum);
        Task<TestRun> RunAsync(double version) => model.Agent("{options: {maxIterations: 2}}", version)
            .WithTool("Calculator", "toolCalculator")
            .RunAsync(Hello);

        (await RunAsync(2.2)).AssertOutput("[{output: 'Agent stopped due to max iterations.'}]");
        (await RunAsync(3)).AssertError("no answer after 2 turns");
        Assert.Equal(4, model.Requests.Count);
    }

    [Fact]
    public async Task Fallback_model_answers_when_the_first_fails()
    {
        await using var model = await ScriptedModel.StartAsync(Raw(400, "{}"), "From the second.");

        var run = await model.Agent("{needsFallback: true}").WithModel(name: "Spare", input: 1).RunAsync(Hello);

        run.AssertOutput("[{output: 'From the second.'}]");
        Assert.Equal(["Model", "Spare"], model.Requests.Select(request => $"{request.Body["model"]}"));
    }

    [Fact]
    public async Task Agent_set_to_retry_asks_anew_and_does_not_replay_its_failure()
    {
        await using var model = await ScriptedModel.StartAsync(Raw(400, "{}"), "Now.");

        var run = await model.Agent(settings: "{retryOnFail: true, maxTries: 2, waitBetweenTries: 1}").RunAsync(Hello);

        run.AssertOutput("[{output: 'Now.'}]");
    }

    [Fact]
    public async Task Retry_of_a_failed_execution_leaves_the_failed_steps_behind()
    {
        await using var model = await ScriptedModel.StartAsync(Raw(400, "{}"));

        var run = await model.Agent().RunAsync(Hello);

        Assert.Equal(["Start"], run.State.ForRetry("2", "retry")!.Runs.Select(each => each.Node));
    }

    [Fact]
    public async Task Timeout_of_the_workflow_breaks_off_a_turn()
    {
        await using var model = await ScriptedModel.StartAsync(async (_, gone) =>
        {
            await Task.Delay(Timeout.Infinite, gone);
            return "Never.";
        });

        var run = await new TestWorkflow { Host = model.Host(), Settings = "{executionTimeout: 0.2}" }
            .Then("Agent", AgentType, 2)
            .WithModel()
            .RunAsync(Hello);

        run.AssertError("passed its timeout");
    }

    [Fact]
    public async Task Images_go_to_the_model_and_other_files_do_not()
    {
        await using var model = await ScriptedModel.StartAsync("A dot.");
        var item = new Item(new() { ["chatInput"] = "Look" })
            .WithFile("a", new BinaryData(new byte[] { 1, 2, 3 }, "image/png"))
            .WithFile("b", new BinaryData(new byte[] { 4 }, "application/pdf"));

        await model.Agent().RunAsync([item]);

        model.Requests[0].Body["messages"]![0]!["content"].AssertIs(
            "[{type: 'text', text: 'Look'}, {type: 'image_url', image_url: {url: 'data:image/png;base64,AQID'}}]");
    }

    [Fact]
    public async Task Window_memory_gives_each_session_its_latest_exchanges()
    {
        await using var model = await ScriptedModel.StartAsync(request => $"re {request.Prompt}");

        await model.Agent()
            .Attach(Port.Memory, "Memory", "memoryBufferWindow", 1.3, "{contextWindowLength: 1}")
            .RunAsync(
            """
            [{chatInput: 'a', sessionId: 1}, {chatInput: 'b', sessionId: 1}, {chatInput: 'c', sessionId: 2},
             {chatInput: 'd', sessionId: 1}]
            """);

        Assert.Equal([("user", "c")], model.Requests[2].Messages);
        Assert.Equal([("user", "b"), ("assistant", "re b"), ("user", "d")], model.Requests[3].Messages);
    }

    [Fact]
    public async Task Item_without_a_prompt_or_a_session_says_what_it_lacks()
    {
        await using var model = await ScriptedModel.StartAsync("Unused.");

        var run = await model.Agent(settings: "{onError: 'continueRegularOutput'}")
            .Attach(Port.Memory, "Memory", "memoryBufferWindow", 1.3)
            .RunAsync("[{}, {chatInput: 'a'}]");

        Assert.Contains("no \"chatInput\"", $"{run.Items()[0].Json["error"]}");
        Assert.Contains("no \"sessionId\"", $"{run.Items()[1].Json["error"]}");
        Assert.Empty(model.Requests);
    }
}
