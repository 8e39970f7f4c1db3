using System.Text.Json;
using Microsoft.AspNetCore.Http;
using Wakeline.Cli;

namespace Wakeline.EndToEnd.Tests.Delivery;

public class WebhookTests(Services services) : OnSharedServer(services)
{
    [Fact]
    public async Task The_reference_library_accepts_the_signature_and_refuses_a_changed_body()
    {
        await using var receiver = await Receiver.StartAsync(_ => Results.Text("""{"seen": true}"""));
        var headers = new Dictionary<string, string> { ["X-Team"] = "blue" };
        await Api.ConfigureAsync(Channel, new { handler = new { type = "webhook", url = receiver.Url, headers } });
        var finished = await Api.RunCommandAsync(Channel, "Grüße 🌍", eventType: "greet");
        Assert.Equal("true", finished.Text("result.seen"));

        var request = receiver.Requests.Single();
        var payload =
            new { id = finished.Id, channel = Channel, eventType = "greet", command = "Grüße 🌍", attempt = 1 };
        Assert.True(JsonNode.DeepEquals(JsonSerializer.SerializeToNode(payload), request.Json), request.Body);
        Assert.Equal("blue", request.Headers["x-team"]);

        var secret = (await Api.ReadAsync("signing-secret")).Text("secret");
        var verifier = Services.InRepository("tests", "Wakeline.EndToEnd.Tests", "Peers", "verify-webhook.js");
        Task VerifyAsync(string body) => Programs.RunAsync(
            Programs.Piped(["node", verifier]),
            JsonSerializer.Serialize(new { secret, headers = request.Headers, body }));
        await VerifyAsync(request.Body);
        var refusal = await Assert.ThrowsAsync<CliException>(() => VerifyAsync(request.Body + " "));
        Assert.Contains("No matching signature", refusal.Message);
    }

    [Fact]
    public async Task A_failed_delivery_is_retried_under_the_same_webhook_id()
    {
        await using var receiver = await Receiver.StartAsync(
            request => Results.Text($"try {request.Number}", statusCode: 500));
        await Api.ConfigureAsync(Channel, new { handler = receiver.Target });
        var failed = await Api.RunCommandAsync(Channel, "x", maxAttempts: 2);
        Assert.Equal("error", failed.State);
        Assert.Equal((500, "try 2"), (failed.Number("result.statusCode"), failed.Text("result.body")));
        Assert.Equal([failed.Id, failed.Id], receiver.Requests.Select(request => request.Headers["webhook-id"]));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_429_is_waited_out_and_uses_no_attempt(bool asDate)
    {
        var notBefore = DateTimeOffset.MaxValue;
        await using var receiver = await Receiver.StartAsync(request =>
        {
            if (request.Number > 1)
            {
                return Results.Text("ok");
            }

            notBefore = asDate
                ? DateTimeOffset.FromUnixTimeSeconds(request.At.ToUnixTimeSeconds() + 3)
                : request.At.AddSeconds(2);
            request.Http.Response.Headers.RetryAfter = asDate ? $"{notBefore:R}" : "2";
            return Results.StatusCode(429);
        });
        await Api.ConfigureAsync(Channel, new { handler = receiver.Target, concurrency = 1 });
        foreach (var command in await Api.SendBatchAsync(Channel, 2))
        {
            Assert.Equal("completed", (await Api.FinishedAsync(command)).State);
        }

        Assert.All(receiver.Requests[1..], request => Assert.True(request.At >= notBefore.AddMilliseconds(-50)));
    }

    [Fact]
    public async Task With_await_callback_the_result_is_what_is_posted_later()
    {
        await using var receiver = await Receiver.StartAsync(_ => Results.Text("Workflow was started"));
        var handler = new { type = "webhook", url = receiver.Url, awaitCallback = true };
        await Api.ConfigureAsync(Channel, new { handler });
        var sent = await Api.SendCommandAsync(Channel, "x");
        await Database.AwaitCommandsAsync(1, $"id = '{sent.Id}' AND state = 'processing' AND lease_token IS NULL");

        (await Api.CallBackAsync(receiver.Requests.Single().CallbackUrl, "plain text")).Is(200);
        Assert.Equal("plain text", (await Api.CommandAsync(sent)).Text("result"));
    }

    [Fact]
    public async Task A_receiver_that_is_not_there_is_a_failure_that_says_so()
    {
        var url = $"http://127.0.0.1:{Wakeline.Cli.Emulators.Ports.FindFree()}";
        await Api.ConfigureAsync(Channel, new { handler = new { type = "webhook", url } });
        Assert.Equal("request_failed", (await Api.RunCommandAsync(Channel, "x")).Text("result.code"));
    }

    [Fact]
    public async Task Cancelling_a_command_ends_its_request()
    {
        var aborted = new TaskCompletionSource();
        await using var receiver = await Receiver.StartAsync(async request =>
        {
            request.Http.RequestAborted.Register(aborted.SetResult);
            await aborted.Task;
            return Results.Empty;
        });
        await Api.ConfigureAsync(Channel, new { handler = receiver.Target });
        var sent = await Api.SendCommandAsync(Channel, "x");
        await receiver.GotAsync(1);
        await Api.PostAsync($"commands/{sent.Id}/cancel");
        await aborted.Task.WaitAsync(Patience);
        Assert.Equal("cancelled", (await Api.CommandAsync(sent)).Text("result.code"));
    }

    [Fact]
    public async Task A_channel_with_a_stuck_receiver_and_a_backlog_starves_no_other()
    {
        var unstuck = new TaskCompletionSource<IResult>();
        await using var stuck = await Receiver.StartAsync(_ => unstuck.Task);
        await using var quick = await Receiver.EchoingAsync();
        await using var server = await Services.StartServerAsync("WAKELINE_DELIVERIES_PER_CHANNEL=3");
        await server.Api.ConfigureAsync("stuck", new { handler = stuck.Target });
        await server.Api.ConfigureAsync("quick", new { handler = quick.Target });
        await server.Api.SendBatchAsync("stuck", 100);
        await stuck.GotAsync(3);

        Assert.Equal("completed", (await server.Api.RunCommandAsync("quick", "x")).State);
        Assert.Equal(3, stuck.Requests.Length);
        unstuck.SetResult(Results.Empty);
    }
}
