using System.Security.Cryptography;
using System.Text;
using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Http;
using Wakeline.Nodes.HttpRequest.Credentials;
using Wakeline.Workflows;

namespace Wakeline.Nodes.Tests.HttpRequest;

public class AuthenticationTests
{
    private const string Secret = "s3cr/t k+y";
    private const string Named = $"{{name: 'pass', value: '{Secret}'}}";
    private const string Custom = "{json: {headers: {'X-A': 'aaaa'}, qs: {b: 'bbbb'}, body: {c: 'cccc'}}}";

    [Theory]
    [InlineData("httpBasicAuth", "{user: 'ü', password: 'a:b'}", "Authorization", "Basic w7w6YTpi")]
    [InlineData("httpBasicAuth", "{user: 'u', password: 1234}", "Authorization", "Basic dToxMjM0")]
    [InlineData("httpBearerAuth", "{token: 'abc\\n'}", "Authorization", "Bearer abc")]
    [InlineData("httpHeaderAuth", "{name: 'X-Mine', value: 'v'}", "X-Mine", "v")]
    [InlineData("httpHeaderAuth", "{name: 'authorization', value: 'Token v'}", "Authorization", "Token v")]
    [InlineData("openAiApi", "{apiKey: 'k'}", "Authorization", "Bearer k")]
    [InlineData("openAiApi", "{apiKey: 'k', organizationId: 'o'}", "OpenAI-Organization", "o")]
    [InlineData("openAiApi", "{apiKey: 'k', header: true, headerName: 'X-Mine', headerValue: 'v'}", "X-Mine", "v")]
    [InlineData("stripeApi", "{secretKey: 'k'}", "Authorization", "Bearer k")]
    [InlineData("anthropicApi", "{apiKey: 'k'}", "X-Api-Key", "k")]
    public async Task Credential_replaces_the_header_of_its_name(string type, string data, string name, string value)
    {
        await using var server = await LoopbackServer.StartAsync();
        const string Own = "sendHeaders: true, specifyHeaders: 'json', jsonHeaders: {Authorization: 1, 'X-Mine': 1}";

        (await new WithCredential(type, data).Call(server, Own).RunAsync()).AssertOutput("[{}]");

        Assert.Equal(value, Assert.Single(server.Requests).Headers[name]);
    }

    [Theory]
    [InlineData(1, "authentication: 'basicAuth'")]
    [InlineData(2, "authentication: 'genericCredentialType', genericAuthType: 'httpBasicAuth'")]
    public async Task Old_versions_send_a_credential_that_they_name_by_text(double version, string parameters)
    {
        await using var server = await LoopbackServer.StartAsync();
        var host = new WithCredential("httpBasicAuth", "{user: 'u', password: 'p'}").Host;

        await server.Call(parameters, "/", version, "{credentials: {httpBasicAuth: 'Mine'}}", host).RunAsync();

        Assert.Equal("Basic dTpw", Assert.Single(server.Requests).Headers.Authorization);
    }

    [Fact]
    public async Task Query_key_leaves_the_rest_of_the_url_as_written()
    {
        await using var server = await LoopbackServer.StartAsync();

        await new WithCredential("httpQueryAuth", Named).Call(server, path: "/a%7e?x=%7e&pass=old&y").RunAsync();

        Assert.Equal("/a%7e?x=%7e&y&pass=s3cr%2Ft%20k%2By", Assert.Single(server.Requests).Target);
    }

    [Fact]
    public async Task Custom_credential_adds_to_headers_query_and_body()
    {
        await using var server = await LoopbackServer.StartAsync();

        await new WithCredential("httpCustomAuth", Custom)
            .Call(server, "method: 'POST', sendBody: true, specifyBody: 'json', jsonBody: {own: 1}").RunAsync();

        var request = Assert.Single(server.Requests);
        Assert.Equal(
            ("aaaa", "/?b=bbbb", """{"own":1,"c":"cccc"}"""),
            ($"{request.Headers["X-A"]}", request.Target, request.Body));
    }

    [Theory]
    [InlineData("MD5", "qop=\"auth,auth-int\", ")]
    [InlineData("SHA-256", "qop=auth, ")]
    [InlineData("MD5-sess", "qop=auth, ")]
    [InlineData("MD5", "")]
    public async Task Digest_challenge_is_answered_with_the_same_body(string algorithm, string quality)
    {
        await using var server = await LoopbackServer.StartAsync(http =>
        {
            http.Response.Headers.WWWAuthenticate =
                $"Digest realm=\"a, b\", {quality}nonce=\"n1\", opaque=\"o\", algorithm={algorithm}";
            return LoopbackServer.AnswerAsync(http, "{}", status: http.Request.Headers.Authorization is [] ? 401 : 200);
        });

        var run = await new WithCredential("httpDigestAuth", "{user: 'u', password: 'p'}")
            .Call(server, "method: 'PUT', sendBody: true, specifyBody: 'json', jsonBody: [1]", "/d?x=1").RunAsync();

        run.AssertOutput("[{}]");
        var answer = $"{server.Requests[1].Headers.Authorization}";
        var own = Regex.Match(answer, "cnonce=\"(\\w+)\"").Groups[1].Value;
        var name = algorithm == "SHA-256" ? HashAlgorithmName.SHA256 : HashAlgorithmName.MD5;
        string Hash(string text) =>
            Convert.ToHexStringLower(CryptographicOperations.HashData(name, Encoding.UTF8.GetBytes(text)));
        var login = algorithm == "MD5-sess" ? Hash($"{Hash("u:a, b:p")}:n1:{own}") : Hash("u:a, b:p");
        var counted = quality == "" ? "" : $"00000001:{own}:auth:";
        Assert.Contains($"response=\"{Hash($"{login}:n1:{counted}{Hash("PUT:/d?x=1")}")}\"", answer);
        Assert.Contains("opaque=\"o\"", answer);
        Assert.Equal("[1]", server.Requests[1].Body);
    }

    [Theory]
    [InlineData("httpQueryAuth", Named)]
    [InlineData("httpHeaderAuth", Named)]
    [InlineData("httpBearerAuth", $"{{token: '{Secret}'}}")]
    [InlineData("httpBasicAuth", $"{{user: 'u', password: '{Secret}'}}")]
    public async Task Refusal_that_quotes_the_secret_is_masked(string type, string data)
    {
        await using var server = await LoopbackServer.StartAsync(http => LoopbackServer.AnswerAsync(
            http, $"No: {http.Request.QueryString} {http.Request.Headers.Authorization} {Secret}", "text/plain", 403));
        var credential = new WithCredential(type, data);

        var failed = await credential.Call(server).RunAsync();
        var continued = await credential.Call(server, onError: "continueRegularOutput").RunAsync();

        Assert.All([failed.Error!, Js.Stringify(continued.Items()[0].Json)], text =>
        {
            Assert.Contains("***", text);
            Assert.DoesNotMatch("s3cr|dTpz", text);
        });
    }

    [Fact]
    public async Task Broken_connection_does_not_show_the_query_key()
    {
        await using var server = await LoopbackServer.StartAsync(http => Task.Run(http.Abort));

        var run = await new WithCredential("httpQueryAuth", Named).Call(server).RunAsync();

        run.AssertError($"The request to {server.Url}/ failed");
        Assert.DoesNotContain("s3cr", run.Error);
    }

    [Theory]
    [InlineData("httpQueryAuth", false)]
    [InlineData("httpQueryAuth", true)]
    [InlineData("httpHeaderAuth", false)]
    [InlineData("httpHeaderAuth", true)]
    public async Task Credential_follows_to_another_origin_only_if_asked(string type, bool asked)
    {
        await using var other = await LoopbackServer.StartAsync();
        await using var server = await LoopbackServer.StartAsync(http =>
            RedirectAsync(http, http.Request.Path == "/" ? "/next" : $"{other.Url}/{http.Request.QueryString}"));

        await new WithCredential(type, Named)
            .Call(server, $"options: {{sendCredentialsOnCrossOriginRedirect: {(asked ? 1 : 0)}}}").RunAsync();

        Assert.Equal([true, true, asked], server.Requests.Concat(other.Requests).Select(HasSecret));
    }

    [Fact]
    public async Task Body_with_a_credential_is_not_sent_on_to_another_origin()
    {
        await using var other = await LoopbackServer.StartAsync();
        await using var server = await LoopbackServer.StartAsync(http => RedirectAsync(http, other.Url));

        var run = await new WithCredential("httpCustomAuth", Custom).Call(server, "method: 'POST'").RunAsync();

        run.AssertError("its body holds the credential");
        Assert.Empty(other.Requests);
    }

    [Fact]
    public async Task Next_page_has_the_credential_only_on_the_same_origin()
    {
        await using var other = await LoopbackServer.StartAsync();
        await using var server = await LoopbackServer.StartAsync(http => LoopbackServer.AnswerAsync(
            http, $"{{\"next\": \"{(http.Request.Path == "/" ? "/2" : other.Url)}\"}}"));
        const string Pages = "{paginationMode: 'responseContainsNextURL', nextURL: '={{ $response.body.next }}'}";

        await new WithCredential("httpHeaderAuth", Named)
            .Call(server, $"options: {{pagination: {{pagination: {Pages}}}}}").RunAsync();

        Assert.Equal([true, true, false], server.Requests.Concat(other.Requests).Select(HasSecret));
    }

    [Theory]
    [InlineData("httpHeaderAuth", "{name: 'a'}", "In the credential \"Mine\", \"value\" is required")]
    [InlineData("httpHeaderAuth", "{name: 'Key: s3cr', value: 'v'}", "a header whose name is not")]
    [InlineData("httpHeaderAuth", "{name: 'a', value: 's3cr\\nB: 1'}", "line break")]
    [InlineData("httpBearerAuth", "{token: '={{ s3cr }}'}", "is an expression")]
    [InlineData("httpBearerAuth", "{token: 's3cr', allowedHttpRequestDomains: 'none'}", "may not be sent to 127")]
    [InlineData("httpCustomAuth", "{json: '{\"header\": {\"a\": \"s3cr\"}}'}", "nothing but the objects")]
    [InlineData("httpCustomAuth", "{json: '{s3cr'}", "must be valid JSON")]
    [InlineData("aws", "{secretAccessKey: 's3cr'}", "type aws is not implemented")]
    [InlineData("googleApi", "{email: 'a', privateKey: 's3cr', scopes: 'b'}", "privateKey is no PEM key")]
    [InlineData("oAuth1Api", "{consumerKey: 'a', consumerSecret: 's3cr'}", "has no token")]
    [InlineData("linkedInOAuth2Api", "{oauthTokenData: {refresh_token: 's3cr'}}", "has no \"accessTokenUrl\"")]
    public async Task Unusable_credential_is_explained_without_its_secret(string type, string data, string words)
    {
        await using var server = await LoopbackServer.StartAsync();

        var run = await new WithCredential(type, data).Call(server).RunAsync();

        run.AssertError(words);
        Assert.DoesNotContain("s3cr", run.Error);
        Assert.Empty(server.Requests);
    }

    [Theory]
    [InlineData("api.example.com", true)]
    [InlineData("a.b.example.org", true)]
    [InlineData("example.org", false)]
    [InlineData("notexample.org", false)]
    [InlineData("x.api.example.com", false)]
    public void Allowed_domains_match_whole_labels(string host, bool isAllowed)
    {
        const string Data = "{allowedHttpRequestDomains: 'domains', allowedDomains: 'API.example.com, *.example.org'}";
        var domains = new AllowedDomains(new(TestWorkflow.Json(Data).AsObject()));

        Assert.Equal(isAllowed, Record.Exception(() => domains.Check(new Uri($"https://{host}"))) is null);
    }

    private static bool HasSecret(Received request) => $"{request.Target} {request.Headers["pass"]}".Contains("s3cr");

    private static Task RedirectAsync(HttpContext http, string to)
    {
        http.Response.Redirect(to, permanent: false, preserveMethod: true);
        return Task.CompletedTask;
    }
}
