namespace Wakeline.Nodes.Tests.HttpRequest;

public class RedirectTests
{
    private const string Secrets = """
        sendHeaders: true, specifyHeaders: 'json',
        jsonHeaders: {Authorization: 'a', Cookie: 'c', 'X-Api-Key': 'k', 'X-Plain': 'p'}
        """;

    [Theory]
    [InlineData("POST", 302, "GET ")]
    [InlineData("PUT", 302, "PUT [1]")]
    [InlineData("PUT", 303, "GET ")]
    [InlineData("POST", 307, "POST [1]")]
    public async Task Status_decides_whether_the_method_and_body_go_on(string method, int status, string expected)
    {
        await using var server = await RedirectingAsync("end?x=1", status);

        var run = await server
            .Call($"method: '{method}', sendBody: true, specifyBody: 'json', jsonBody: '[1]', {Secrets}", "/a/b?q")
            .RunAsync();

        run.AssertOutput("[{}]");
        Assert.Equal("/a/end?x=1", server.Requests[1].Target);
        Assert.Equal(expected, $"{server.Requests[1].Method} {server.Requests[1].Body}");
        Assert.Equal("a c k p", SecretsOf(server.Requests[1]));
    }

    [Theory]
    [InlineData(false, "   p")]
    [InlineData(true, "  k p")]
    public async Task Credentials_do_not_follow_to_another_origin(bool forwards, string expected)
    {
        await using var other = await LoopbackServer.StartAsync();
        await using var server = await RedirectingAsync(other.Url);

        await server.Call($"{Secrets}, options: {{sendCredentialsOnCrossOriginRedirect: {(forwards ? 1 : 0)}}}")
            .RunAsync();

        Assert.Equal(expected, SecretsOf(Assert.Single(other.Requests)));
    }

    [Fact]
    public async Task Login_in_the_url_goes_to_its_own_origin_only()
    {
        await using var other = await LoopbackServer.StartAsync();
        await using var server = await RedirectingAsync(other.Url);

        await server.Call($"url: '{server.Url.Replace("//", "//u:p%40@")}'").RunAsync();

        Assert.Equal("Basic dTpwQA==", server.Requests[0].Headers.Authorization);
        Assert.False(Assert.Single(other.Requests).Headers.ContainsKey("Authorization"));
    }

    [Fact]
    public async Task Hosts_policy_sees_each_hop_and_its_words_reach_the_user()
    {
        await using var forbidden = await LoopbackServer.StartAsync();
        await using var server = await RedirectingAsync(forbidden.Url);
        using var http = new HttpMessageInvoker(new Forbidding(new Uri(forbidden.Url).Port));

        var run = await server.Call(host: TestWorkflow.DefaultHost with { Http = http }).RunAsync();

        run.AssertError("failed: That port is not allowed.");
        Assert.Empty(forbidden.Requests);
    }

    [Theory]
    [InlineData(4.2, "options: {redirect: {redirect: {maxRedirects: 2}}}", 3, "still redirects after 2")]
    [InlineData(4.2, "options: {redirect: {redirect: {followRedirects: false}}}", 1, "answered 302")]
    [InlineData(3, "", 1, "answered 302")]
    [InlineData(1, "requestMethod: 'POST'", 1, "answered 302")]
    [InlineData(1, "", 22, "still redirects after 21")]
    public async Task Version_and_options_say_how_far_to_follow(double version, string more, int requests, string words)
    {
        await using var server = await RedirectingAsync("/again");

        (await server.Call(more, version: version).RunAsync()).AssertError(words);

        Assert.Equal(requests, server.Requests.Count);
    }

    [Fact]
    public async Task Redirect_to_another_scheme_is_refused()
    {
        await using var server = await RedirectingAsync("data:text/plain,x");

        (await server.Call().RunAsync()).AssertError("The redirect to \"data:text/plain,x\" is not valid");
    }

    private static string SecretsOf(Received request) =>
        string.Join(' ', "Authorization Cookie X-Api-Key X-Plain".Split(' ').Select(name => request.Headers[name]));

    private static Task<LoopbackServer> RedirectingAsync(string location, int status = 302) =>
        LoopbackServer.StartAsync(http =>
        {
            http.Response.Headers.Location = location;
            return LoopbackServer.AnswerAsync(http, "{}", status: http.Request.Path == "/a/end" ? 200 : status);
        });

    private sealed class Forbidding(int port)
        : DelegatingHandler(new SocketsHttpHandler { AllowAutoRedirect = false, UseProxy = false })
    {
        protected override Task<HttpResponseMessage> SendAsync(
            HttpRequestMessage request,
            CancellationToken cancellationToken) => request.RequestUri!.Port == port
            ? throw new HttpRequestException("Refused.", new InvalidOperationException("That port is not allowed."))
            : base.SendAsync(request, cancellationToken);
    }
}
