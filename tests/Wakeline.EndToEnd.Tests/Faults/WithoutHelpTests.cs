using Microsoft.AspNetCore.Http;
using Microsoft.DurableTask.Client;
using Wakeline.Functions.Orchestrations;

namespace Wakeline.EndToEnd.Tests.Faults;

/// <summary>Durable Task and the poller each do the whole job when the other, and every short cut, is away.</summary>
public class WithoutHelpTests(Services services)
{
    private static readonly string[] NoShortCuts = ["WAKELINE_FAST_PATH=off", "WAKELINE_NOTIFICATIONS=off"];

    [Fact]
    public async Task The_orchestrations_alone_fire_timers_and_join_fan_outs()
    {
        await using var server = await services.StartServerAsync(["WAKELINE_POLLER=off", .. NoShortCuts]);
        await using var receiver = await Receiver.EchoingAsync();
        var api = server.Api;

        // The alarm is already asleep, on a timer far off, when the earlier ones are set.
        await Task.WhenAll(Make.Numbers(20).Select(_ => api.SetTimerAsync(receiver.Target, new { interval = 99_999 })));
        await api.SetTimerAsync(receiver.Target, new { every = 1, maxFires = 2, missed = "all" });
        Assert.Equal([1, 2], (await receiver.GotAsync(2)).Select(request => request.Json.Number("fire")).Order());

        var delivered = await api.StartFanOutAsync(receiver.Target, count: 6, new { maxParallel = 2 });
        var overdue = await api.StartFanOutAsync(Make.Channel("nobody"), count: 2, new { timeoutSeconds = 2 });
        var bySql = await api.StartFanOutAsync(Make.Channel("sql"), count: 2);
        await server.Database.AwaitCommandsAsync(2, "channel_key = 'sql'");
        await server.Database.ExecuteAsync(
            $"UPDATE {TestDatabase.Commands} SET state = 'completed' WHERE channel_key = 'sql'");

        Assert.Equal(6, (await api.JoinedAsync(delivered)).Number("completed"));
        Assert.Equal("timeout", (await api.JoinedAsync(overdue)).Text("error.code"));
        Assert.Equal("completed", (await api.JoinedAsync(bySql)).State);
        var deliveredId = InstanceIds.ForFanOut(Guid.Parse(delivered.Id), 1);
        await server.OrchestrationIsAsync(deliveredId, OrchestrationRuntimeStatus.Completed);
    }

    [Fact]
    public async Task With_the_task_hub_wiped_mid_flight_the_poller_finishes_everything_and_restarts_orchestrations()
    {
        var database = await services.CreateDatabaseAsync();
        await using var own = new Emulators(postgres: database.Url);
        await own.Backing.StartAsync(CancellationToken.None);
        await using var server = await TestServer.StartAsync(database, own.Backing.Storage, NoShortCuts);
        await using var children = await Receiver.AcceptingAsync();
        var api = server.Api;
        var fanOut = await api.StartFanOutAsync(children.Target, count: 4, new { maxParallel = 2 });
        var lasting = await api.StartFanOutAsync(Make.Channel("later"), count: 1);
        var lastingId = InstanceIds.ForFanOut(Guid.Parse(lasting.Id), 1);
        var timer = await api.SetTimerAsync(Make.Channel("agents"), new { interval = 9999 });
        await server.OrchestrationIsAsync(lastingId, OrchestrationRuntimeStatus.Running);

        // Azurite keeps the hub in memory, so this wipes it. It stays away until the work is done.
        await own.Backing.OwnAzurite!.DisposeAsync();
        await database.ExecuteAsync("UPDATE wakeline_timers SET next_at = now()");
        var begunSince = await api.StartFanOutAsync(Make.Channel("nobody"), count: 1, new { timeoutSeconds = 1 });
        for (var index = 0; index < 4; index++)
        {
            (await Api.CallBackAsync((await children.GotAsync(index + 1))[index].CallbackUrl, "done")).Is(200);
        }

        Assert.Equal("completed", (await api.JoinedAsync(fanOut)).State);
        Assert.Equal("timeout", (await api.JoinedAsync(begunSince)).Text("error.code"));
        Assert.Contains(timer.Id, (await api.ClaimOneAsync("agents")).Text("command"));

        await own.Backing.OwnAzurite.StartAsync();
        await server.OrchestrationIsAsync(lastingId, OrchestrationRuntimeStatus.Running);
        await server.OrchestrationIsAsync(InstanceIds.ForAlarm(0), OrchestrationRuntimeStatus.Running);
    }

    [Fact]
    public async Task A_large_backlog_is_handed_to_the_drain_orchestration()
    {
        await using var server = await services.StartServerAsync(NoShortCuts);
        var opened = new TaskCompletionSource<IResult>();
        await using var receiver = await Receiver.StartAsync(_ => opened.Task);
        await server.Api.ConfigureAsync("jobs", new { handler = receiver.Target });
        await server.Api.SendBatchAsync("jobs", 1200);
        await server.OrchestrationIsAsync(InstanceIds.Drain, OrchestrationRuntimeStatus.Running);

        opened.SetResult(Results.Empty);
        await server.OrchestrationIsAsync(InstanceIds.Drain, OrchestrationRuntimeStatus.Completed);
        await server.Database.AwaitCommandsAsync(1200, "state = 'completed'");
        Assert.Equal(1200, receiver.Requests.Length);
    }
}
