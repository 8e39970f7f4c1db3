namespace Wakeline.Nodes.Tests.HttpRequest;

public class OAuth2Tests
{
    private const string Machine = "grantType: 'clientCredentials'";
    private const string Imported = "oauthTokenData: {access_token: 'token-0', refresh_token: 'refresh-0'}";

    private static readonly string Many = $"[{string.Join(',', Enumerable.Repeat("{}", 30))}]";

    [Theory]
    [InlineData("scope: 'a b'", "Basic aWQ6aHVzaA==", "scope=a%20b")]
    [InlineData("authentication: 'body'", "", "client_id=id&client_secret=hush")]
    [InlineData(
        "sendAdditionalBodyProperties: true, additionalBodyProperties: '{\"audience\": \"x\"}'",
        "Basic aWQ6aHVzaA==",
        "audience=x")]
    public async Task One_token_serves_all_items_and_later_runs(string more, string header, string form)
    {
        await using var provider = await ProviderAsync("\"expires_in\": 3600");
        await using var api = await ApiAsync(accepted: "token-1");
        var credential = Client(provider, $"{Machine}, {more}");

        Assert.Equal(30, (await credential.Call(api).RunAsync(Many)).Items().Count);
        (await credential.Call(api).RunAsync()).AssertOutput("[{}]");

        var asked = Assert.Single(provider.Requests);
        Assert.Equal((header, $"grant_type=client_credentials&{form}"), ($"{asked.Headers.Authorization}", asked.Body));
        Assert.Empty(credential.Saved);
    }

    [Fact]
    public async Task Token_is_renewed_before_it_expires_and_an_unchanged_refresh_token_is_kept()
    {
        await using var provider = await ProviderAsync("\"expires_in\": \"3600\"");
        await using var api = await LoopbackServer.StartAsync();
        var (credential, clock) = (Client(provider, "oauthTokenData: {refresh_token: 'refresh-0'}"), new Clock());
        credential.Host = credential.Host with { Time = clock };

        foreach (var seconds in new[] { 0, 3500, 3590 })
        {
            clock.Seconds = seconds;
            await credential.Call(api).RunAsync();
        }

        Assert.Equal(["1", "1", "2"], api.Requests.Select(request => $"{request.Headers.Authorization}"[^1..]));
        Assert.All(provider.Requests, asked => Assert.EndsWith("refresh_token=refresh-0", asked.Body));
    }

    [Theory]
    [InlineData(401, "")]
    [InlineData(403, "tokenExpiredStatusCode: 403")]
    public async Task Refused_token_is_refreshed_once_and_the_new_refresh_token_is_saved(int status, string more)
    {
        await using var provider = await ProviderAsync("\"refresh_token\": \"refresh-1\"");
        await using var api = await ApiAsync(accepted: "token-1", status);
        var credential = Client(provider, $"{Imported}, {more}");

        Assert.Equal(30, (await credential.Call(api).RunAsync(Many)).Items().Count);

        Assert.Equal("grant_type=refresh_token&refresh_token=refresh-0", Assert.Single(provider.Requests).Body);
        Assert.Contains("\"refresh_token\":\"refresh-1\"", Assert.Single(credential.Saved).ToJsonString());
    }

    [Fact]
    public async Task Service_that_refuses_every_token_costs_one_refresh()
    {
        await using var provider = await ProviderAsync("\"a\": 1");
        await using var api = await ApiAsync(accepted: "none");
        const string OneByOne = "options: {batching: {batch: {batchSize: 1, batchInterval: 20}}}";

        var run = await Client(provider, Imported).Call(api, OneByOne, onError: "continueRegularOutput")
            .RunAsync("[{}, {}, {}, {}]");

        Assert.All(run.Items(), item => Assert.Equal("401 - \"Bad Bearer ***\"", $"{item.Json["error"]!["message"]}"));
        Assert.Single(provider.Requests);
    }

    [Fact]
    public async Task Provider_that_refuses_is_asked_once_and_quoted_without_secrets()
    {
        await using var provider = await LoopbackServer.StartAsync(
            """{"error": "invalid_grant", "error_description": "refresh-0 of hush is revoked"}""", status: 400);
        await using var api = await ApiAsync(accepted: "none");

        var run = await Client(provider, Imported).Call(api).RunAsync(Many);

        run.AssertError("answered 400 (invalid_grant *** of *** is revoked). Connect it again.");
        Assert.Single(provider.Requests);
    }

    [Fact]
    public async Task Credential_without_consent_says_how_to_connect()
    {
        await using var server = await LoopbackServer.StartAsync();

        (await Client(server, "").Call(server).RunAsync()).AssertError("\"Mine\" is not connected. Connect it with");

        Assert.Empty(server.Requests);
    }

    private static WithCredential Client(LoopbackServer provider, string more) => new(
        "oAuth2Api",
        $"{{authUrl: '{provider.Url}', accessTokenUrl: '{provider.Url}', "
        + $"clientId: 'id', clientSecret: 'hush', {more}}}");

    private static Task<LoopbackServer> ProviderAsync(string more)
    {
        var count = 0;
        return LoopbackServer.StartAsync(http => LoopbackServer.AnswerAsync(
            http, $"{{\"access_token\": \"token-{Interlocked.Increment(ref count)}\", {more}}}"));
    }

    private static Task<LoopbackServer> ApiAsync(string accepted, int refusal = 401) =>
        LoopbackServer.StartAsync(http => http.Request.Headers.Authorization == $"Bearer {accepted}"
            ? LoopbackServer.AnswerAsync(http, "{}")
            : LoopbackServer.AnswerAsync(http, $"Bad {http.Request.Headers.Authorization}", "text/plain", refusal));

    private sealed class Clock : TimeProvider
    {
        public int Seconds { get; set; }

        public override DateTimeOffset GetUtcNow() => DateTimeOffset.UnixEpoch.AddSeconds(Seconds);
    }
}
