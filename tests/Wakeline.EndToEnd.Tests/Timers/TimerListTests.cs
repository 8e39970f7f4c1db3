namespace Wakeline.EndToEnd.Tests.Timers;

public class TimerListTests(Services services) : OnSharedServer(services)
{
    [Fact]
    public async Task Timers_are_listed_in_each_order()
    {
        var timers = new List<JsonNode>();
        foreach (var (name, interval) in new[] { ("c", 2000), ("a", 3000), ("d", 1000), ("b", 500) })
        {
            timers.Add(await Api.SetTimerAsync(Make.Channel(Channel), new { owner = Channel, name, interval }));
        }

        (await Api.PostAsync($"timers/{timers[0].Id}/pause")).Is(200);
        (await Api.PostAsync($"timers/{timers[3].Id}/fire")).Is(200);

        var list = $"timers?owner={Channel}";
        Assert.Equal("c a d b", await Api.NamesAsync(list));
        Assert.Equal("b d a c", await Api.NamesAsync($"{list}&order=newest"));
        Assert.Equal("a b c d", await Api.NamesAsync($"{list}&order=owner"));
        Assert.Equal("a c d", await Api.NamesAsync($"{list}&order=owner&live=true"));
        Assert.Equal("d c a", await Api.NamesAsync($"{list}&order=next"));
        Assert.Equal("d a", await Api.NamesAsync($"{list}&order=next&state=sleeping"));
    }

    [Fact]
    public async Task A_timer_has_its_next_firings_and_none_if_its_zone_is_unknown()
    {
        var fields = new { cron = "0 9 1 1 *", timeZone = "Asia/Tokyo", maxFires = 2 };
        var timer = await Api.SetTimerAsync(Make.Channel(Channel), fields);
        var year = timer.Time("nextAt").Year;
        Assert.Equal(
            $"""["{year}-01-01T00:00:00Z","{year + 1}-01-01T00:00:00Z"]""", timer["nextFirings"]!.ToJsonString());

        await Database.ExecuteAsync($"UPDATE wakeline_timers SET time_zone = 'Gone/Away' WHERE id = '{timer.Id}'");
        Assert.Empty((await Api.ReadAsync($"timers/{timer.Id}"))["nextFirings"]!.AsArray());
    }
}
