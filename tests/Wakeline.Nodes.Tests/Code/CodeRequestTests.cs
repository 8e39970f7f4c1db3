using System.Net;
using System.Net.Sockets;
using System.Text;
using System.Text.Json.Nodes;

namespace Wakeline.Nodes.Tests.Code;

public sealed class CodeRequestTests : IDisposable
{
    private readonly HttpListener _server = new();
    private readonly string _url;

    public CodeRequestTests()
    {
        using (var probe = new TcpListener(IPAddress.Loopback, 0))
        {
            probe.Start();
            _url = $"http://{probe.LocalEndpoint}";
        }

        _server.Prefixes.Add($"{_url}/");
        _server.Start();
        _ = ServeAsync();
    }

    public void Dispose() => _server.Close();

    [Theory]
    [InlineData(
        "httpRequest({ url: `${url}/a?x=1`, qs: { y: 'é &', z: [1, 2] } })",
        "GET /a?x=1&y=%C3%A9%20%26&z%5B%5D=1&z%5B%5D=2")]
    [InlineData(
        "httpRequest({ method: 'put', baseURL: url, url: 'b', body: { a: 1 } })",
        "PUT /b application/json {\"a\":1}")]
    [InlineData("httpRequest({ url, auth: { username: 'u', password: 'p' } })", "GET / Basic dTpw")]
    [InlineData("httpRequest({ method: 'POST', url: `${url}/moved`, body: 'x' })", "GET /here")]
    [InlineData(
        "request({ method: 'POST', uri: url, form: { a: 'b c' }, json: true })",
        "POST / application/x-www-form-urlencoded a=b%20c")]
    public async Task Options_shape_the_request(string call, string seen)
    {
        var run = await RunAsync($"return await this.helpers.{call}");

        Assert.Equal(seen, (string?)run.Items()[0].Json["seen"]);
    }

    [Fact]
    public async Task The_whole_response_can_be_had_as_bytes() => (await RunAsync("""
        const options = { url, encoding: 'arraybuffer', returnFullResponse: true };
        const { body, headers, statusCode } = await helpers.httpRequest(options);
        return { statusCode, type: headers['content-type'], first: body[0] };
        """)).AssertOutput("[{statusCode: 200, type: 'application/json', first: 123}]");

    [Fact]
    public async Task An_error_status_throws_unless_it_is_ignored() => (await RunAsync("""
        const thrown = await helpers.httpRequest({ url: `${url}/missing` }).catch(error => error.response.status);
        const { seen } = await helpers.httpRequest({ url: `${url}/missing`, ignoreHttpStatusErrors: true });
        return { thrown, seen };
        """)).AssertOutput("[{thrown: 404, seen: 'GET /missing'}]");

    [Fact]
    public async Task Many_requests_at_once_each_get_their_own_answer() => (await RunAsync("""
        const requests = Array.from({ length: 50 }, (_, n) => helpers.httpRequest({ url: `${url}/${n}` }));
        const answers = await Promise.all(requests);
        return { matched: answers.filter(({ seen }, n) => seen == `GET /${n}`).length };
        """)).AssertOutput("[{matched: 50}]");

    [Theory]
    [InlineData("{ url: `${url}/silent`, timeout: 50 }", "timeout of 50 ms")]
    [InlineData("{ url: 'file:///notes.txt' }", "start with http://")]
    [InlineData("{ url, headers: { note: 'a\\r\\nInjected: 1' } }", "line break")]
    [InlineData("{ url, proxy: {} }", "\"proxy\" is not implemented")]
    public async Task A_request_that_cannot_be_made_says_why(string options, string words) =>
        (await RunAsync($"await helpers.httpRequest({options})")).AssertError(words);

    private static async Task AnswerAsync(HttpListenerRequest request, HttpListenerResponse response)
    {
        using var reader = new StreamReader(request.InputStream);
        string?[] facts =
        [
            request.HttpMethod, request.RawUrl, request.Headers["Authorization"], request.ContentType,
            await reader.ReadToEndAsync(),
        ];
        var seen = new JsonObject { ["seen"] = string.Join(' ', facts.Where(fact => !string.IsNullOrEmpty(fact))) };
        response.StatusCode = request.RawUrl switch { "/missing" => 404, "/moved" => 302, _ => 200 };
        response.RedirectLocation = "/here";
        response.ContentType = "application/json";
        response.Close(Encoding.UTF8.GetBytes(seen.ToJsonString()), willBlock: true);
    }

    private Task<TestRun> RunAsync(string code) => TestWorkflow.RunNodeAsync(
        "code",
        2,
        CodeNodeTests.Parameters("runOnceForAllItems", $"const url = '{_url}'; {code}"));

    private async Task ServeAsync()
    {
        while (_server.IsListening)
        {
            var exchange = await _server.GetContextAsync();
            if (exchange.Request.RawUrl != "/silent")
            {
                await AnswerAsync(exchange.Request, exchange.Response);
            }
        }
    }
}
