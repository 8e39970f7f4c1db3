using Microsoft.AspNetCore.Http;

namespace Wakeline.EndToEnd.Tests.Operation;

public class StopTests(Services services)
{
    [Fact]
    public async Task A_stopping_instance_says_so_and_another_goes_on_with_its_run_and_its_delivery()
    {
        var release = new TaskCompletionSource<IResult>();
        await using var outside = await Receiver.StartAsync(_ => release.Task);

        // With no poller and no expiry of leases, only the hand-back and its signal can move the delivery.
        var poller = $"WAKELINE_POLLER={(Pooler.Notifications == "off" ? "on" : "off")}";
        await using var first = await services.StartServerAsync(poller, "WAKELINE_STOP_DELAY_SECONDS=20");
        await first.Api.ConfigureAsync("jobs", new { handler = outside.Target });
        var command = await first.Api.SendCommandAsync("jobs", "x", maxAttempts: 1);
        var run = await first.Api.StartAsync(await first.Api.PublishAsync(Flow.Manual().Post("Ask", outside.Url)));
        await outside.GotAsync(2);
        await using var second = await first.StartAnotherAsync(poller);
        (await first.Api.GetAsync("/readyz")).Is(200);

        using var patience = new CancellationTokenSource();
        var stopping = first.App.StopAsync(patience.Token);
        (await first.Api.GetAsync("/readyz")).IsProblem(503, "stopping");
        (await first.Api.GetAsync("/livez")).Is(200);
        (await first.Api.GetAsync("/healthz")).Is(200);
        await patience.CancelAsync();
        await stopping;

        await outside.GotAsync(4);
        Assert.Equal(0, await first.Database.ScalarAsync<int>("SELECT crashes FROM wakeline_executions"));
        release.SetResult(Results.Json(new { done = true }));
        Assert.Equal("completed", (await second.Api.FinishedAsync(command)).State);
        Assert.Equal("[{'done':true}]", (await second.Api.EndedAsync(run)).Output);
    }

    [Fact]
    public async Task Without_its_database_an_instance_is_alive_and_not_ready()
    {
        var database = await services.CreateDatabaseAsync();
        await using var server = await TestServer.StartAsync(
            database, services.Storage, $"WAKELINE_POSTGRES={database.Url}_missing");

        (await server.Api.GetAsync("/livez")).Is(200);
        (await server.Api.GetAsync("/readyz")).IsProblem(503, "database_unavailable");
    }
}
