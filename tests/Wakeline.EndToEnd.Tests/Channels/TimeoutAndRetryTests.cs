namespace Wakeline.EndToEnd.Tests.Channels;

public class TimeoutAndRetryTests(Services services) : OnSharedServer(services)
{
    [Fact]
    public async Task The_poller_times_out_a_command_that_nobody_claims_and_says_so()
    {
        var sent = await Api.SendCommandAsync(Channel, "x", timeoutSeconds: 1);
        await Database.AwaitCommandsAsync(1, $"id = '{sent.Id}' AND state = 'error'");
        var ended = await Api.CommandAsync(sent);
        Assert.Equal("timeout", ended.Text("result.code"));
        Assert.Contains("nobody claimed it", ended.Text("result.error"));
    }

    [Fact]
    public async Task A_result_after_the_timeout_is_refused_and_the_error_says_it_was_claimed()
    {
        await Api.SendCommandAsync(Channel, "x");
        var claimed = await Api.ClaimOneAsync(Channel);
        await Database.UpdateCommandAsync(claimed, "created_at = now() - interval '1 hour'");
        (await Api.ReportAsync(claimed, "late")).IsProblem(409, "lease_lost");
        Assert.Contains("it was claimed", (await Api.CommandAsync(claimed)).Text("result.error"));
    }

    [Fact]
    public async Task A_lost_lease_is_retried_and_its_holder_is_fenced_out()
    {
        await Api.SendCommandAsync(Channel, "x", maxAttempts: 2);
        var first = (await Api.PostAsync($"channels/{Channel}/claims", new { leaseSeconds = 1 })).Is(200).Data.Single();
        var second = await Api.ClaimOneAsync(Channel);
        Assert.Equal((first.Id, 2, "lease_lost"), (second.Id, second.Number("attempt"), second.Text("lastError.code")));

        (await Api.ReportAsync(first, "stale")).IsProblem(409, "lease_lost");
        (await Api.HeartbeatAsync(first)).Is(409);
        Assert.Equal("fresh", (await Api.ReportAsync(second, "fresh")).Is(200).Text("result"));
    }

    [Fact]
    public async Task A_heartbeat_extends_the_lease_by_the_length_of_its_claim()
    {
        await Api.SendCommandAsync(Channel, "x");
        var claimed = await Api.ClaimOneAsync(Channel);
        await Database.UpdateCommandAsync(claimed, "lease_expires_at = now() + interval '200 seconds'");
        (await Api.HeartbeatAsync(claimed)).Is(200);
        var extended = $"id = '{claimed.Id}' AND lease_expires_at > now() + interval '400 s'";
        Assert.Equal(1, await Database.CountCommandsAsync(extended));
    }

    [Fact]
    public async Task Failures_back_off_until_exhausted_and_then_can_be_listed_and_retried()
    {
        await Api.SendCommandAsync(Channel, "x", maxAttempts: 3);
        var claimed = await Api.ClaimOneAsync(Channel);
        foreach (var shortestPause in new[] { 0.5, 1.0 })
        {
            var waiting = (await Api.ReportAsync(claimed, new { error = "again" })).Is(200);
            Assert.Equal(("sent", null), (waiting.State, waiting["result"]));
            claimed = await Api.ClaimOneAsync(Channel);
            Assert.True((claimed.Time("updatedAt") - waiting.Time("updatedAt")).TotalSeconds > shortestPause - 0.25);
        }

        await Api.ReportAsync(claimed, new { error = "for good" });
        var exhausted = Assert.Single(await Api.ListAsync($"commands?channel={Channel}&state=error"));
        Assert.Equal((3, "for good"), (exhausted.Number("attempt"), exhausted.Text("result.error")));

        (await Api.PostAsync($"commands/{exhausted.Id}/retry")).Is(202);
        claimed = await Api.ClaimOneAsync(Channel);
        Assert.Equal("sent", (await Api.ReportAsync(claimed, new { error = "anew" })).Is(200).State);
    }

    [Fact]
    public async Task A_retry_gives_a_timed_out_command_its_whole_timeout_again()
    {
        var sent = await Api.SendCommandAsync(Channel, "x");
        await Database.UpdateCommandAsync(sent, "created_at = now() - interval '1 hour'");
        Assert.Equal("error", (await Api.FinishedAsync(sent)).State);
        (await Api.PostAsync($"commands/{sent.Id}/retry")).Is(202);
        Assert.Equal("completed", (await Api.ReportAsync(await Api.ClaimOneAsync(Channel), 1)).Is(200).State);
    }
}
