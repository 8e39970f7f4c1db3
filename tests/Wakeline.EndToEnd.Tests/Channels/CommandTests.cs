namespace Wakeline.EndToEnd.Tests.Channels;

public class CommandTests(Services services) : OnSharedServer(services)
{
    [Fact]
    public async Task A_sender_that_waits_gets_the_workers_result()
    {
        var sending = Api.PostAsync($"channels/{Channel}/commands?wait=90", new { command = new { n = 2 } });
        var claimed = await Api.ClaimOneAsync(Channel);
        Assert.Equal("""{"n":2}""", claimed.Text("command"));
        Assert.Equal(("processing", 1), (claimed.State, claimed.Number("attempt")));

        (await Api.ReportAsync(claimed, new { square = 4 })).Is(200);
        var finished = (await sending).Is(200);
        Assert.Equal(("completed", 4), (finished.State, finished.Number("result.square")));
        Assert.Null(finished["leaseToken"]);
    }

    [Fact]
    public async Task An_unfinished_command_is_accepted_with_its_location_and_defaults()
    {
        var answer = await Api.PostAsync($"channels/{Channel}/commands?wait=0.1", new { command = "x" });
        var sent = answer.Is(202);
        Assert.Equal(("sent", "default", 60), (sent.State, sent.Text("eventType"), sent.Number("timeoutSeconds")));
        Assert.Equal(sent.Id, (await Api.ReadAsync($"{answer.Headers.Location}")).Id);
    }

    [Fact]
    public async Task Claims_take_the_oldest_first_and_no_more_than_asked()
    {
        var sent = await Api.SendBatchAsync(Channel, 300);
        JsonNode[] claimed = [.. await Api.ClaimAsync(Channel, max: 7), .. await Api.ClaimAsync(Channel, max: 200)];
        Assert.Equal(Make.Numbers(300), sent.Select(command => command.Number("command")));
        Assert.Equal(Make.Numbers(207), claimed.Select(command => command.Number("command")));
    }

    [Fact]
    public async Task A_claim_that_is_full_leaves_the_rest_for_the_next()
    {
        await Database.ExecuteAsync(
            $"""
            INSERT INTO {TestDatabase.Commands} (channel_key, event_type, command, timeout_seconds)
            VALUES ('{Channel}', 'large', repeat('x', 32 * 1024 * 1024), 600)
            """);
        await Api.SendCommandAsync(Channel, "small");
        Assert.Equal("large", Assert.Single(await Api.ClaimAsync(Channel, max: 9)).Text("eventType"));
        Assert.Equal("small", Assert.Single(await Api.ClaimAsync(Channel, max: 9)).Text("command"));
    }

    [Fact]
    public async Task A_claim_for_an_event_type_takes_no_other()
    {
        await Api.SendCommandAsync(Channel, "first", eventType: "a");
        await Api.SendCommandAsync(Channel, "second", eventType: "b");
        Assert.Equal("second", Assert.Single(await Api.ClaimAsync(Channel, max: 9, eventType: "b")).Text("command"));
    }

    [Fact]
    public async Task A_batch_of_results_gets_an_outcome_for_each()
    {
        await Api.SendBatchAsync(Channel, 2);
        var claimed = await Api.ClaimAsync(Channel, max: 2);
        object Result(string id, JsonNode lease) => new { id, leaseToken = lease.Text("leaseToken"), result = id };
        object[] results =
        [
            Result(claimed[0].Id, claimed[0]),
            Result(claimed[0].Id, claimed[0]),
            Result(claimed[1].Id, claimed[0]),
            Result($"{Guid.NewGuid()}", claimed[0]),
        ];

        var outcomes = (await Api.PostAsync("results", new { results })).Is(200).Data;
        Assert.Equal([200, 409, 409, 404], outcomes.Select(outcome => outcome.Number("status")));
        Assert.Equal("completed", (await Api.CommandAsync(claimed[0])).State);
        Assert.Equal("processing", (await Api.CommandAsync(claimed[1])).State);
    }

    [Fact]
    public async Task A_batch_that_waits_returns_when_all_have_finished()
    {
        await using var receiver = await Receiver.EchoingAsync();
        await Api.ConfigureAsync(Channel, new { handler = receiver.Target });
        var commands = Make.Numbers(5).Select(command => new { command });
        var finished = (await Api.PostAsync($"channels/{Channel}/batches?wait=90", new { commands })).Is(200).Data;
        Assert.Equal(Make.Numbers(5), finished.Select(command => command.Number("result.command")));
    }

    [Fact]
    public async Task A_cancelled_command_refuses_its_result_and_can_be_retried()
    {
        await Api.SendCommandAsync(Channel, "x");
        var claimed = await Api.ClaimOneAsync(Channel);
        Assert.Equal("cancelled", (await Api.PostAsync($"commands/{claimed.Id}/cancel")).Is(200).Text("result.code"));
        (await Api.PostAsync($"commands/{claimed.Id}/cancel")).Is(200);
        (await Api.ReportAsync(claimed, "late")).IsProblem(409, "lease_lost");

        Assert.Equal("sent", (await Api.PostAsync($"commands/{claimed.Id}/retry")).Is(202).State);
        (await Api.ReportAsync(await Api.ClaimOneAsync(Channel), "done")).Is(200);
        (await Api.PostAsync($"commands/{claimed.Id}/cancel")).IsProblem(409, "wrong_state");
        (await Api.PostAsync($"commands/{claimed.Id}/retry")).IsProblem(409, "wrong_state");
    }

    [Fact]
    public async Task A_failure_that_is_deeply_nested_is_not_taken_for_a_cancellation()
    {
        var sent = await Api.SendCommandAsync(Channel, "x");
        var nested = new string('[', 500) + new string(']', 500);
        await Database.UpdateCommandAsync(sent, $$"""state = 'error', result_data = '{"error": {{nested}}}'""");
        (await Api.PostAsync($"commands/{sent.Id}/cancel")).IsProblem(409, "wrong_state");
    }

    [Fact]
    public async Task A_list_is_paged_by_its_cursor_in_either_order()
    {
        await Api.SendBatchAsync(Channel, 5);
        foreach (var (order, expected) in new[] { ("oldest", "01234"), ("newest", "43210") })
        {
            var seen = "";
            for (var cursor = ""; cursor is not null;)
            {
                var page = await Api.ReadAsync($"commands?channel={Channel}&order={order}&limit=2&cursor={cursor}");
                seen += string.Concat(page.Data.Select(command => command.Text("command")));
                cursor = page["nextCursor"]?.ToString();
            }

            Assert.Equal(expected, seen);
        }
    }

    [Fact]
    public async Task Simultaneous_requests_with_one_idempotency_key_make_one_command()
    {
        Task<Answer> SendAsync(string body) =>
            Api.SendAsync("POST", $"channels/{Channel}/commands", body, ("Idempotency-Key", "k"));

        var spacings = Make.Numbers(10).Select(spaces => $$"""{"command":{{new string(' ', spaces)}}"x"}""");
        var answers = await Task.WhenAll(spacings.Select(SendAsync));
        Assert.Single(answers.Select(answer => answer.Is(202).Id).Distinct());
        (await SendAsync("""{"command": "y"}""")).IsProblem(409, "idempotency_conflict");
        Assert.Equal(1, await Database.CountCommandsAsync($"channel_key = '{Channel}'"));
    }

    [Fact]
    public async Task A_channel_shows_its_counts_and_keeps_its_commands_when_its_settings_go()
    {
        (await Api.GetAsync($"channels/{Channel}")).IsProblem(404, "not_found");
        await Api.SendBatchAsync(Channel, 3);
        await Api.ClaimOneAsync(Channel);
        await Api.ConfigureAsync(Channel, new { paused = true });
        Assert.Empty(await Api.ClaimAsync(Channel));

        var listed = (await Api.ListAsync("channels?limit=1000")).Single(one => one.Text("name") == Channel);
        Assert.Equal((2, 1), (listed.Number("counts.sent"), listed.Number("counts.processing")));
        Assert.Equal("true", listed.Text("paused"));
        Assert.True((double)listed["oldestAgeSeconds"]! > 0);

        Assert.Equal(204, (await Api.SendAsync("DELETE", $"channels/{Channel}")).Status);
        Assert.Equal(2, (await Api.ClaimAsync(Channel, max: 9)).Length);
    }

    [Fact]
    public async Task Concurrency_holds_for_workers_too()
    {
        await Api.ConfigureAsync(Channel, new { concurrency = 2 });
        await Api.SendBatchAsync(Channel, 5);
        var claims = await Task.WhenAll(Make.Numbers(8).Select(_ => Api.ClaimAsync(Channel, max: 5)));
        var held = claims.SelectMany(claim => claim).ToArray();
        Assert.Equal(2, held.Length);

        await Api.ReportAsync(held[0], "done");
        Assert.Single(await Api.ClaimAsync(Channel, max: 5));
    }
}
