using System.Security.Cryptography;
using System.Text;
using Microsoft.AspNetCore.WebUtilities;
using Wakeline.Nodes.HttpRequest.Credentials;
using Wakeline.Workflows;

namespace Wakeline.Nodes.Tests.HttpRequest;

public class SigningTests
{
    [Fact]
    public async Task OAuth1_signs_the_query_and_the_form_as_n8n_does()
    {
        using var request = new HttpRequestMessage(HttpMethod.Post, "http://127.0.0.1:18432/a?z=1%202")
        {
            Content = new StringContent("status=hi%20%C3%A9%21", Encoding.UTF8, "application/x-www-form-urlencoded"),
        };

        var header = await new OAuth1("HMAC-SHA1", "ck", "c&s", "tk", "ts")
            .SignAsync(request, DateTimeOffset.FromUnixTimeSeconds(1797742037), "wJkqM8M1H5T6uDeqmxDQhRzv6sW8tr10");

        Assert.Contains("oauth_signature=\"fnoiaAeThU8drweGbejmLl3VPBM%3D\"", header);
    }

    [Fact]
    public async Task OAuth1_sends_its_header_and_leaves_the_body_whole()
    {
        await using var server = await LoopbackServer.StartAsync();
        var credential = new WithCredential(
            "oAuth1Api",
            "{consumerKey: 'ck', consumerSecret: 'cs', oauthTokenData: {oauth_token: 'tk', oauth_token_secret: 'ts'}}");

        await credential.Call(server, """
            method: 'POST', sendBody: true, contentType: 'form-urlencoded',
            bodyParameters: {parameters: [{name: 'a', value: 'b'}]}
            """).RunAsync();

        Assert.Equal("a=b", server.Requests[0].Body);
        Assert.Matches("^OAuth .*oauth_token=\"tk\".*oauth_signature=", $"{server.Requests[0].Headers.Authorization}");
    }

    [Theory]
    [InlineData("""{"access_token": "granted"}""", null)]
    [InlineData("""{"error": "invalid_scope"}""", "Google answered 200 (invalid_scope)")]
    public async Task A_service_account_trades_a_signed_claim_for_one_token_for_all_items(string answer, string? error)
    {
        using var key = RSA.Create(2048);
        await using var server = await LoopbackServer.StartAsync(answer);
        var pem = Js.Stringify(key.ExportPkcs8PrivateKeyPem());
        var credential = new WithCredential("googleApi", $"{{email: 'a@a.test', scopes: 'a, b', privateKey: {pem}}}");
        using var http = new HttpMessageInvoker(new AllTo(server));
        credential.Host = credential.Host with { Http = http };

        var run = await credential.Call(server).RunAsync("[{}, {}]");

        var assertion = $"{QueryHelpers.ParseQuery(server.Requests[0].Body)["assertion"]}";
        var claims = Js.Parse(Jose.JWT.Verify(assertion, key, Jose.JwsAlgorithm.RS256))!;
        Assert.Equal(("a@a.test", "a b"), (Js.ToText(claims["iss"]), Js.ToText(claims["scope"])));
        Assert.Contains(error ?? "(none)", run.Error ?? "(none)");
        Assert.Equal(
            Enumerable.Repeat("Bearer granted", error is null ? 2 : 0),
            server.Requests.Skip(1).Select(request => $"{request.Headers.Authorization}"));
    }

    /// <summary>Google's address is fixed, so every request is led to the test's server.</summary>
    private sealed class AllTo(LoopbackServer server) : HttpMessageHandler
    {
        protected override Task<HttpResponseMessage> SendAsync(
            HttpRequestMessage request, CancellationToken cancellationToken)
        {
            request.RequestUri = new Uri(server.Url + request.RequestUri!.PathAndQuery);
            return TestWorkflow.DefaultHost.Http.SendAsync(request, cancellationToken);
        }
    }
}
