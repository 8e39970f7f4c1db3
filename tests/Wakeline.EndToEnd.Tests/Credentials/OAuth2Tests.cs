using System.Buffers.Text;
using System.Collections.Specialized;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using System.Web;

namespace Wakeline.EndToEnd.Tests.Credentials;

public class OAuth2Tests(Services services) : OnSharedServer(services)
{
    [Fact]
    public async Task Consent_connects_a_credential_once_and_with_PKCE()
    {
        await using var provider = await OAuth2Provider.StartAsync();
        var credential = await Api.AddCredentialAsync("oAuth2Api", provider.Client(connected: false));
        Assert.False((bool)(await Api.ReadAsync(credential))["connected"]!);

        var asked = await AuthorizeAsync(credential);
        var done = await ComeBackAsync(asked, "code=good-code&scope=read");
        var again = await ComeBackAsync(asked, "code=good-code");

        Assert.DoesNotContain("access-1", done.Is(200).ToJsonString());
        again.IsProblem(400, "unknown_state");
        Assert.Equal(("t", "offline", "read write"), (asked["tenant"], asked["access_type"], asked["scope"]));
        var form = HttpUtility.ParseQueryString(Assert.Single(provider.Endpoint.Requests).Body);
        var challenge = Base64Url.EncodeToString(SHA256.HashData(Encoding.ASCII.GetBytes(form["code_verifier"]!)));
        Assert.Equal((asked["code_challenge"], asked["redirect_uri"]), (challenge, form["redirect_uri"]));
        Assert.True((bool)(await Api.ReadAsync(credential))["connected"]!);
        Assert.Equal("OK", await Api.TryAsync(credential, provider.Service.Url));
    }

    [Fact]
    public async Task Consent_that_is_denied_late_or_for_changed_fields_connects_nothing()
    {
        await using var provider = await OAuth2Provider.StartAsync();
        var credential = await Api.AddCredentialAsync("oAuth2Api", provider.Client(connected: false));

        var denied = await ComeBackAsync(await AuthorizeAsync(credential), "error=access_denied");
        var wrong = await ComeBackAsync(await AuthorizeAsync(credential), "code=bad-code");
        var before = await AuthorizeAsync(credential);
        await Api.SendAsync("PATCH", credential, new { data = new { clientId = "other" }, isPartialData = true });
        var changed = await ComeBackAsync(before, "code=good-code");
        var late = await AuthorizeAsync(credential);
        await Database.ExecuteAsync(
            $"""
            UPDATE wakeline_authorizations SET expires_at = now()
            WHERE 'credentials/' || credential_id = '{credential}'
            """);

        Assert.Contains("access_denied", denied.Is(400).Text("detail"));
        Assert.Contains("invalid_grant", wrong.Is(400).Text("detail"));
        Assert.Contains("changed meanwhile", changed.Is(400).Text("detail"));
        (await ComeBackAsync(late, "code=good-code")).IsProblem(400, "unknown_state");
        Assert.Contains("is not connected", await Api.TryAsync(credential, provider.Service.Url));
    }

    [Fact]
    public async Task Runs_on_two_instances_share_one_refresh()
    {
        await using var provider = await OAuth2Provider.StartAsync();
        await using var one = await Services.StartServerAsync();
        await using var other = await one.StartAnotherAsync();
        var credential = await one.Api.AddCredentialAsync("oAuth2Api", provider.Client(connected: true));

        for (var round = 0; round < 2; round++)
        {
            // The token is held back until every run has been refused, and so wants one.
            var refusals = provider.Service.Requests.Length + 20;
            (provider.Expired, provider.Meanwhile) = (round, () => provider.Service.GotAsync(refusals));
            var verdicts = await Task.WhenAll(Enumerable.Range(0, 20).Select(number =>
                (number % 2 == 0 ? one : other).Api.TryAsync(credential, provider.Service.Url)));

            Assert.All(verdicts, verdict => Assert.Equal("OK", verdict));
            Assert.Equal(round + 1, provider.Endpoint.Requests.Length);
        }
    }

    [Fact]
    public async Task Update_keeps_a_token_that_arrives_meanwhile_and_drops_one_of_another_client()
    {
        await using var provider = await OAuth2Provider.StartAsync();
        var credential = await Api.AddCredentialAsync("oAuth2Api", provider.Client(connected: true));
        Task<Answer> ChangeAsync(object data) => Api.SendAsync("PATCH", credential, new { data, isPartialData = true });
        provider.Meanwhile = () => ChangeAsync(new { authentication = "body" });

        Assert.Equal("OK", await Api.TryAsync(credential, provider.Service.Url));
        provider.Expired = 1;
        Assert.Equal("OK", await Api.TryAsync(credential, provider.Service.Url));

        Assert.Contains("refresh_token=refresh-1&client_id=id", provider.Endpoint.Requests[1].Body);
        Assert.False((bool)(await ChangeAsync(new { clientId = "other" })).Is(200)["connected"]!);
    }

    [Fact]
    public async Task Turn_of_a_dead_instance_runs_out()
    {
        await using var provider = await OAuth2Provider.StartAsync();
        var credential = await Api.AddCredentialAsync("oAuth2Api", provider.Client(connected: true));
        await Database.ExecuteAsync(
            $"""
            UPDATE wakeline_credentials SET renewal_lease = gen_random_uuid(), renewal_until = now() + interval '0.5 s'
            WHERE 'credentials/' || id = '{credential}'
            """);

        Assert.Equal("OK", await Api.TryAsync(credential, provider.Service.Url));
    }

    [Fact]
    public async Task Refresh_token_that_arrives_while_the_database_is_down_is_not_lost()
    {
        await using var own = new Emulators(storage: Services.Storage);
        await own.Backing.StartAsync(CancellationToken.None);
        var database = await TestDatabase.CreateAsync(own.Backing.Postgres);
        await using var server = await TestServer.StartAsync(database, Services.Storage);
        await using var provider = await OAuth2Provider.StartAsync();
        var credential = await server.Api.AddCredentialAsync("oAuth2Api", provider.Client(connected: true));
        var down = new TaskCompletionSource();
        provider.Meanwhile = async () =>
        {
            await own.Backing.OwnPostgres!.StopAsync("immediate");
            down.SetResult();
        };

        var first = server.Api.TryAsync(credential, provider.Service.Url);
        await down.Task.WaitAsync(Patience);
        await own.Backing.OwnPostgres!.StartAsync();
        await first;
        (provider.Expired, provider.Meanwhile) = (1, () => Task.CompletedTask);

        await EventuallyAsync(async () =>
            Assert.Equal("OK", await server.Api.TryAsync(credential, provider.Service.Url)));
        Assert.EndsWith("refresh-1", provider.Endpoint.Requests[1].Body);
    }

    [Fact]
    public async Task Token_requests_obey_the_network_policy()
    {
        await using var provider = await OAuth2Provider.StartAsync();
        await using var strict = await Services.StartServerAsync("WAKELINE_ALLOW_NETWORKS=");
        var credential = await strict.Api.AddCredentialAsync(
            "oAuth2Api",
            new { grantType = "clientCredentials", accessTokenUrl = provider.Endpoint.Url, clientId = "a" });

        var verdict = await strict.Api.TryAsync(credential, provider.Service.Url);

        Assert.Matches("got no token.*WAKELINE_ALLOW_NETWORKS", verdict);
        Assert.Empty(provider.Endpoint.Requests);
    }

    [Fact]
    public async Task Run_without_a_server_writes_a_replaced_refresh_token_back_to_its_file()
    {
        await using var provider = await OAuth2Provider.StartAsync();
        var file = Path.GetTempFileName();
        var export =
            new[] { new { id = "1", name = "A", type = "oAuth2Api", data = provider.Client(connected: true) } };
        await File.WriteAllTextAsync(file, JsonSerializer.Serialize(export), Encoding.Unicode);
        var workflow = $$$"""
            {"nodes": [
              {"name": "Start", "type": "n8n-nodes-base.manualTrigger", "typeVersion": 1},
              {"name": "Call", "type": "n8n-nodes-base.httpRequest", "typeVersion": 1,
               "credentials": {"oAuth2Api": "A"},
               "parameters": {"url": "{{{provider.Service.Url}}}", "authentication": "oAuth2"}}],
             "connections": {"Start": {"main": [[{"node": "Call", "type": "main", "index": 0}]]} }}
            """;

        var without = await Shell.RunAsync(null, ["run", "-"], workflow);
        var with = await Shell.RunAsync(null, ["run", "-", "--credentials", file], workflow);
        var saved = await File.ReadAllTextAsync(file);
        File.Delete(file);

        Assert.Contains("with --credentials", without.Errors);
        Assert.True(with.ExitCode == 0, with.Errors);
        Assert.Equal("refresh-1", $"{JsonNode.Parse(saved)![0]!["data"]!["oauthTokenData"]!["refresh_token"]}");
    }

    private static Task<Answer> ComeBackAsync(NameValueCollection asked, string query) =>
        new Api(new Uri(asked["redirect_uri"]!), key: "")
            .GetAsync($"{asked["redirect_uri"]}?state={asked["state"]}&{query}");

    private async Task<NameValueCollection> AuthorizeAsync(string credential) => HttpUtility.ParseQueryString(
        new Uri((await Api.PostAsync($"{credential}/authorize")).Is(200).Text("url")).Query);
}
