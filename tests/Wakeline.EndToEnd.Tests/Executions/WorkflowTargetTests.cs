namespace Wakeline.EndToEnd.Tests.Executions;

public class WorkflowTargetTests(Services services) : OnSharedServer(services)
{
    [Fact]
    public async Task A_channels_handler_answers_with_its_output_and_a_failed_run_is_a_failed_attempt()
    {
        var flow = await Api.PublishAsync(Flow.Called().Code(
            "Work", "if ($json.attempt == 1) throw new Error('not yet'); return {echo: $json.command};"));
        await Api.ConfigureAsync(Channel, new { handler = flow.Target });
        var finished = await Api.FinishedAsync(await Api.SendCommandAsync(Channel, "hello", maxAttempts: 2));
        Assert.Equal("hello", finished["result"]![0]!.Text("echo"));
        Assert.Equal("workflow_failed", finished.Text("lastError.code"));
    }

    [Fact]
    public async Task A_fan_out_runs_a_workflow_for_each_item_and_cancelling_it_stops_those_that_are_left()
    {
        var flow = await Api.PublishAsync(Flow.Called()
            .If("Quick", "$json.value < 20").Code("Square", "return {square: $json.value ** 2};")
            .From("Quick", 1).Sleep("Wait", 10, "days"));
        var fanOut = await Api.StartFanOutAsync(flow.Target, 22);
        await Api.ExecutionsAsync(flow, "success", 20);
        await Api.ExecutionsAsync(flow, "waiting", 2);
        var squares = (await Api.ResultsAsync(fanOut))[..20].Select(child => child["result"]![0]!.Number("square"));
        Assert.Equal(Make.Numbers(20).Select(n => n * n), squares);

        await Api.PostAsync($"fanouts/{fanOut.Id}/cancel");
        await Api.ExecutionsAsync(flow, "canceled", 2);
    }

    [Fact]
    public async Task A_timer_wakes_a_workflow_with_its_prompt_once_even_if_the_run_fails()
    {
        await using var outside = await Receiver.EchoingAsync();
        var flow = await Api.PublishAsync(
            Flow.Called().Post("Tell", outside.Url, "$json.body").Code("Fail", "throw new Error('no');"));
        var timer = await Api.SetTimerAsync(flow.Target, new { name = "tea", prompt = "Pour it.", interval = 0 });
        var failed = (await Api.ExecutionsAsync(flow, "error", 1))[0];

        var body = Assert.Single(outside.Requests).Json;
        Assert.Equal(("tea", "Pour it."), (body.Text("timer name"), body.Text("prompt")));
        Assert.Equal(flow.Id, body.Text("workflow"));
        Assert.Contains("Pour it.", body.Text("text"));
        var delivery = Assert.Single(await Api.ListAsync($"commands?timerId={timer.Id}"));
        Assert.Equal(("completed", failed.Id), (delivery.State, delivery.Text("result.executionId")));
    }

    [Fact]
    public async Task An_inactive_target_is_a_failure_that_says_so()
    {
        var flow = Flow.Called();
        await Api.SaveAsync(flow);
        await Api.ConfigureAsync(Channel, new { handler = flow.Target });
        Assert.Equal("workflow_inactive", (await Api.RunCommandAsync(Channel, "x")).Text("result.code"));
    }
}
