using Microsoft.AspNetCore.Http;

namespace Wakeline.EndToEnd.Tests.FanOuts;

public class CallbackTests(Services services) : OnSharedServer(services)
{
    [Fact]
    public async Task Two_hundred_simultaneous_callbacks_each_sent_twice_give_200_results_and_one_join()
    {
        await using var children = await Receiver.AcceptingAsync();
        var fanOut = await Api.StartFanOutAsync(children.Target, count: 200, new { notify = Make.Channel(Channel) });
        var requests = await children.GotAsync(200);

        var answers = await Task.WhenAll(
            from child in requests.Concat(requests)
            select Api.CallBackAsync(child.CallbackUrl, $$"""{"item": {{child.Body}}}"""));
        Assert.Equal(200, answers.Count(answer => (bool)answer.Is(200)["accepted"]!));

        // The join is part of the last callback's transaction, so there is nothing to wait for.
        var joined = await Api.ReadAsync($"fanouts/{fanOut.Id}");
        Assert.Equal(("completed", 200, 0), (joined.State, joined.Number("completed"), joined.Number("failed")));
        Assert.Equal(Make.Numbers(200), (await Api.ResultsAsync(fanOut)).Select(child => child.Number("result.item")));
        var notice = JsonNode.Parse(Assert.Single(await Api.ClaimAsync(Channel, max: 9)).Text("command"))!;
        Assert.Equal((fanOut.Id, "completed"), (notice.Id, notice.State));
    }

    [Theory]
    [InlineData(202)]
    [InlineData(200)]
    [InlineData(500)]
    public async Task Early_callback_is_counted_whatever_its_delivery_then_answers(int status)
    {
        await using var children = await Receiver.StartAsync(async request =>
        {
            await Api.CallBackAsync(request.CallbackUrl, "early");
            return Results.Text("the reply", statusCode: status);
        });
        var fanOut = await Api.StartFanOutAsync(children.Target, count: 5);
        Assert.Equal("completed", (await Api.JoinedAsync(fanOut)).State);
        Assert.All(
            await Api.ResultsAsync(fanOut),
            child => Assert.Equal(("early", 1), (child.Text("result"), child.Number("attempt"))));
    }

    [Fact]
    public async Task A_late_callback_is_answered_and_changes_nothing()
    {
        await using var children = await Receiver.AcceptingAsync();
        var fanOut = await Api.StartFanOutAsync(children.Target, count: 1);
        var child = (await children.GotAsync(1)).Single();
        await Api.PostAsync($"fanouts/{fanOut.Id}/cancel");

        Assert.Equal("false", (await Api.CallBackAsync(child.CallbackUrl, "late")).Is(200).Text("accepted"));
        Assert.Equal("cancelled", (await Api.ResultsAsync(fanOut)).Single().Text("result.code"));
    }

    [Fact]
    public async Task A_token_finishes_only_its_own_child()
    {
        await using var children = await Receiver.AcceptingAsync();
        var fanOut = await Api.StartFanOutAsync(children.Target, count: 2);
        var requests = await children.GotAsync(2);
        var urls = requests.OrderBy(child => child.Body).Select(child => child.CallbackUrl).ToArray();

        var withTheOthersSecret = urls[1][..^21] + urls[0][^21..];
        var withOneCharacterChanged = urls[1][..^1] + (urls[1][^1] == 'A' ? 'B' : 'A');
        var cutShort = urls[1][..^9];
        foreach (var forged in new[] { withTheOthersSecret, withOneCharacterChanged, cutShort })
        {
            (await Api.CallBackAsync(forged, "forged")).IsProblem(404, "not_found");
        }

        (await Api.CallBackAsync(urls[0], "mine")).Is(200);
        Assert.Equal(["completed", "processing"], (await Api.ResultsAsync(fanOut)).Select(child => child.State));
    }

    [Fact]
    public async Task A_failure_that_is_called_back_twice_costs_one_attempt()
    {
        await using var children = await Receiver.AcceptingAsync();
        var fanOut = await Api.StartFanOutAsync(children.Target, count: 1, new { maxAttempts = 2 });
        var first = (await children.GotAsync(1))[0];
        await Api.CallBackAsync(first.CallbackUrl, new { error = "no" });
        var second = (await children.GotAsync(2))[1];
        await Api.CallBackAsync(first.CallbackUrl, new { error = "no" });
        await Api.CallBackAsync(second.CallbackUrl, "yes");
        Assert.Equal("completed", (await Api.JoinedAsync(fanOut)).State);
    }

    [Fact]
    public async Task A_callback_URL_from_before_a_retry_of_the_fan_out_is_still_answered()
    {
        await using var children = await Receiver.AcceptingAsync();
        var fanOut = await Api.StartFanOutAsync(children.Target, count: 1, new { maxAttempts = 1 });
        var first = (await children.GotAsync(1))[0];
        await Api.CallBackAsync(first.CallbackUrl, new { error = "no" });
        (await Api.PostAsync($"fanouts/{fanOut.Id}/retry")).Is(202);
        var second = (await children.GotAsync(2))[1];

        var repeat = await Api.CallBackAsync(first.CallbackUrl, new { error = "no" });
        Assert.Equal("false", repeat.Is(200).Text("accepted"));
        await Api.CallBackAsync(second.CallbackUrl, "yes");
        Assert.Equal("completed", (await Api.JoinedAsync(fanOut)).State);
    }

    [Fact]
    public async Task A_late_failure_from_before_a_retry_does_not_fail_the_new_round()
    {
        await using var children = await Receiver.AcceptingAsync();
        var fanOut = await Api.StartFanOutAsync(children.Target, count: 1, new { maxAttempts = 1 });
        var first = (await children.GotAsync(1))[0];
        await Api.PostAsync($"fanouts/{fanOut.Id}/cancel");
        await Api.PostAsync($"fanouts/{fanOut.Id}/retry");
        var second = (await children.GotAsync(2))[1];

        (await Api.CallBackAsync(first.CallbackUrl, new { error = "late" })).Is(200);
        await Api.CallBackAsync(second.CallbackUrl, "yes");
        Assert.Equal("completed", (await Api.JoinedAsync(fanOut)).State);
    }

    [Fact]
    public async Task A_repeated_callback_is_answered_while_its_retried_child_waits_for_its_turn()
    {
        await using var children = await Receiver.AcceptingAsync();
        var fanOut = await Api.StartFanOutAsync(children.Target, count: 2, new { maxAttempts = 1, maxParallel = 1 });
        await Api.CallBackAsync((await children.GotAsync(1))[0].CallbackUrl, new { error = "no" });
        var url = (await children.GotAsync(2))[1].CallbackUrl;
        await Api.CallBackAsync(url, new { error = "no" });
        (await Api.PostAsync($"fanouts/{fanOut.Id}/retry")).Is(202);

        Assert.Equal("false", (await Api.CallBackAsync(url, new { error = "no" })).Is(200).Text("accepted"));
        var forged = url[..^1] + (url[^1] == 'A' ? 'B' : 'A');
        (await Api.CallBackAsync(forged, "forged")).IsProblem(404, "not_found");
    }
}
