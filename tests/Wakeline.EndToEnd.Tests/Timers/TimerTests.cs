using Microsoft.AspNetCore.Http;

namespace Wakeline.EndToEnd.Tests.Timers;

public class TimerTests(Services services) : OnSharedServer(services)
{
    private object Target => Make.Channel(Channel);

    [Fact]
    public async Task A_timer_wakes_its_agent_with_its_prompt_and_never_early()
    {
        await using var agent = await Receiver.EchoingAsync();
        var data = new { cups = long.MaxValue };
        var timer = await Api.SetTimerAsync(
            agent.Target, new { owner = Channel, name = "tea", prompt = "Pour it 🍵", data, interval = "1" });
        var request = (await agent.GotAsync(1)).Single();

        var firing = request.Json;
        Assert.Equal((timer.Id, 1), (firing.Text("timerId"), firing.Number("fire")));
        Assert.Equal((Channel, "tea"), (firing.Text("owner"), firing.Text("name")));
        Assert.Equal(("Pour it 🍵", "9223372036854775807"), (firing.Text("prompt"), firing.Text("data.cups")));
        Assert.Equal(timer.Time("nextAt"), firing.Time("dueAt"));
        Assert.True(firing.Time("firedAt") >= firing.Time("dueAt") && request.At >= firing.Time("dueAt"));
        Assert.Matches("(?s)tea.*Pour it", firing.Text("text"));
        Assert.Equal("done", (await Api.ReadAsync($"timers/{timer.Id}")).State);
    }

    [Theory]
    [InlineData(1, null)]
    [InlineData(null, "* * * * * *")]
    public async Task Recurring_slots_derive_from_each_other_and_stop_at_max_fires(int? every, string? cron)
    {
        var timer = await Api.SetTimerAsync(Target, new { every, cron, maxFires = 3, missed = "all" });
        Assert.Equal("done", (await Api.ReadAsync($"timers/{timer.Id}?wait=90")).State);
        var slots = (await FiringsAsync()).Select(firing => firing.Time("dueAt") - timer.Time("nextAt"));
        Assert.Equal([0.0, 1.0, 2.0], slots.Select(offset => offset.TotalSeconds));
    }

    [Fact]
    public async Task Large_timers_that_are_due_together_fire_in_separate_transactions()
    {
        await SetFarOffAsync("a");
        await SetFarOffAsync("b");
        await Database.ExecuteAsync(
            $"""
            UPDATE wakeline_timers SET prompt = repeat('x', 8 * 1024 * 1024), shard = 0, next_at = now()
            WHERE owner = '{Channel}'
            """);

        await Database.AwaitCommandsAsync(2, $"channel_key = '{Channel}'");
        Assert.Equal(2, await Database.ScalarAsync<long>(
            $"SELECT count(DISTINCT xmin::text) FROM {TestDatabase.Commands} WHERE channel_key = '{Channel}'"));
    }

    [Fact]
    public async Task A_timer_may_be_years_away_at_a_local_time()
    {
        var timer = await Api.SetTimerAsync(Target, new { at = "2060-07-01T09:00", timeZone = "Asia/Tokyo" });
        Assert.Equal(("sleeping", "2060-07-01T00:00:00Z"), (timer.State, timer.Text("nextAt")));
    }

    [Fact]
    public async Task A_replaced_or_cancelled_timer_never_fires()
    {
        var replaced = await SetFarOffAsync("a", "old");
        var replacement = await SetFarOffAsync("a", "new");
        var cancelled = await SetFarOffAsync("b");
        Assert.Equal("cancelled", (await Api.SendAsync("DELETE", $"timers/{cancelled.Id}")).Is(200).State);
        Assert.Equal(replacement.Id, (await Api.ReadAsync($"timers/{replaced.Id}")).Text("replacedBy"));
        var listed = await Api.ListAsync($"timers?owner={Channel}");
        Assert.Equal([replacement.Id, cancelled.Id], listed.Select(timer => timer.Id));

        await MakeDueAsync(Channel);
        await Api.GetAsync($"timers/{replacement.Id}?wait=90");
        Assert.Equal("new", Assert.Single(await FiringsAsync()).Text("prompt"));
        (await Api.PostAsync($"timers/{cancelled.Id}/fire")).IsProblem(409, "wrong_state");
    }

    [Fact]
    public async Task Simultaneous_requests_for_one_name_leave_one_timer()
    {
        await Task.WhenAll(Make.Numbers(10).Select(_ => SetFarOffAsync("a")));
        Assert.Single(await Api.ListAsync($"timers?owner={Channel}&state=sleeping"));
    }

    [Fact]
    public async Task Cancelling_withdraws_waiting_firings_but_lets_the_woken_agent_finish()
    {
        var timer = await Api.SetTimerAsync(Target, new { every = 999 });
        await Api.PostAsync($"timers/{timer.Id}/fire");
        Assert.Equal(timer.Text("nextAt"), (await Api.PostAsync($"timers/{timer.Id}/fire")).Is(200).Text("nextAt"));
        var woken = await Api.ClaimOneAsync(Channel);
        Assert.Equal(86_400, woken.Number("timeoutSeconds"));

        await Api.SendAsync("DELETE", $"timers/{timer.Id}");
        Assert.Empty(await Api.ClaimAsync(Channel));
        Assert.Equal("completed", (await Api.ReportAsync(woken, "done")).Is(200).State);
    }

    [Theory]
    [InlineData(429)]
    [InlineData(500)]
    public async Task A_firing_that_is_under_way_when_its_timer_is_cancelled_is_not_tried_again(int status)
    {
        var reply = new TaskCompletionSource<IResult>();
        await using var agent = await Receiver.StartAsync(_ => reply.Task);
        var timer = await Api.SetTimerAsync(agent.Target, new { interval = 0 });
        await agent.GotAsync(1);
        await Api.SendAsync("DELETE", $"timers/{timer.Id}");
        reply.SetResult(Results.StatusCode(status));

        var firing = await Api.FinishedAsync(Assert.Single(await Api.ListAsync($"commands?timerId={timer.Id}")));
        Assert.Equal(("error", 1), (firing.State, firing.Number("attempt")));
    }

    [Fact]
    public async Task A_repeat_with_an_idempotency_key_gives_the_first_timer_though_it_could_no_longer_be_set()
    {
        var until = DateTimeOffset.UtcNow.AddSeconds(1010);
        var request = new { owner = Channel, name = "a", prompt = "", target = Target, interval = 1000, until };
        Task<Answer> SetAsync() => Api.SendAsync("POST", "timers", request, ("Idempotency-Key", Channel));

        var first = (await SetAsync()).Is(201);
        await EventuallyAsync(async () => (await Api.PostAsync("timers", request with { name = "b" })).Is(400));
        Assert.Equal(first.Id, (await SetAsync()).Is(201).Id);
    }

    [Fact]
    public async Task A_paused_timer_sleeps_through_its_slot_and_fires_when_resumed()
    {
        var paused = await Api.SetTimerAsync(Target, new { owner = Channel, prompt = "paused", interval = 999 });
        var witness = await Api.SetTimerAsync(Target, new { owner = Channel, prompt = "witness", interval = 999 });
        Assert.Equal("paused", (await Api.PostAsync($"timers/{paused.Id}/pause")).Is(200).State);
        await MakeDueAsync(Channel);
        await Api.GetAsync($"timers/{witness.Id}?wait=90");
        Assert.Equal("witness", Assert.Single(await FiringsAsync()).Text("prompt"));

        (await Api.PostAsync($"timers/{paused.Id}/resume")).Is(200);
        Assert.Contains("paused", (await Api.ClaimOneAsync(Channel)).Text("command"));
    }

    [Fact]
    public async Task A_recurring_timer_skips_the_slots_of_its_pause()
    {
        var timer = await Api.SetTimerAsync(Target, new { owner = Channel, every = 1000, missed = "all" });
        await Api.PostAsync($"timers/{timer.Id}/pause");
        await Database.ExecuteAsync(
            $"UPDATE wakeline_timers SET next_at = next_at - interval '5000 s' WHERE owner = '{Channel}'");
        Assert.Equal(timer.Time("nextAt"), (await Api.PostAsync($"timers/{timer.Id}/resume")).Is(200).Time("nextAt"));
    }

    [Fact]
    public async Task A_failed_delivery_is_retried_as_the_same_firing()
    {
        await using var agent = await Receiver.StartAsync(
            request => Results.StatusCode(request.Number == 1 ? 404 : 200));
        var timer = await Api.SetTimerAsync(agent.Target, new { interval = 0 });
        var requests = await agent.GotAsync(2);
        Assert.Equal(requests[0].Body, requests[1].Body);
        var delivery = Assert.Single(await Api.ListAsync($"commands?timerId={timer.Id}"));
        Assert.Equal("completed", (await Api.FinishedAsync(delivery)).State);
    }

    [Fact]
    public async Task An_owner_at_its_cap_can_replace_a_timer_but_not_add_one()
    {
        await using var server = await Services.StartServerAsync("WAKELINE_MAX_TIMERS_PER_OWNER=3");
        var answers = await Task.WhenAll(
            from number in Make.Numbers(8)
            select server.Api.TrySetTimerAsync(Target, new { owner = "loop", name = $"{number}", interval = 999 }));
        Assert.Equal(3, answers.Count(answer => answer.Status == 201));
        answers.First(answer => answer.Status != 201).IsProblem(422, "too_many_timers");

        var name = answers.First(answer => answer.Status == 201).Json.Text("name");
        await server.Api.SetTimerAsync(Target, new { owner = "loop", name, interval = 999 });
        await server.Api.SetTimerAsync(Target, new { owner = "another", interval = 999 });
    }

    private Task<JsonNode> SetFarOffAsync(string name, string? prompt = null) =>
        Api.SetTimerAsync(Target, new { owner = Channel, name, prompt, interval = 999 });

    private Task MakeDueAsync(string owner) =>
        Database.ExecuteAsync($"UPDATE wakeline_timers SET next_at = now() WHERE owner = '{owner}'");

    private async Task<IEnumerable<JsonNode>> FiringsAsync() =>
        (await Api.ClaimAsync(Channel, max: 100)).Select(command => JsonNode.Parse(command.Text("command"))!);
}
