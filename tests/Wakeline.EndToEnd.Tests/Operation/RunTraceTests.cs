using Microsoft.AspNetCore.Http;
using Wakeline.EndToEnd.Tests.Agents;
using Wakeline.EndToEnd.Tests.Load;
using Wakeline.Nodes.Tests;

namespace Wakeline.EndToEnd.Tests.Operation;

public class RunTraceTests(TracedServer server) : OnTracedServer(server)
{
    [Fact]
    public async Task A_run_shows_its_nodes_their_requests_and_its_sub_workflow()
    {
        await using var outside = await Receiver.StartAsync(got => Results.StatusCode(got.Number == 1 ? 503 : 200));
        var retries = new { retryOnFail = true, maxTries = 2, waitBetweenTries = 1 };
        var child = await PublishAsync("Child", Flow.Called().Post("Tell", outside.Url, settings: retries));
        var flow = await PublishAsync("Parent", Flow.Hooked().Call("Call", child).Code("Fail", "throw 'no';"));

        await Api.SendAsync("POST", $"/webhook/{flow.Id}", new { }, Caller.Header);

        var spans = await ShowsAsync(
            """
            POST /webhook/{*path}!
              run Parent
                Call
                  call workflows
                    run Child
                      Start
                      Tell
                        POST
                        POST!
                Start
              run Parent!
                Call
                Fail!
            """);
        Assert.Contains(outside.Requests[1].Headers["traceparent"], spans.Select(span => span.TraceParent));
        await Collector.MeasuresAsync(1, "wakeline.node.retries", "n8n-nodes-base.httpRequest");
        await Collector.MeasuresAsync(1, "wakeline.execution.duration", flow.Id, "error");
        await Collector.MeasuresAsync(1, "wakeline.execution.duration", child.Id, "success");
    }

    [Fact]
    public async Task An_agent_shows_its_models_turns_and_its_tools()
    {
        await using var outside = await Receiver.EchoingAsync();
        await using var model = await ScriptedModel.StartAsync(ModelReply.Call("Act"), "done");
        var flow = await PublishAsync("Agentic", (await Api.AgentOnAsync(model))
            .Attach("Agent", "ai_tool", "Act", "httpRequestTool", 4.2, new { method = "POST", url = outside.Url }));

        await PostAsync($"workflows/{flow.Id}/run", new { input = new { chatInput = "Go" } });

        await ShowsAsync(
            """
            POST /api/v1/workflows/{id}/run
              run Agentic
                Agent
                  Act
                    POST
                  Agent model
                    POST
                  Agent model
                    POST
                Start
            """);
        Assert.All(model.Requests, request => Assert.Contains(Caller.TraceId, request.Http.Headers.TraceParent[0]));
    }

    [Fact]
    public async Task A_rehearsed_run_has_the_trace_of_any_other_and_a_dropped_rehearsal_has_none()
    {
        var flow = await PublishAsync("Busy", Flow.Hooked()
            .Then("Pass", "noOp", 1)
            .Code("Answer", "return {id: $json.body.asks ? $execution.id : null};"));
        var rehearsed = $"SELECT count(*) FROM {RehearsalTests.Rehearsed} AND workflow_id = '{flow.Id}'";
        var callers = new List<Caller>();
        async Task CallAsync(bool asks)
        {
            callers.Add(new Caller());
            (await Api.SendAsync("POST", $"/webhook/{flow.Id}", new { asks }, callers[^1].Header)).Is(200);
        }

        while (await Server.Database.ScalarAsync<long>(rehearsed) == 0 && callers.Count < 500)
        {
            await CallAsync(asks: false);
        }

        await CallAsync(asks: true);

        Assert.Equal(1, await Server.Database.ScalarAsync<long>(rehearsed));
        foreach (var (caller, execution) in callers.Zip(await Api.ExecutionsAsync(flow, "success", callers.Count)))
        {
            var spans = await Collector.ShowsAsync(
                caller.TraceId, "POST /webhook/{*path}\n  run Busy\n    Answer\n    Pass\n    Start");
            var run = spans.Single(span => span.Name == "run Busy").Tags;
            Assert.Equal((execution.Id, "success"), (run["wakeline.execution.id"], run["wakeline.outcome"]));
        }

        await Collector.MeasuresAsync(callers.Count, "wakeline.execution.duration", flow.Id);
        await Collector.MeasuresAsync(callers.Count, "wakeline.node.duration", "n8n-nodes-base.noOp");
    }

    [Fact]
    public async Task A_trace_goes_on_after_days_of_sleep_and_a_restart()
    {
        var flow = await PublishAsync("Sleeper", Flow.Called().Sleep("Nap", 2, "days"));
        var target = flow.Target;
        await PostAsync("timers", new { owner = "ann", name = "later", prompt = "Up", interval = 200_000, target });
        await Server.Database.ExecuteAsync("UPDATE wakeline_timers SET next_at = now() WHERE name = 'later'");
        var run = (await Api.ExecutionsAsync(flow, "waiting", 1))[0];

        await Server.Shell.DisposeAsync();
        await Server.Database.ExecuteAsync(
            $"UPDATE wakeline_executions SET due_at = now(), wait_till = now() WHERE id = {run.Id}");
        await Server.StartAsync();

        await ShowsAsync(
            """
            POST /api/v1/timers
              fire timer
                queue wakeline:*
                  deliver wakeline:*
                    run Sleeper
                      Nap
                    run Sleeper
                      Nap
                      Start
                settle wakeline:*
            """);
    }
}
