using Microsoft.AspNetCore.Http;
using Wakeline.Client;

namespace Wakeline.EndToEnd.Tests.FanOuts;

public class FanOutTests(Services services) : OnSharedServer(services)
{
    private static readonly object Failure = new { error = "no" };

    private object Target => Make.Channel(Channel);

    [Fact]
    public async Task An_empty_list_completes_at_once_and_still_notifies()
    {
        var request = new { target = Target, items = Make.Numbers(0), notify = Target };
        var fanOut = (await Api.PostAsync("fanouts", request)).Is(200);
        Assert.Equal("completed", fanOut.State);
        Assert.Empty(await Api.ResultsAsync(fanOut));
        Assert.Contains(fanOut.Id, (await Api.ClaimOneAsync(Channel)).Text("command"));
    }

    [Fact]
    public async Task A_webhook_gets_each_item_as_JSON_and_never_more_than_max_parallel()
    {
        await using var children = await Receiver.StartAsync(async request =>
        {
            await Task.Delay(20);
            return Results.Text(request.Body);
        });
        object?[] items = ["text", 1, null, new { a = 1 }, .. Make.Numbers(16).Cast<object>()];
        var request = new { target = children.Target, items, maxParallel = 3 };
        var fanOut = (await Api.PostAsync("fanouts?wait=120", request)).Is(200);

        var results = await Api.ResultsAsync(fanOut);
        var firstFour = results[..4].Select(child => child["result"]?.ToJsonString());
        Assert.Equal(["\"text\"", "1", null, """{"a":1}"""], firstFour);
        Assert.Equal(20, fanOut.Number("completed"));
        Assert.InRange(children.MostAtOnce, 1, 3);
    }

    [Theory]
    [InlineData("any", 1)]
    [InlineData("2", 2)]
    public async Task A_quorum_joins_without_the_rest_and_calls_them_off(string join, int needed)
    {
        var fanOut = await Api.StartFanOutAsync(Target, count: 9, new { join, maxParallel = 4, maxAttempts = 1 });
        var held = await Api.ClaimAsync(Channel, max: 4);
        await Api.ReportAsync(held[3], Failure);
        foreach (var child in held[..needed])
        {
            await Api.ReportAsync(child, "yes");
        }

        Assert.Equal(("completed", needed, 1, 8 - needed), Tally(await Api.JoinedAsync(fanOut)));
        (await Api.ReportAsync(held[2], "late")).Is(409);
        Assert.Empty(await Api.ClaimAsync(Channel));
        Assert.Equal("cancelled", (await Api.ResultsAsync(fanOut))[8].Text("result.code"));
    }

    [Fact]
    public async Task Fail_fast_ends_at_the_first_child_that_is_out_of_attempts()
    {
        var fanOut = await Api.StartFanOutAsync(Target, count: 3, new { failFast = true, maxAttempts = 2 });
        await Api.ReportAsync((await Api.ClaimAsync(Channel, max: 3))[0], Failure);
        Assert.Equal("running", (await Api.ReadAsync($"fanouts/{fanOut.Id}")).State);

        await Api.ReportAsync(await Api.ClaimOneAsync(Channel), Failure);
        Assert.Equal(("error", 0, 1, 2), Tally(await Api.JoinedAsync(fanOut)));
    }

    [Fact]
    public async Task The_deadline_keeps_the_results_that_came_in_time()
    {
        var fanOut = await Api.StartFanOutAsync(Target, count: 4, new { maxParallel = 2 });
        await Api.ReportAsync(await Api.ClaimOneAsync(Channel), "in time");
        await Database.ExecuteAsync(
            $"UPDATE wakeline_fanouts SET started_at = now() - interval '2 hours' WHERE id = '{fanOut.Id}'");

        var ended = await Api.JoinedAsync(fanOut);
        Assert.Equal((("error", 1, 3, 0), "timeout"), (Tally(ended), ended.Text("error.code")));
        var results = await Api.ResultsAsync(fanOut);
        Assert.Equal("in time", results[0].Text("result"));
        Assert.All(results[1..], child => Assert.Equal(("error", "timeout"), (child.State, child.Text("result.code"))));
    }

    [Fact]
    public async Task Retry_runs_only_the_failed_children_and_notifies_again()
    {
        // An echo would have the fan-out's error in it, which fails the delivery and has it sent again.
        await using var listener = await Receiver.AcceptingAsync();
        var fanOut = await Api.StartFanOutAsync(Target, count: 3, new { maxAttempts = 1, notify = listener.Target });
        (await Api.PostAsync($"fanouts/{fanOut.Id}/retry")).IsProblem(409, "wrong_state");
        foreach (var child in await Api.ClaimAsync(Channel, max: 3))
        {
            await Api.ReportAsync(child, child.Text("command") == "1" ? Failure : "first round");
        }

        Assert.Equal(("error", 2, 1, 0), Tally((await listener.GotAsync(1))[0].Json));
        (await Api.PostAsync($"fanouts/{fanOut.Id}/retry")).Is(202);
        await Api.ReportAsync(Assert.Single(await Api.ClaimAsync(Channel, max: 3)), "second round");

        Assert.Equal(("completed", 3, 0, 0), Tally((await listener.GotAsync(2))[1].Json));
        var results = await Api.ResultsAsync(fanOut);
        Assert.Equal(["first round", "second round", "first round"], results.Select(child => child.Text("result")));
    }

    [Fact]
    public async Task A_cancelled_fan_out_hands_out_nothing_until_it_is_retried()
    {
        var fanOut = await Api.StartFanOutAsync(Target, count: 3, new { maxParallel = 2 });
        Assert.Equal(("error", 0, 0, 3), Tally((await Api.PostAsync($"fanouts/{fanOut.Id}/cancel")).Is(200)));
        (await Api.PostAsync($"fanouts/{fanOut.Id}/cancel")).Is(200);
        Assert.Empty(await Api.ClaimAsync(Channel));

        (await Api.PostAsync($"fanouts/{fanOut.Id}/retry")).Is(202);
        Assert.Equal(["0", "1"], (await Api.ClaimAsync(Channel, max: 9)).Select(child => child.Text("command")));
        Assert.Contains(fanOut.Id, (await Api.ListAsync("fanouts?state=running")).Select(one => one.Id));
    }

    [Fact]
    public async Task A_repeat_with_an_idempotency_key_gives_the_first_fan_out()
    {
        var request = new { target = Target, items = Make.Numbers(2) };
        var first = (await Api.SendAsync("POST", "fanouts", request, ("Idempotency-Key", Channel))).Is(202);
        var repeat = (await Api.SendAsync("POST", "fanouts", request, ("Idempotency-Key", Channel))).Is(202);
        Assert.Equal(first.Id, repeat.Id);
        Assert.Equal(2, (await Api.ClaimAsync(Channel, max: 9)).Length);
    }

    [Fact]
    public async Task A_hundred_thousand_children_are_joined_in_order_and_one_more_is_refused()
    {
        await using var server = await Services.StartServerAsync();
        var tooMany = await server.Api.PostAsync("fanouts", new { target = Target, items = Make.Numbers(100_001) });
        Assert.Equal("items", tooMany.Is(400).Text("field"));

        using var client = new WakelineClient(server.Url, TestServer.Key);
        using var stop = new CancellationTokenSource();
        var working = new Worker(client, Channel, new WorkerOptions { Concurrency = 2000, LeaseSeconds = 600 })
            .RunAsync((command, _) => Task.FromResult<object?>(command.Text), stop.Token);
        var fanOut = await server.Api.StartFanOutAsync(Target, count: 100_000);
        var joined = await client.FanOuts.WaitAsync(Guid.Parse(fanOut.Id), 3 * Patience);
        await stop.CancelAsync();
        await working;

        Assert.Equal((FanOutState.Completed, 100_000), (joined.State, joined.Completed));
        var next = 0;
        await foreach (var child in client.FanOuts.ResultsAsync(joined.Id))
        {
            Assert.Equal($"{next++}", $"{child.Result}");
        }

        Assert.Equal(100_000, next);
    }

    private static (string State, int Completed, int Failed, int Cancelled) Tally(JsonNode fanOut) =>
        (fanOut.State, fanOut.Number("completed"), fanOut.Number("failed"), fanOut.Number("cancelled"));
}
