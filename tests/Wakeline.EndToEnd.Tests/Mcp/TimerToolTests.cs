namespace Wakeline.EndToEnd.Tests.Mcp;

public class TimerToolTests(Services services) : OnSharedServer(services)
{
    [Theory]
    [InlineData("agent")]
    [InlineData("admin")]
    public async Task A_timer_with_no_target_wakes_whoever_claims_with_no_channel(string scope)
    {
        var api = (await Server.MakeKeyAsync(scope)).Api;
        var timer = await api.ToolAsync("set_timer", new { name = Channel, prompt = "Look again.", interval = 0 });
        var firing = Assert.Single((await api.ToolAsync("claim_commands", new { waitSeconds = 3600 })).Data);
        Assert.Equal(timer.Id, firing.Text("timerId"));
        Assert.Equal("Look again.", JsonNode.Parse(firing.Text("command"))!.Text("prompt"));

        var lease = new { id = firing.Id, leaseToken = firing.Text("leaseToken") };
        var done = await api.ToolAsync("complete_command", lease);
        Assert.Equal("completed", done.State);
        Assert.Empty((await api.ToolAsync("claim_commands")).Data);
    }

    [Fact]
    public async Task A_reply_tells_the_time_and_the_next_firings_in_the_timer_s_zone()
    {
        var api = (await Server.MakeKeyAsync("agent")).Api;
        var timer = await api.ToolAsync(
            "set_timer", new { name = "d", prompt = "x", cron = "0 9 * * *", timeZone = "Asia/Tokyo", maxFires = 2 });
        var firings = timer["nextFirings"]!.AsArray().Select(slot => $"{slot}").ToArray();
        Assert.Equal(["T09:00:00+09:00", "T09:00:00+09:00"], firings.Select(slot => slot[10..]));
        Assert.Equal(TimeSpan.FromHours(9), timer.Time("now").Offset);
        Assert.Equal($"{timer.Time("now").DayOfWeek}", timer.Text("weekday"));
        var due = (timer.Time("nextAt") - timer.Time("now")).TotalSeconds;
        Assert.InRange(timer.Number("dueInSeconds"), due - 1, due);

        var late = await api.ToolAsync("set_timer", new { name = "late", prompt = "x", at = "2001-01-01T00:00" });
        Assert.Contains("has passed", late.Text("warning"));
    }

    [Fact]
    public async Task Timers_are_listed_by_pages_and_cancelled_by_name_or_id()
    {
        var (api, other) = ((await Server.MakeKeyAsync("agent")).Api, (await Server.MakeKeyAsync("agent")).Api);
        await api.ToolAsync("set_timer", new { name = "a", prompt = "replaced", interval = 900 });
        await api.ToolAsync("set_timer", new { name = "a", prompt = "x", interval = 900 });
        var second = await api.ToolAsync("set_timer", new { name = "b", prompt = "x", every = 900 });

        var page = await api.ToolAsync("list_timers", new { limit = 1 });
        var rest = await api.ToolAsync("list_timers", new { cursor = page.Text("nextCursor") });
        Assert.Equal(["a", "b"], page.Data.Concat(rest.Data).Select(timer => timer.Text("name")));
        Assert.InRange(page.Time("now"), DateTimeOffset.UtcNow.AddMinutes(-5), DateTimeOffset.UtcNow);

        await other.ToolFailsAsync("cancel_timer", new { id = second.Id }, "There is no timer");
        await other.ToolFailsAsync("cancel_timer", new { name = "a" }, "list_timers shows");
        await api.ToolFailsAsync("cancel_timer", null, "\"name\" or id is needed");
        Assert.Equal("cancelled", (await api.ToolAsync("cancel_timer", new { name = "a" })).State);
        Assert.Equal("cancelled", (await api.ToolAsync("cancel_timer", new { timer_id = second.Id })).State);
        Assert.Empty((await api.ToolAsync("list_timers")).Data);
        Assert.Equal(3, (await api.ToolAsync("list_timers", new { state = "cancelled" })).Data.Length);
    }

    [Theory]
    [InlineData("""{"interval": "600", "at": null, "cron": "", "every": "", "owner": "", "target": {}}""")]
    [InlineData("""{"Interval": 600.0, "time_zone": "UTC", "max_fires": "1", "unheard_of": null, "target": ""}""")]
    [InlineData("""{"interval": 600, "target": "{\"type\": \"channel\", \"channel\": \"INBOX\"}"}""")]
    [InlineData("""{"interval": 600, "target": {"type": "channel", "channel": "INBOX", "url": "", "headers": {}}}""")]
    [InlineData("""{"interval": 600, "target": {"type": "channel", "channel": "INBOX", "awaitCallback": false}}""")]
    public async Task What_models_really_send_is_understood(string text)
    {
        var agent = await Server.MakeKeyAsync("agent");
        var arguments = JsonNode.Parse(text.Replace("INBOX", agent.Inbox))!;
        (arguments["name"], arguments["prompt"]) = (7, "x");
        var timer = await agent.Api.ToolAsync("set_timer", arguments);
        Assert.Equal(("7", agent.Inbox), (timer.Text("name"), timer.Text("target.channel")));
        Assert.InRange(timer.Number("dueInSeconds"), 600, 660);
    }

    [Theory]
    [InlineData("""{}""", "one of: interval, at, every, cron")]
    [InlineData("""{"interval": "10m"}""", "\"interval\" must be a number")]
    [InlineData("""{"interval": 5, "every": 5}""", "Choose one")]
    [InlineData("""{"delay": 5}""", "The fields are: name, prompt, interval")]
    [InlineData("""{"at": "tomorrow"}""", "such as 2030-03-07T09:00:00Z")]
    [InlineData("""{"interval": 5, "owner": "someone"}""", "Leave owner out")]
    [InlineData("""{"interval": 5, "target": {"type": "channel", "channel": "x"}}""", "Its channels are: agent.")]
    public async Task An_error_says_how_to_correct_the_call(string text, string remedy)
    {
        var arguments = JsonNode.Parse(text)!;
        (arguments["name"], arguments["prompt"]) = ("nap", "x");
        await (await Server.MakeKeyAsync("agent")).Api.ToolFailsAsync("set_timer", arguments, remedy);
    }
}
