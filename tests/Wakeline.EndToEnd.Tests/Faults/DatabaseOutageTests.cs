namespace Wakeline.EndToEnd.Tests.Faults;

public class DatabaseOutageTests(Services services)
{
    [Fact]
    public async Task While_PostgreSQL_is_down_the_API_answers_503_and_afterwards_nothing_is_missing()
    {
        await using var own = new Emulators(storage: services.Storage);
        await own.Backing.StartAsync(CancellationToken.None);
        var database = await TestDatabase.CreateAsync(own.Backing.Postgres);
        await using var server = await TestServer.StartAsync(database, services.Storage);
        await using var agent = await Receiver.EchoingAsync();
        var sent = await server.Api.SendCommandAsync("jobs", "before");
        await server.Api.SetTimerAsync(agent.Target, new { interval = 3 });

        await own.Backing.OwnPostgres!.StopAsync("immediate");
        await using var startedMeanwhile = await server.StartAnotherAsync();
        foreach (var api in new[] { server.Api, startedMeanwhile.Api })
        {
            var answer = await api.PostAsync("channels/jobs/commands", new { command = "during" });
            answer.IsProblem(503, "database_unavailable");
            Assert.NotNull(answer.Headers.RetryAfter);
            (await api.GetAsync("/healthz")).Is(503);
        }

        await own.Backing.OwnPostgres.StartAsync();
        await EventuallyAsync(async () => (await server.Api.GetAsync("/healthz")).Is(200));
        Assert.Equal(sent.Id, Assert.Single(await startedMeanwhile.Api.ClaimAsync("jobs", max: 9)).Id);
        await agent.GotAsync(1);
    }

    [Fact]
    public async Task An_outage_as_the_signing_secret_is_first_read_costs_no_attempt()
    {
        await using var server = await services.StartServerAsync();
        await using var receiver = await Receiver.EchoingAsync();
        await server.Api.ConfigureAsync("jobs", new { handler = receiver.Target });
        JsonNode sent;
        await using (await server.Database.HoldAsync("LOCK wakeline_installation"))
        {
            sent = await server.Api.SendCommandAsync("jobs", "x", maxAttempts: 1);
            await EventuallyAsync(async () => Assert.True(await server.Database.ScalarAsync<bool>(
                """
                SELECT count(pg_terminate_backend(pid, 60000)) > 0 FROM pg_stat_activity
                WHERE datname = current_database() AND wait_event = 'relation' AND query LIKE 'SELECT signing_key%'
                """)));
        }

        Assert.Equal("completed", (await server.Api.FinishedAsync(sent)).State);
    }
}
