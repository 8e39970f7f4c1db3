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
}
