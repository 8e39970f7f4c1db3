namespace Wakeline.EndToEnd.Tests.Keys;

public class AgentKeyTests(Services services) : OnSharedServer(services)
{
    [Fact]
    public async Task An_agent_s_timer_is_its_own_and_wakes_it_through_its_inbox()
    {
        var agent = await Server.MakeKeyAsync("agent");
        const string Request = """{"name": "nap", "prompt": "Up!", "interval": 0, "owner": null, "data": 1.10}""";
        var timer = (await agent.Api.PostAsync("timers", Request)).Is(201);
        Assert.Equal((agent.Owner, "1.10"), (timer.Text("owner"), timer.Text("data")));

        var firing = await agent.Api.ClaimOneAsync(agent.Inbox);
        Assert.Equal(timer.Id, firing.Text("timerId"));
        Assert.Equal("completed", (await agent.Api.ReportAsync(firing, "up")).Is(200).State);

        var letter = await Api.SendCommandAsync(agent.Inbox, "from someone else");
        Assert.Equal([firing.Id, letter.Id], (await agent.Api.ListAsync("commands")).Select(command => command.Id));
        Assert.Equal(letter.Id, (await agent.Api.ClaimOneAsync(agent.Inbox)).Id);
    }

    [Fact]
    public async Task Another_owner_s_timer_cannot_be_seen_changed_or_replaced()
    {
        var (ann, bob) = (await OnChannelAsync(), await OnChannelAsync());
        var target = Make.Channel(Channel);
        var hers = await ann.Api.SetTimerAsync(target, new { owner = ann.Owner, name = "nap", interval = 900 });
        var his = await bob.Api.SetTimerAsync(target, new { owner = bob.Owner, name = "nap", interval = 900 });

        (await bob.Api.TrySetTimerAsync(target, new { owner = ann.Owner, interval = 9 })).IsForbidden(ann.Owner);
        (await bob.Api.GetAsync($"timers?owner={ann.Owner}")).IsForbidden(bob.Owner);
        Assert.Equal(his.Id, Assert.Single(await bob.Api.ListAsync("timers")).Id);
        await AreNotFoundAsync(bob, $"timers/{hers.Id}", "GET", "DELETE", "POST /fire", "POST /pause", "POST /resume");
        Assert.Equal("sleeping", (await ann.Api.ReadAsync($"timers/{hers.Id}")).State);
    }

    [Fact]
    public async Task On_a_shared_channel_an_agent_sees_and_claims_only_its_own()
    {
        var (ann, bob) = (await OnChannelAsync(), await OnChannelAsync());
        var nobodys = await Api.SendCommandAsync(Channel, "the admin's");
        var hers = await ann.Api.SendCommandAsync(Channel, "hers");
        await bob.Api.SetTimerAsync(Make.Channel(Channel), new { owner = bob.Owner, interval = 0 });

        var firing = Assert.Single(await bob.Api.ClaimAsync(Channel, max: 10, waitSeconds: 60));
        Assert.NotNull(firing["timerId"]);
        Assert.Equal(firing.Id, Assert.Single(await bob.Api.ListAsync($"commands?channel={Channel}")).Id);
        foreach (var other in new[] { nobodys, hers })
        {
            await AreNotFoundAsync(bob, $"commands/{other.Id}", "GET", "POST /cancel", "POST /retry");
        }

        var held = await ann.Api.ClaimOneAsync(Channel);
        Assert.Equal(hers.Id, held.Id);
        (await bob.Api.ReportAsync(held, "stolen")).IsProblem(404, "not_found");
        (await bob.Api.PostAsync($"channels/{ann.Inbox}/claims")).IsForbidden($"are: {bob.Inbox}, {Channel}.");
    }

    [Fact]
    public async Task An_Idempotency_Key_counts_for_one_API_key()
    {
        async Task<string> SendAsync(Api api) => (await api.SendAsync(
            "POST", $"channels/{Channel}/commands", new { command = "x" }, ("Idempotency-Key", "1"))).Is(202).Id;

        var (ann, bob) = (await OnChannelAsync(), await OnChannelAsync());
        string[] ids = [await SendAsync(Api), await SendAsync(ann.Api), await SendAsync(bob.Api)];
        Assert.Distinct(ids);
        Assert.Equal(ids[1], await SendAsync(ann.Api));
    }

    [Theory]
    [InlineData("""{"type": "channel", "channel": "other"}""", "the channel \"other\"")]
    [InlineData("""{"type": "workflow", "workflowId": "edited"}""", "running the workflow \"edited\"")]
    [InlineData("""{"type": "webhook", "url": "http://127.0.0.1:PORT0/"}""", "Its webhookHosts are: 127.0.0.1:")]
    [InlineData("""{"type": "webhook", "url": "http://localhost:PORT/"}""", "the host \"localhost:")]
    [InlineData("""{"type": "webhook", "url": "http://127.0.0.1:PORT/", "headers": {"host": "a"}}""", "set Host")]
    public async Task No_target_leads_out_of_the_grants(string text, string lack)
    {
        await using var granted = await Receiver.EchoingAsync();
        await using var other = await Receiver.EchoingAsync();
        var (url, otherUrl) = (new Uri(granted.Url), new Uri(other.Url));
        var target = JsonNode.Parse(text.Replace("PORT0", $"{otherUrl.Port}").Replace("PORT", $"{url.Port}"))!;
        string[] edited = ["edited"];
        var agent = await Server.MakeKeyAsync(
            "agent", new { webhookHosts = new[] { url.Authority }, editableWorkflows = edited });

        var items = Make.Numbers(1);
        (await agent.Api.TrySetTimerAsync(target, new { owner = agent.Owner, interval = 0 })).IsForbidden(lack);
        (await agent.Api.PostAsync("fanouts", new { target, items })).IsForbidden(lack);
        var notifying = new { target = granted.Target, items, notify = target };
        (await agent.Api.PostAsync("fanouts", notifying)).IsForbidden(lack);
        Assert.Empty(granted.Requests.Concat(other.Requests));
    }

    [Fact]
    public async Task What_a_wider_key_started_for_the_owner_cannot_be_started_again()
    {
        var wide = await OnChannelAsync();
        var narrow = await Server.MakeKeyAsync("agent", new { owner = wide.Owner });
        var timer = await Api.SetTimerAsync(Make.Channel(Channel), new { owner = wide.Owner, interval = 900 });
        var command = await wide.Api.SendCommandAsync(Channel, "x");
        var fanOut = await wide.Api.StartFanOutAsync(Make.Channel(Channel), 1);

        (string Path, string Stop, string Start)[] things =
        [
            ($"timers/{timer.Id}", "pause", "resume"),
            ($"timers/{timer.Id}", "pause", "fire"),
            ($"commands/{command.Id}", "cancel", "retry"),
            ($"fanouts/{fanOut.Id}", "cancel", "retry"),
        ];
        foreach (var (path, stop, start) in things)
        {
            (await narrow.Api.PostAsync($"{path}/{stop}")).Is(200);
            (await narrow.Api.PostAsync($"{path}/{start}")).IsForbidden(Channel);
            Assert.InRange((await wide.Api.PostAsync($"{path}/{start}")).Status, 200, 202);
        }
    }

    [Fact]
    public async Task A_fan_out_its_children_and_its_notification_belong_to_the_agent()
    {
        await using var receiver = await Receiver.EchoingAsync();
        var grants = new { channels = new[] { Channel }, webhookHosts = new[] { new Uri(receiver.Url).Authority } };
        var (ann, bob) = (await Server.MakeKeyAsync("agent", grants), await Server.MakeKeyAsync("agent", grants));
        var fanOut = await ann.Api.StartFanOutAsync(receiver.Target, 2, new { notify = Make.Channel(Channel) });
        Assert.Equal("completed", (await ann.Api.JoinedAsync(fanOut)).State);

        var child = $"commands/{(await ann.Api.ResultsAsync(fanOut))[0].Text("commandId")}";
        await ann.Api.ReadAsync(child);
        await AreNotFoundAsync(bob, child, "GET");
        await AreNotFoundAsync(bob, $"fanouts/{fanOut.Id}", "GET", "GET /results", "POST /cancel", "POST /retry");
        Assert.Empty(await bob.Api.ListAsync("fanouts"));
        Assert.Empty(await bob.Api.ClaimAsync(Channel));
        Assert.Single(await ann.Api.ListAsync("fanouts"));
        Assert.Contains(fanOut.Id, (await ann.Api.ClaimOneAsync(Channel)).Text("command"));
    }

    [Fact]
    public async Task Running_and_editing_are_granted_apart_and_only_its_own_runs_are_seen()
    {
        var (run, edited, other) = (Flow.Manual(), Flow.Manual(), Flow.Manual());
        await Task.WhenAll(Api.SaveAsync(run), Api.SaveAsync(edited), Api.SaveAsync(other));
        var agent = await Server.MakeKeyAsync(
            "agent", new { workflows = new[] { $"{run.Id[..20]}*" }, editableWorkflows = new[] { edited.Id } });
        var patch = new { ops = new[] { new { type = "addTag", tag = Channel } } };

        var listed = await agent.Api.ListAsync("workflows");
        Assert.Equal(new[] { run.Id, edited.Id }.Order(), listed.Select(workflow => workflow.Id).Order());
        (await agent.Api.GetAsync($"workflows/{other.Id}")).IsForbidden(other.Id);
        (await agent.Api.PostAsync($"workflows/{run.Id}/patch", patch)).IsForbidden("Its editableWorkflows are");
        (await agent.Api.PostAsync($"workflows/{edited.Id}/run")).IsForbidden("running the workflow");
        (await agent.Api.PostAsync($"workflows/{edited.Id}/patch", patch)).Is(200);

        var (own, admins) = (await agent.Api.RunAsync(run), await Api.RunAsync(run));
        Assert.Equal("[{}]", (await agent.Api.EndedAsync(own)).Output);
        Assert.Equal(own.Id, Assert.Single(await agent.Api.ListAsync($"executions?workflowId={run.Id}")).Id);
        await AreNotFoundAsync(agent, $"executions/{admins.Id}", "GET", "POST /stop");
        (await agent.Api.GetAsync($"executions/{own.Id}?includeData=true")).IsForbidden("Leave includeData out");
    }

    private Task<Holder> OnChannelAsync() => Server.MakeKeyAsync("agent", new { channels = new[] { Channel } });

    private static async Task AreNotFoundAsync(Holder holder, string path, params string[] calls)
    {
        foreach (var words in calls.Select(call => call.Split(' ')))
        {
            (await holder.Api.SendAsync(words[0], path + words.ElementAtOrDefault(1))).IsProblem(404, "not_found");
        }
    }
}
