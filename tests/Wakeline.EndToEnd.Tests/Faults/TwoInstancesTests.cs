using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Wakeline.Core.Signals;
using Wakeline.Core.Timers;

namespace Wakeline.EndToEnd.Tests.Faults;

public sealed class TwoInstancesTests(Services services) : IAsyncLifetime
{
    private TestServer[] _both = [];

    private Api One => _both[0].Api;

    private Api Other => _both[1].Api;

    public async ValueTask InitializeAsync()
    {
        var first = await services.StartServerAsync();
        _both = [first, await first.StartAnotherAsync()];
    }

    public async ValueTask DisposeAsync() => await Task.WhenAll(_both.Select(server => server.DisposeAsync().AsTask()));

    [Fact]
    public async Task No_command_is_claimed_twice()
    {
        await One.SendBatchAsync("jobs", 1000);
        var claims = await Task.WhenAll(Make.Numbers(8).Select(async worker =>
        {
            var taken = new List<int>();
            while (await _both[worker % 2].Api.ClaimAsync("jobs", max: 7) is { Length: > 0 } claimed)
            {
                taken.AddRange(claimed.Select(command => command.Number("command")));
            }

            return taken;
        }));
        Assert.Equal(Make.Numbers(1000), claims.SelectMany(taken => taken).Order());
    }

    [Fact]
    public async Task Each_timer_slot_makes_one_command()
    {
        var thrice = new { every = 1, maxFires = 3, missed = "all" };
        await Task.WhenAll(
            Make.Numbers(40).Select(n => _both[n % 2].Api.SetTimerAsync(Make.Channel("agents"), thrice)));

        // Besides their pollers and alarms, both instances are made to try all the time, so that they do collide.
        await EventuallyAsync(async () =>
        {
            await Task.WhenAll(
                from server in _both.Concat(_both)
                from shard in Make.Numbers(Alarms.Shards)
                select server.App.Services.GetRequiredService<Alarms>().FireDueAsync(shard));
            Assert.Empty(await One.ListAsync("timers?state=sleeping"));
        });

        var claimed = await Other.ClaimAsync("agents", max: 1000);
        var firings = Array.ConvertAll(claimed, command => JsonNode.Parse(command.Text("command"))!);
        Assert.Equal(120, firings.Length);
        Assert.Distinct(firings.Select(firing => (firing.Text("timerId"), firing.Text("dueAt"))));
    }

    [Fact]
    public async Task A_channels_concurrency_and_rate_hold_across_instances()
    {
        await using var slow = await Receiver.StartAsync(async _ =>
        {
            await Task.Delay(50);
            return Results.Empty;
        });
        await using var metered = await Receiver.EchoingAsync();
        await One.ConfigureAsync("slow", new { handler = slow.Target, concurrency = 3 });
        await One.ConfigureAsync("metered", new { handler = metered.Target, ratePerSecond = 10 });
        var began = DateTimeOffset.UtcNow;
        await Task.WhenAll(
            One.SendBatchAsync("slow", 20),
            One.SendBatchAsync("metered", 15),
            Other.SendBatchAsync("slow", 20),
            Other.SendBatchAsync("metered", 15));

        await slow.GotAsync(40);
        Assert.InRange(slow.MostAtOnce, 1, 3);
        var arrivals = (await metered.GotAsync(30)).Select(request => (request.At - began).TotalSeconds).Order();
        Assert.All(arrivals.Index(), arrival => Assert.True(arrival.Item >= (arrival.Index - 1) / 10.0));
        Assert.Equal((40, 30), (slow.Requests.Length, metered.Requests.Length));
    }

    [Fact]
    public async Task Callbacks_that_reach_both_instances_join_once()
    {
        await using var children = await Receiver.AcceptingAsync();
        var options = new { join = 40, notify = Make.Channel("joins") };
        var fanOut = await One.StartFanOutAsync(children.Target, count: 60, options);
        await Task.WhenAll(
            from child in await children.GotAsync(60)
            from server in _both
            select server.Api.PostAsync(new Uri(child.CallbackUrl).AbsolutePath, "done"));

        var joined = await Other.JoinedAsync(fanOut);
        Assert.Equal("completed", joined.State);
        var results = await Other.ResultsAsync(fanOut);
        Assert.Equal(joined.Number("completed"), results.Count(child => child.State == "completed"));
        Assert.Single(await One.ClaimAsync("joins", max: 9));
    }

    [Fact]
    public async Task A_command_sent_on_one_instance_signals_the_other()
    {
        Assert.SkipWhen(Pooler.IsOn, "It is about LISTEN, which PgBouncer's transaction mode does not carry.");
        var signal = _both[1].App.Services.GetRequiredService<Switchboard>().Watch(Topic.Channel("jobs"));
        await EventuallyAsync(async () =>
        {
            await One.SendCommandAsync("jobs", "x");
            Assert.True(signal.IsCompleted);
        });
    }

    [Fact]
    public async Task An_instance_that_stops_hands_its_delivery_to_the_other_at_no_cost_in_attempts()
    {
        var never = new TaskCompletionSource<IResult>();
        await using var receiver = await Receiver.StartAsync(
            request => request.Number == 1 ? never.Task : Task.FromResult(Results.Text("second")));
        await _both[1].DisposeAsync();
        await One.ConfigureAsync("jobs", new { handler = receiver.Target });
        var sent = await One.SendCommandAsync("jobs", "x", maxAttempts: 1);
        await receiver.GotAsync(1);

        _both[1] = await _both[0].StartAnotherAsync();
        await _both[0].DisposeAsync();
        Assert.Equal("second", (await Other.FinishedAsync(sent)).Text("result"));
        never.SetResult(Results.Empty);
    }
}
