using Wakeline.Client;

namespace Wakeline.EndToEnd.Tests.Keys;

public class KeyTests(Services services) : OnSharedServer(services)
{
    [Fact]
    public async Task A_key_is_shown_once_and_not_stored()
    {
        var agent = await Server.MakeKeyAsync("agent", new { name = Channel });
        var me = await agent.Api.ReadAsync("whoami");
        Assert.Equal(("agent", Channel, $"agent.{Channel}"), (me.Text("scope"), me.Text("owner"), me.Text("inbox")));
        Assert.StartsWith(me.Text("prefix"), agent.Secret);
        Assert.Equal(me.ToJsonString(), (await Api.ReadAsync($"keys/{me.Id}")).ToJsonString());

        var stored = await Database.ScalarAsync<string>(
            $"SELECT k::text FROM wakeline_api_keys k WHERE id = '{me.Id}'");
        var listed = (await Api.GetAsync("keys?limit=1000")).Text;
        Assert.All([stored, listed], text => Assert.Contains(Channel, text));
        Assert.All([stored, listed], text => Assert.DoesNotContain(agent.Secret[10..], text));
        (await new Api(Server.Url, "").SendAsync("GET", "whoami", null, ("X-N8N-API-KEY", agent.Secret))).Is(200);
        Assert.Equal("WAKELINE_API_KEY", (await Api.ReadAsync("whoami")).Text("name"));
    }

    [Fact]
    public async Task A_repeat_gives_the_first_key_without_its_secret()
    {
        Task<Answer> CreateAsync(string name) =>
            Api.SendAsync("POST", "keys", new { name, scope = "readOnly" }, ("Idempotency-Key", Channel));

        var (first, repeat) = ((await CreateAsync(Channel)).Is(201), (await CreateAsync(Channel)).Is(201));
        Assert.Equal(first.Id, repeat.Id);
        Assert.Null(repeat["secret"]);
        await new Api(Server.Url, first.Text("secret")).ReadAsync("whoami");
        (await CreateAsync(Make.Name())).IsProblem(409, "idempotency_conflict");
    }

    [Fact]
    public async Task A_revoked_key_is_refused_at_once_and_frees_its_name()
    {
        var reader = await Server.MakeKeyAsync("readOnly", new { name = Channel });
        await reader.Api.ReadAsync("whoami");
        (await Api.PostAsync("keys", new { name = Channel, scope = "admin" })).IsProblem(409, "already_exists");

        var revokedAt = (await Api.SendAsync("DELETE", $"keys/{reader.Key.Id}")).Is(200).Time("revokedAt");
        (await reader.Api.GetAsync("whoami")).IsProblem(401, "unauthorized");
        Assert.Equal(revokedAt, (await Api.SendAsync("DELETE", $"keys/{reader.Key.Id}")).Is(200).Time("revokedAt"));
        await Server.MakeKeyAsync("admin", new { name = Channel });
    }

    [Fact]
    public async Task Another_instance_without_notifications_takes_a_new_key_at_once_and_drops_a_revoked_one()
    {
        await using var first = await Services.StartServerAsync("WAKELINE_NOTIFICATIONS=off");
        await using var second = await first.StartAnotherAsync("WAKELINE_NOTIFICATIONS=off", "WAKELINE_API_KEY= ");
        await new Api(second.Url, (await first.MakeKeyAsync("admin")).Secret).ReadAsync("whoami");
        var later = await first.MakeKeyAsync("readOnly");
        var there = new Api(second.Url, later.Secret);
        await there.ReadAsync("whoami");

        (await first.Api.SendAsync("DELETE", $"keys/{later.Key.Id}")).Is(200);
        await EventuallyAsync(async () => (await there.GetAsync("whoami")).IsProblem(401, "unauthorized"));
    }

    [Fact]
    public async Task A_claim_that_was_waiting_when_its_key_was_revoked_gets_nothing()
    {
        var worker = await Server.MakeKeyAsync("worker", new { channels = new[] { Channel } });
        await worker.Api.ReadAsync("whoami");
        var claiming = worker.Api.PostAsync($"channels/{Channel}/claims", new { waitSeconds = 60 });
        await Task.Delay(200);
        (await Api.SendAsync("DELETE", $"keys/{worker.Key.Id}")).Is(200);
        var sent = await Api.SendCommandAsync(Channel, "secret");

        (await claiming).IsProblem(401, "unauthorized");
        Assert.Equal(sent.Id, (await Api.ClaimOneAsync(Channel)).Id);
    }

    [Fact]
    public async Task Many_unknown_keys_at_once_are_all_refused()
    {
        var answers = await Task.WhenAll(
            Make.Numbers(50).Select(number => new Api(Server.Url, $"wlk_{number:x48}").GetAsync("whoami")));
        Assert.All(answers, answer => answer.IsProblem(401, "unauthorized"));
    }

    [Theory]
    [InlineData("""{"scope": "root"}""", "scope")]
    [InlineData("""{"scope": "worker"}""", "channels")]
    [InlineData("""{"scope": "admin", "channels": ["a"]}""", "channels")]
    [InlineData("""{"scope": "readOnly", "owner": "a"}""", "owner")]
    [InlineData("""{"scope": "worker", "channels": ["a"], "workflows": ["b"]}""", "workflows")]
    [InlineData("""{"scope": "worker", "channels": ["a*b"]}""", "channels[0]")]
    [InlineData("""{"scope": "worker", "channels": ["wakeline:*"]}""", "channels[0]")]
    [InlineData("""{"scope": "agent", "owner": "wakeline:x"}""", "owner")]
    [InlineData("""{"scope": "agent", "name": "admin"}""", "owner")]
    [InlineData("""{"scope": "agent", "owner": "a/b"}""", "inbox")]
    [InlineData("""{"scope": "agent", "webhookHosts": ["https://example.com/hook"]}""", "webhookHosts[0]")]
    [InlineData("""{"scope": "agent", "webhookHosts": ["*"]}""", "webhookHosts[0]")]
    public async Task A_key_that_makes_no_sense_is_refused_by_field(string body, string field)
    {
        var request = JsonNode.Parse(body)!;
        request["name"] ??= Channel;
        Assert.Equal(field, (await Api.PostAsync("keys", request)).Is(400).Text("field"));
    }

    [Fact]
    public async Task The_shell_and_the_client_make_list_and_revoke_keys()
    {
        string[] create = ["key", "create", Channel, "--scope", "agent", "--channel", "a", "--channel", "b.*"];
        var (exitCode, secret, errors) = await Shell.RunAsync(Server, [.. create, "--webhook-host", "Example.com"]);
        Assert.Equal((0, ""), (exitCode, errors));
        using var agent = new WakelineClient(Server.Url, secret);
        var me = await agent.Keys.WhoAmIAsync();
        Assert.Equal(["a", "b.*", "example.com"], me.Channels.Concat(me.WebhookHosts));

        using var admin = new WakelineClient(Server.Url, TestServer.Key);
        var twin = await admin.Keys.CreateAsync(me with { Name = Make.Name() });
        Assert.Equal((Channel, KeyScope.Agent), (twin.Owner, twin.Scope));
        Assert.DoesNotContain(twin.Secret!, twin.ToString());
        Assert.Null((await admin.Keys.GetAsync(twin.Id!.Value)).Secret);

        Assert.Contains($"revoked   {Channel}", (await Shell.RunAsync(Server, ["key", "revoke", Channel])).Output);
        var refusal = await Assert.ThrowsAsync<WakelineException>(() => agent.Keys.WhoAmIAsync());
        Assert.Equal("unauthorized", refusal.Code);
        Assert.Contains($"agent     {twin.Name}", (await Shell.RunAsync(Server, ["key", "list"])).Output);
    }
}
