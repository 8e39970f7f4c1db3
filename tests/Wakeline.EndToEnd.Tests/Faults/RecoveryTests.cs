using Microsoft.AspNetCore.Http;
using Wakeline.Workflows;

namespace Wakeline.EndToEnd.Tests.Faults;

/// <summary>What a run's next holder finds, and what its last one may still do.</summary>
public class RecoveryTests(Services services) : OnSharedServer(services)
{
    private const string Url = "{url: $execution.resumeUrl}";

    [Fact]
    public async Task A_wait_that_ran_out_does_not_take_a_late_callback_after_a_crash()
    {
        var never = new TaskCompletionSource<IResult>();
        await using var outside = await Receiver.StartAsync(request =>
            request.Number == 2 ? never.Task : Task.FromResult(Results.Json(new { })));
        var briefly = new
        {
            resume = "webhook",
            httpMethod = "POST",
            limitWaitTime = true,
            resumeAmount = 0.1,
            resumeUnit = "seconds",
        };
        var flow = Flow.Manual().Post("Ask", outside.Url, Url).Then("Wait", "wait", 1.1, briefly);
        var run = await Api.StartAsync(await Api.PublishAsync(flow.Post("Act", outside.Url, "{on: $json.body ?? 0}")));
        var url = (await outside.GotAsync(2))[0].Json.Text("url");
        (await Api.CallBackAsync(url, new { approved = true })).Is(202);
        await Database.TakeOverAsync(run);

        Assert.Equal("[{}]", (await Api.EndedAsync(run)).Output);
        Assert.Equal(["0", "0"], outside.Requests[1..].Select(request => request.Json.Text("on")));
        never.SetResult(Results.Empty);
    }

    [Fact]
    public async Task A_former_holder_cannot_turn_a_callback_away()
    {
        await using var outside = await Receiver.EchoingAsync();
        var flow = Flow.Manual().Post("Ask", outside.Url, Url).Then("Wait", "test.slowToRefuse", 1);
        var run = await Api.StartAsync(await Api.PublishAsync(flow));
        var callback = Api.CallBackAsync((await outside.GotAsync(1))[0].Json.Text("url"), new { n = 1 });
        await SlowToRefuse.IsAsked.Task.WaitAsync(Patience);
        await Database.TakeOverAsync(run, leaseSeconds: 2);
        SlowToRefuse.MayAnswer.SetResult();

        Assert.Equal("[{'n':1}]", (await Api.EndedAsync(run)).Output);
        await callback;
    }

    [Fact]
    public async Task A_node_that_waits_again_at_once_does_not_get_the_same_callback_twice()
    {
        await using var outside = await Receiver.EchoingAsync();
        var flow = Flow.Manual().Post("Ask", outside.Url, Url).Then("Wait", "test.secondCallback", 1);
        var run = await Api.StartAsync(await Api.PublishAsync(flow));
        var url = (await outside.GotAsync(1))[0].Json.Text("url");
        await Api.CallBackAsync(url, new { n = 1 });
        await Api.CallBackAsync(url, new { n = 2 });
        Assert.Equal("[{'n':2}]", (await Api.EndedAsync(run)).Output);
    }

    [Fact]
    public async Task A_run_that_no_instance_can_load_is_given_up_and_its_error_workflow_is_told()
    {
        var handler = await Api.PublishAsync(new Flow().Then("Start", "errorTrigger", 1));
        var flow = await Api.PublishAsync(Flow.Manual().Sleep("Wait", 10, "days").With("errorWorkflow", handler.Id));
        var run = await Api.StartAsync(flow);
        await Api.WaitingAsync(run);
        await Database.ExecuteAsync(
            $"""
            DELETE FROM wakeline_execution_journals WHERE execution_id = {run.Id};
            UPDATE wakeline_executions SET crashes = 5, due_at = now() WHERE id = {run.Id}
            """);
        await EventuallyAsync(() => Assert.Contains(Server.Log, line => line.Contains($"{run.Id} cannot be read")));
        await Database.TakeOverAsync(run);

        Assert.Equal("crashed", (await Api.EndedAsync(run)).Text("status"));
        await Api.ExecutionsAsync(handler, "success", 1);
    }

    private abstract class CallbackTaker(string type) : Node, IWebhookReceiver
    {
        public override NodeDescription Description { get; } = new(type, type) { Summary = "For a test." };

        public override ValueTask<NodeOutput> ExecuteAsync(NodeContext context) => NodeOutput.SuspendForCallback();

        public virtual ValueTask<WebhookResult> ReceiveAsync(NodeContext context, WebhookRequest request) =>
            new(new WebhookResult([new Item(Js.Parse(request.Body.Span)!.AsObject())]));

        public WebhookReply? ReplyAtRest(NodeContext context, RunAtRest run) =>
            new(200, new Dictionary<string, string>(), default);
    }

    /// <summary>Refuses the first time that it is asked, when the test lets it.</summary>
    private sealed class SlowToRefuse() : CallbackTaker("test.slowToRefuse")
    {
        public static TaskCompletionSource IsAsked { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);

        public static TaskCompletionSource MayAnswer { get; } = new();

        public override async ValueTask<WebhookResult> ReceiveAsync(NodeContext context, WebhookRequest request)
        {
            if (!IsAsked.TrySetResult())
            {
                return await base.ReceiveAsync(context, request);
            }

            await MayAnswer.Task;
            return new WebhookResult([]);
        }
    }

    private sealed class SecondCallback() : CallbackTaker("test.secondCallback")
    {
        public override ValueTask<NodeOutput> ResumeAsync(NodeContext context, IReadOnlyList<Item>? callback) =>
            context.State.TryAdd("hasFirst", true) ? NodeOutput.SuspendForCallback() : NodeOutput.Of(callback!);
    }
}
