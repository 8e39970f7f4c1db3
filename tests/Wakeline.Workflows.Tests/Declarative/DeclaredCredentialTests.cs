using static Wakeline.Workflows.Tests.Declarative.Declared;
using static Wakeline.Workflows.Tests.Declarative.FakeService;

namespace Wakeline.Workflows.Tests.Declarative;

public class DeclaredCredentialTests
{
    [Fact]
    public async Task Redirect_to_another_host_takes_no_header_along()
    {
        var service = WithKey(Answer("{}", 302, "Location: /moved"), Answer("{}", 302, "Location: https://cdn.test/f"));

        await service.RunAsync(Routed("{}", credential: Key));

        service.AssertSent("GET https://shop.test/v1/", "GET https://shop.test/moved", "GET https://cdn.test/f");
        Assert.Equal("hunter2", service.Requests[1].Headers["X-Pass"]);
        Assert.Equal(["Accept", "User-Agent"], service.Requests[2].Headers.Keys.Order());
    }

    [Theory]
    [InlineData("{request: {method: 'POST', body: {a: 1}}}", "https://other.test/")]
    [InlineData("{}", "https://other.test/?key=hunter2")]
    public async Task Redirect_that_would_pass_on_a_body_or_a_secret_is_refused(string routing, string location)
    {
        var service = WithKey(Answer("{}", 307, $"Location: {location}"));

        Assert.Contains("redirected to other.test", await service.FailAsync(Routed(routing, credential: Key)));
        Assert.Single(service.Requests);
    }

    [Fact]
    public async Task Refusal_does_not_quote_the_secret()
    {
        var message = await WithKey(Answer("{error: 'Bad key hunter2'}", 401)).FailAsync(Routed("{}", credential: Key));

        Assert.Contains("did not accept the credential (401): Bad key ***", message);
    }

    [Fact]
    public async Task Oauth2_token_is_fetched_from_the_types_own_address_and_replaced_when_refused()
    {
        const string OAuth2 = """
            {name: 'shopOAuth2Api', extends: ['oAuth2Api'], properties: [
              {name: 'grantType', type: 'hidden', default: 'clientCredentials'},
              {name: 'accessTokenUrl', type: 'hidden', default: 'https://login.test/token'}]}
            """;
        var service = new FakeService(
            Answer("{access_token: 'first'}"), Answer("{}", 401), Answer("{access_token: 'second'}"));
        service.Credentials["shopOAuth2Api"] = "{clientId: 'me', clientSecret: 'hunter2'}";

        await service.RunAsync(Routed("{}", credential: OAuth2));

        const string Login = "POST https://login.test/token grant_type=client_credentials";
        service.AssertSent(Login, "GET https://shop.test/v1/", Login, "GET https://shop.test/v1/");
        Assert.Equal("Bearer second", service.Requests[3].Headers["Authorization"]);
    }

    [Fact]
    public async Task Operation_says_whether_it_takes_the_credential()
    {
        var node = Node(
            """
            {name: 'operation', type: 'options', options: [{value: 'open', routing: {authentication: ['none']}},
              {value: 'own', routing: {authentication: ['shopApi']}}]}
            """,
            "credentials: [{name: 'shopApi'}]",
            Key);
        var service = WithKey();

        await service.RunAsync(node, "{operation: 'open'}");
        await service.RunAsync(node, "{operation: 'own'}");

        Assert.Equal([false, true], service.Requests.Select(request => request.Headers.ContainsKey("X-Pass")));
        Assert.Contains("a credential of type shopApi", await new FakeService().FailAsync(node, "{operation: 'own'}"));
    }

    [Theory]
    [InlineData("{ok: true}", 200, null)]
    [InlineData("{ok: false}", 200, "Wrong shop.")]
    [InlineData("{}", 403, "Too few rights.")]
    [InlineData("{}", 401, "Shop did not accept the credential (401).")]
    public async Task Test_goes_by_the_status_and_the_rules(string body, int status, string? expected)
    {
        var node = Routed("{}", credential: Key.TrimEnd()[..^1] + """
            , test: {request: {url: '/me'}, rules: [
              {type: 'responseCode', properties: {value: 403, message: 'Too few rights.'}},
              {type: 'responseSuccessBody', properties: {key: 'ok', value: false, message: 'Wrong shop.'}}]}}
            """);
        var (service, test) = (WithKey(Answer(body, status)), node.Description.Credentials[0].Test!);

        var failure = await service.AskAsync(
            node, "{}", context => Record.ExceptionAsync(() => test(context, [])).AsTask());

        Assert.Equal(expected, failure?.Message[..expected!.Length]);
        service.AssertSent("GET https://shop.test/v1/me");
    }

    private static FakeService WithKey(params HttpResponseMessage[] answers) =>
        new(answers) { Credentials = { ["shopApi"] = "{key: 'hunter2'}" } };
}
