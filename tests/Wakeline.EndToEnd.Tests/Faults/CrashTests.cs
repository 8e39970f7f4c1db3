using Microsoft.AspNetCore.Http;
using Wakeline.Cli.Emulators;

namespace Wakeline.EndToEnd.Tests.Faults;

/// <summary>Executions whose instance dies, or is only thought to have.</summary>
public class CrashTests(Services services)
{
    [Fact]
    public async Task After_kill_9_step_A_is_not_repeated_B_is_sent_again_with_its_key_and_waits_go_on()
    {
        var never = new TaskCompletionSource<IResult>();
        await using var outside = await Receiver.StartAsync(request =>
            request.Number == 2 ? never.Task : Task.FromResult(Results.Json(new { })));
        var database = await services.CreateDatabaseAsync();
        await using var own = new Emulators(postgres: database.Url);
        await own.Backing.StartAsync(CancellationToken.None);
        var (data, port) = (Directory.CreateTempSubdirectory("wakeline-test-"), Ports.FindFree());
        var api = new Api(new Uri($"http://127.0.0.1:{port}"), TestServer.Key);
        string[] backing = ["--postgres", database.ServerUrl, "--storage", own.Backing.Storage];
        Shell Up() => new(null, ["up", "--data", data.FullName, "--port", $"{port}", .. backing]);
        async Task<JsonNode> SleepAsync(string unit) =>
            await api.StartAsync(await api.PublishAsync(Flow.Manual().Sleep("Wait", 10, unit)), new { kept = unit });

        await using var first = Up();
        await first.PrintsAsync("Press Ctrl-C");
        var steps = Flow.Manual()
            .Post("A", $"{outside.Url}/a")
            .Post("B", $"{outside.Url}/b")
            .Post("C", $"{outside.Url}/c");
        var stepping = await api.StartAsync(await api.PublishAsync(steps));
        var days = await SleepAsync("days");
        await api.WaitingAsync(days);
        await outside.GotAsync(2);
        var seconds = await SleepAsync("seconds");

        // On a machine that stalls, the ten seconds can be over before anyone looks.
        await EventuallyAsync(async () =>
            Assert.Matches("waiting|success", (await api.ReadAsync($"executions/{seconds.Id}")).Text("status")));
        await first.SignalAsync("KILL");

        await using var second = Up();
        await second.PrintsAsync("Press Ctrl-C");
        Assert.Equal("[{}]", (await api.EndedAsync(stepping)).Output);
        Assert.Equal(["/a", "/b", "/b", "/c"], outside.Requests.Select(request => request.PathAndQuery));
        var keys = Array.ConvertAll(outside.Requests, request => request.Headers["idempotency-key"]);
        Assert.Equal((keys[1], 3), (keys[2], keys.Distinct().Count()));
        Assert.Equal("[{'kept':'seconds'}]", (await api.EndedAsync(seconds)).Output);

        var sleeping = await api.ReadAsync($"executions/{days.Id}");
        Assert.InRange((sleeping.Time("waitTill") - sleeping.Time("startedAt")).TotalDays, 10, 10.01);
        await database.ExecuteAsync(
            $"UPDATE wakeline_executions SET wait_till = now(), due_at = now() WHERE id = {days.Id}");
        Assert.Equal("[{'kept':'days'}]", (await api.EndedAsync(days)).Output);
        never.SetResult(Results.Empty);
        data.Delete(recursive: true);
    }

    [Fact]
    public async Task A_holder_whose_lease_was_taken_over_cannot_save_or_go_on()
    {
        var late = new TaskCompletionSource<IResult>();
        await using var outside = await Receiver.StartAsync(request =>
            request.Number == 1 ? late.Task : Task.FromResult(Results.Json(new { by = "successor" })));
        await using var server = await services.StartServerAsync();
        var run = await server.Api.StartAsync(await server.Api.PublishAsync(
            Flow.Manual().Post("A", $"{outside.Url}/a").Post("B", $"{outside.Url}/b")));
        await outside.GotAsync(1);

        // As if another instance had taken it, and were still at work when the first one's reply arrives.
        await server.Database.TakeOverAsync(run, leaseSeconds: 2);
        late.SetResult(Results.Json(new { by = "former holder" }));

        Assert.Equal("[{'by':'successor'}]", (await server.Api.EndedAsync(run)).Output);
        Assert.Equal(["/a", "/a", "/b"], outside.Requests.Select(request => request.PathAndQuery));
        Assert.Equal("successor", outside.Requests[2].Json.Text("by"));
    }

    [Fact]
    public async Task A_run_whose_holders_keep_dying_is_given_up_and_a_finished_one_is_never_touched()
    {
        var never = new TaskCompletionSource<IResult>();
        await using var outside = await Receiver.StartAsync(_ => never.Task);
        await using var server = await services.StartServerAsync();
        var finished = await server.Api.RunAsync(await server.Api.PublishAsync(Flow.Manual()));
        var run = await server.Api.StartAsync(await server.Api.PublishAsync(Flow.Manual().Post("Fatal", outside.Url)));
        for (var deaths = 1; deaths <= 5; deaths++)
        {
            await outside.GotAsync(deaths);
            await server.Database.TakeOverAsync(run);
        }

        var crashed = await server.Api.EndedAsync(run);
        Assert.Equal(("crashed", 5), (crashed.Text("status"), outside.Requests.Length));
        Assert.True(JsonNode.DeepEquals(finished, await server.Api.EndedAsync(finished)));
        never.SetResult(Results.Empty);
    }

    [Fact]
    public async Task A_step_that_ends_while_PostgreSQL_is_down_is_saved_afterwards_and_not_repeated()
    {
        var reply = new TaskCompletionSource<IResult>();
        await using var outside = await Receiver.StartAsync(_ => reply.Task);
        await using var own = new Emulators(storage: services.Storage);
        await own.Backing.StartAsync(CancellationToken.None);
        var database = await TestDatabase.CreateAsync(own.Backing.Postgres);
        await using var server = await TestServer.StartAsync(database, services.Storage);
        var run = await server.Api.StartAsync(await server.Api.PublishAsync(Flow.Manual().Post("A", outside.Url)));
        await outside.GotAsync(1);

        await own.Backing.OwnPostgres!.StopAsync("immediate");
        reply.SetResult(Results.Json(new { n = 1 }));
        await own.Backing.OwnPostgres.StartAsync();
        await EventuallyAsync(async () => Assert.Equal("[{'n':1}]", (await server.Api.EndedAsync(run)).Output));
        Assert.Single(outside.Requests);
    }
}
