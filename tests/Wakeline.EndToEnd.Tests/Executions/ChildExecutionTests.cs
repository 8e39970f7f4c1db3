using Microsoft.AspNetCore.Http;

namespace Wakeline.EndToEnd.Tests.Executions;

public class ChildExecutionTests(Services services) : OnSharedServer(services)
{
    private static readonly object[] ThreeItems = [.. Make.Numbers(3).Select(n => new { n })];

    [Fact]
    public async Task The_parent_resumes_once_with_outputs_in_item_order_though_its_children_wait_and_end_backwards()
    {
        await using var outside = await Receiver.EchoingAsync();
        var child = await Api.PublishAsync(Flow.Called()
            .Post("Ask", outside.Url, "{url: $execution.resumeUrl}")
            .AwaitCallback("Wait")
            .Code("Answer", "return {n: $('Start').first().json.n};"));
        var parent = Flow.Manual().Call("Call", child, "each").Post("After", $"{outside.Url}/after");
        var run = await Api.StartAsync(await Api.PublishAsync(parent), ThreeItems);
        foreach (var asked in Enumerable.Reverse(await outside.GotAsync(3)))
        {
            await Api.CallBackAsync(asked.Json.Text("url"), new { });
        }

        Assert.Equal("[{'n':0},{'n':1},{'n':2}]", (await Api.EndedAsync(run)).Output);
        Assert.Equal(3, outside.Requests.Count(request => request.PathAndQuery == "/after"));
        var children = await Api.ExecutionsAsync(child, "success", 3);
        Assert.All(children, one => Assert.Equal(run.Id, one.Text("parentExecutionId")));
    }

    [Fact]
    public async Task Children_run_in_turn_and_a_failure_keeps_the_later_ones_from_starting()
    {
        await using var outside = await Receiver.StartAsync(request =>
            Results.StatusCode(request.Json.Number("n") == 1 ? 500 : 200));
        var child = await Api.PublishAsync(Flow.Called().Post("Work", outside.Url));
        var failed = await Api.RunAsync(await Api.PublishAsync(Flow.Manual().Call("Call", child, "each")), ThreeItems);
        Assert.Equal(("error", "Call"), (failed.Text("status"), failed.Text("failedNode")));
        Assert.Equal([0, 1], outside.Requests.Select(request => request.Json.Number("n")));
    }

    [Fact]
    public async Task The_parent_gets_only_the_first_output_of_the_childs_last_node()
    {
        var child = await Api.PublishAsync(Flow.Called().If("Is odd", "$json.n % 2 === 1"));
        var parent = await Api.PublishAsync(Flow.Manual().Call("Call", child, "each"));
        Assert.Equal("[{'n':1}]", (await Api.RunAsync(parent, ThreeItems)).Output);
    }

    [Fact]
    public async Task Retry_on_fail_calls_the_child_again()
    {
        await using var outside = await Receiver.StartAsync(request =>
            Results.Json(new { request.Number }, statusCode: request.Number < 3 ? 500 : 200));
        var child = await Api.PublishAsync(Flow.Called().Post("Work", outside.Url));
        var thrice = new { retryOnFail = true, maxTries = 3, waitBetweenTries = 1 };
        var parent = Flow.Manual().Call("Call", child, settings: thrice);
        Assert.Equal("[{'number':3}]", (await Api.RunAsync(await Api.PublishAsync(parent))).Output);
    }

    [Fact]
    public async Task A_child_outlives_a_parent_that_does_not_wait_and_is_stopped_with_one_that_does()
    {
        var child = await Api.PublishAsync(Flow.Called().Sleep("Wait", 10, "days"));
        var hasty = await Api.PublishAsync(Flow.Manual().Call("Call", child, waits: false));
        Assert.Equal("[{}]", (await Api.RunAsync(hasty)).Output);
        var waiting = await Api.StartAsync(await Api.PublishAsync(Flow.Manual().Call("Call", child)));
        await Api.ExecutionsAsync(child, "waiting", 2);

        await Api.PostAsync($"executions/{waiting.Id}/stop");
        Assert.Equal(waiting.Id, (await Api.ExecutionsAsync(child, "canceled", 1))[0].Text("parentExecutionId"));
    }

    [Fact]
    public async Task A_workflow_that_calls_itself_stops_at_the_depth_limit()
    {
        var flow = Flow.Called();
        var failed = await Api.RunAsync(await Api.PublishAsync(flow.Call("Again", flow)));
        Assert.Contains("depth limit", failed.Text("error"));
    }

    [Fact]
    public async Task A_child_must_be_active_and_allow_its_caller_except_that_a_test_may_call_a_draft()
    {
        var draft = Flow.Called();
        var parent = Flow.Manual().Call("Call", draft);
        await Task.WhenAll(Api.SaveAsync(draft), Api.SaveAsync(parent));
        Assert.Equal("[{}]", (await Api.RunAsync(parent)).Output);

        await Api.PostAsync($"workflows/{parent.Id}/activate");
        Assert.Contains("not active", (await Api.RunAsync(parent)).Text("error"));

        var closed = await Api.PublishAsync(Flow.Called().With("callerPolicy", "none"));
        var stranger = await Api.PublishAsync(Flow.Manual().Call("Call", closed));
        Assert.Contains("callerPolicy", (await Api.RunAsync(stranger)).Text("error"));
    }
}
