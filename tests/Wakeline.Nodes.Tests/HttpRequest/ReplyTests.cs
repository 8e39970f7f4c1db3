using Microsoft.AspNetCore.Http;
using Wakeline.Nodes.Tests.FileContent;
using Wakeline.Workflows;

namespace Wakeline.Nodes.Tests.HttpRequest;

public class ReplyTests
{
    private const string Json = "application/json";
    private const string Continues = "{onError: 'continueRegularOutput'}";

    [Theory]
    [InlineData(Json, """[{"a":9007199254740993},2,null]""", "", "[{a: 9007199254740993}, {data: 2}, {}]")]
    [InlineData(Json, "\ufeff{\"json\":1}", "", "[{json: 1}]")]
    [InlineData(Json, "[]", "", "[]")]
    [InlineData(Json, "", "", "[{}]")]
    [InlineData("text/plain", "[1]", "", "[{data: '[1]'}]")]
    [InlineData("text/plain; charset=iso-8859-1", "é", "", "[{data: 'Ã©'}]")]
    [InlineData("text/plain; charset=nonsense", "é", "", "[{data: 'é'}]")]
    [InlineData("text/plain", """{"a":1}""", "responseFormat: 'json'", "[{a: 1}]")]
    [InlineData(Json, "[1]", "responseFormat: 'text', outputPropertyName: 'o'", "[{o: '[1]'}]")]
    public async Task Body_becomes_items_by_its_format(string type, string body, string options, string expected)
    {
        await using var server = await LoopbackServer.StartAsync(body, type);

        (await server.Call(Response(options)).RunAsync()).AssertOutput(expected);
    }

    [Theory]
    [InlineData("", "[{0: {a: 1}}]")]
    [InlineData("options: {splitIntoItems: true}", "[{a: 1}]")]
    [InlineData("responseFormat: 'string'", "[{data: [{a: 1}]}]")]
    public async Task First_versions_split_arrays_only_if_asked(string parameters, string expected)
    {
        await using var server = await LoopbackServer.StartAsync("""[{"a":1}]""");

        (await server.Call(parameters, version: 2).RunAsync()).AssertOutput(expected);
    }

    [Theory]
    [InlineData(null, "logo.png")]
    [InlineData("attachment; filename=é 1.png; size=3", "é 1.png")]
    [InlineData("attachment; filename=\"../x y.png\"", "x y.png")]
    [InlineData("attachment; filename*=UTF-8''%C3%A9.png", "é.png")]
    public async Task Download_joins_the_input_item(string? disposition, string name)
    {
        await using var server = await LoopbackServer.StartAsync(http =>
        {
            http.Response.Headers.ContentDisposition = disposition;
            return LoopbackServer.AnswerAsync(http, "abc", "image/png; x=1");
        });

        var run = await server.Call(path: "/a/logo.png?key=1").RunAsync("[{k: 1}]");

        run.AssertOutput("[{k: 1}]");
        Assert.Equal((name, "image/png", "abc"), (run.File().FileName, run.File().MimeType, run.File().Text()));
    }

    [Fact]
    public async Task Full_response_of_a_refusal_has_its_status_and_headers()
    {
        await using var server = await LoopbackServer.StartAsync(http =>
        {
            http.Response.Headers.SetCookie = "a=1";
            http.Response.Headers["X-Two"] = new(["1", "2"]);
            return LoopbackServer.AnswerAsync(http, "[1]", status: 404);
        });

        var json = (await server.Call(Response("fullResponse: true, neverError: true")).RunAsync()).Items()[0].Json;

        string[] paths = ["body", "statusCode", "statusMessage", "headers.set-cookie", "headers.x-two"];
        Assert.Equal(
            ["[1]", "404", "Not Found", "[\"a=1\"]", "1, 2"],
            paths.Select(path => Js.ToTextOrJson(FieldPath.Get(json, path))));
    }

    [Fact]
    public async Task Refusal_names_the_status_and_the_body_but_not_the_query()
    {
        await using var server = await LoopbackServer.StartAsync("no such user", "text/plain", 404);

        var run = await server.Call(path: "/users?key=secret").RunAsync();

        Assert.Equal($"{server.Url}/users answered 404 Not Found: no such user", run.Error);
    }

    [Fact]
    public async Task Failed_item_goes_to_the_error_output_with_its_fields()
    {
        await using var server = await LoopbackServer.StartAsync(http =>
            LoopbackServer.AnswerAsync(http, "{}", status: http.Request.Path == "/bad" ? 500 : 200));

        var run = await server.Call(path: "/{{ $json.p }}", settings: "{onError: 'continueErrorOutput'}")
            .RunAsync("[{p: 'bad'}, {p: 'good'}]");

        Assert.Equal(1, Assert.Single(run.Items()).Links[0].Item);
        run.AssertOutput(
            "[{p: 'bad', error: {message: '500 - \"{}\"', name: 'AxiosError', code: 'ERR_BAD_RESPONSE', status: 500}}]",
            output: 1);
    }

    [Fact]
    public async Task Newest_version_adds_details_to_an_error_item()
    {
        await using var server = await LoopbackServer.StartAsync("""{"message":"no"}""", status: 400);

        var details = (await server.Call(version: 4.5, settings: Continues).RunAsync()).Items()[0].Json["details"]!;

        Assert.Equal("400 no no", $"{details["httpCode"]} {details["description"]} {details["body"]!["message"]}");
    }

    [Fact]
    public async Task Body_that_is_not_the_json_it_claims_fails()
    {
        await using var server = await LoopbackServer.StartAsync("{a");

        (await server.Call().RunAsync()).AssertError("is not valid JSON");
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Silence_times_out_before_or_within_the_body(bool begins)
    {
        await using var server = await LoopbackServer.StartAsync(async http =>
        {
            await (begins ? http.Response.WriteAsync("[") : Task.CompletedTask);
            await Task.Delay(Timeout.Infinite, http.RequestAborted);
        });

        var run = await server.Call("options: {timeout: 100}", settings: Continues).RunAsync();

        Assert.Equal("ECONNABORTED", (string?)run.Items()[0].Json["error"]!["code"]);
    }

    [Theory]
    [InlineData(null)]
    [InlineData(3_000_000_000L)]
    public async Task Reply_past_the_limit_is_refused_whether_or_not_it_says_its_length(long? length)
    {
        await using var server = await LoopbackServer.StartAsync(async http =>
        {
            http.Response.ContentLength = length;
            await http.Response.Body.WriteAsync(new byte[2 * 1024 * 1024]);
            await Task.Delay(Timeout.Infinite, http.RequestAborted);
        });
        var call = new HttpCall(server.Url) { MaxReplyBytes = 1024 * 1024 };

        var error = await Assert.ThrowsAsync<HttpCallException>(
            () => call.SendAsync(TestWorkflow.DefaultHost.Http, default));

        Assert.Contains("past the limit of 1 MB", error.Message);
    }

    private static string Response(string options) => $"options: {{response: {{response: {{{options}}}}}}}";
}
