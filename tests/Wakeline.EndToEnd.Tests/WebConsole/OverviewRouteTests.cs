using static Wakeline.EndToEnd.Tests.Harness.TestDatabase;

namespace Wakeline.EndToEnd.Tests.WebConsole;

public class OverviewRouteTests(Services services)
{
    [Fact]
    public async Task What_ends_is_counted_once_whatever_is_removed_and_however_many_instances_look()
    {
        await using var server = await services.StartServerAsync();
        await using var another = await server.StartAnotherAsync();
        var api = server.Api;
        var fanOut = await api.StartFanOutAsync(new { type = "channel", channel = "jobs" }, 3, new { maxAttempts = 1 });
        await api.SendBatchAsync("jobs", 4);
        await server.Database.AwaitCommandsAsync(7, "state = 'sent'");
        foreach (var (index, claimed) in (await api.ClaimAsync("jobs", max: 7)).Index())
        {
            (await api.ReportAsync(claimed, index < 5 ? "done" : new { error = "no" })).Is(200);
        }

        await api.JoinedAsync(fanOut);
        await api.RunAsync(await api.PublishAsync(Flow.Manual()));
        await api.RunAsync(await api.PublishAsync(Flow.Manual().Code("Fail", "throw new Error('no')")));
        await server.Database.ExecuteAsync(
            $"""
            UPDATE {Commands} SET event_type = 'touched'; DELETE FROM {Commands} WHERE fanout_id IS NULL;
            INSERT INTO {Commands} (channel_key, event_type, command, created_at, timeout_seconds)
            VALUES ('idle', 'default', 'x', now() - interval '1 hour', 7200)
            """);

        await EventuallyAsync(async () =>
        {
            var points = await api.ListAsync("overview?minutes=10");
            string[] counts = ["commandsCompleted", "commandsFailed", "executionsSucceeded", "executionsFailed"];
            Assert.Equal([5, 2, 1, 1], counts.Select(name => points.Sum(point => (int?)point[name])));
            Assert.InRange((double?)points[^1]["oldestWaitingSeconds"] ?? 0, 3600, 4000);
        });
    }

    [Fact]
    public async Task A_long_range_has_even_steps_that_add_up_and_gaps_are_null()
    {
        await using var server = await services.StartServerAsync("WAKELINE_POLLER=off");
        await server.Database.ExecuteAsync(
            """
            INSERT INTO wakeline_samples (at, commands_completed, backlog)
            SELECT wakeline_sample_of(now()) - n * interval '10 s', 2, n FROM generate_series(1000, 1999) n
            """);

        var series = await server.Api.ReadAsync("overview?minutes=1440");
        var points = series["data"]!.AsArray().Select(point => point!).ToArray();
        Assert.Equal((240, 360), (series.Number("stepSeconds"), points.Length));
        Assert.Equal(TimeSpan.FromSeconds(240 * 359), (DateTime)points[^1]["at"]! - (DateTime)points[0]["at"]!);
        Assert.Equal(2000, points.Sum(point => (int?)point["commandsCompleted"]));
        Assert.Equal(1999, points.Max(point => (int?)point["backlog"]));
        Assert.Null(points[^1]["commandsCompleted"]);
        (await server.Api.GetAsync("overview?minutes=10081")).Is(400);
    }
}
