using Microsoft.AspNetCore.Http;
using Wakeline.Nodes.Tests.FileContent;

namespace Wakeline.Nodes.Tests.HttpRequest;

public class SendingTests
{
    private const string Json = "application/json";
    private const string Form = "application/x-www-form-urlencoded";
    private const string Rows = """
        {parameters: [{name: 'a', value: '1'}, {name: 'a', value: 'x é&'}, {name: 'b.c', value: '={{ [1, 2] }}'},
          {name: 'gone', value: '={{ undefined }}'}, {}]}
        """;

    [Theory]
    [InlineData(4.2, "{}", "a=x%20%C3%A9%26&b.c%5B0%5D=1&b.c%5B1%5D=2")]
    [InlineData(4.2, "{queryParameterArrays: 'brackets'}", "a=x%20%C3%A9%26&b.c%5B%5D=1&b.c%5B%5D=2")]
    [InlineData(4.3, "{queryParameterArrays: 'repeat'}", "a=1&a=x%20%C3%A9%26&b.c=1&b.c=2")]
    public async Task Query_is_added_to_the_urls_own(double version, string options, string expected)
    {
        await using var server = await LoopbackServer.StartAsync();

        await server.Call($"sendQuery: true, queryParameters: {Rows}, options: {options}", "/?z=1", version).RunAsync();

        Assert.Equal($"/?z=1&{expected}", Assert.Single(server.Requests).Target);
    }

    [Theory]
    [InlineData("/%41%2F[x]|?q=%7e{}#part", "/%41%2F[x]|?q=%7e{}")]
    [InlineData("/a b/é?q=a b", "/a%20b/%C3%A9?q=a%20b")]
    [InlineData("/a/../b", "/b")]
    [InlineData("?q", "/?q")]
    public async Task Url_is_sent_as_written_but_for_what_cannot_be(string path, string expected)
    {
        await using var server = await LoopbackServer.StartAsync();

        await server.Call(path: path).RunAsync();

        Assert.Equal(expected, Assert.Single(server.Requests).Target);
    }

    [Theory]
    [InlineData(4.2, "bodyParameters: " + Rows, Json, """{"a":"x é&","b":{"c":[1,2]}}""")]
    [InlineData(3, "bodyParameters: " + Rows, Json, """{"a":"x é&","b.c":[1,2]}""")]
    [InlineData(4.2, "specifyBody: 'json', jsonBody: '[ 9007199254740993 ]'", Json, "[9007199254740993]")]
    [InlineData(4.2, "specifyBody: 'json', jsonBody: '={{ $json }}'", Json, """{"k":1}""")]
    [InlineData(4.2, "contentType: 'form-urlencoded', specifyBody: 'string', body: 'a=b c'", Form, "a=b%20c")]
    [InlineData(4.2, "contentType: 'form-urlencoded', bodyParameters: {parameters: [{name: 'a'}]}", Form, "a=")]
    [InlineData(4.2, "contentType: 'raw', rawContentType: 'text/xml', body: '<é/>'", "text/xml", "<é/>")]
    [InlineData(4.2, "contentType: 'binaryData', inputDataFieldName: 'data'", "application/octet-stream", "hi")]
    public async Task Body_is_encoded_by_its_type(double version, string body, string type, string expected)
    {
        await using var server = await LoopbackServer.StartAsync();

        await server.Call($"method: 'PUT', sendBody: true, {body}", version: version)
            .RunAsync([TestFiles.Carrying("hi")]);

        var request = Assert.Single(server.Requests);
        Assert.Equal(("PUT", type, expected), (request.Method, $"{request.Headers.ContentType}", request.Body));
    }

    [Fact]
    public async Task Form_with_a_file_is_read_back_by_a_real_parser()
    {
        await using var server = await LoopbackServer.StartAsync();
        byte[] bytes = [0, 0xff, 13, 10, 45, 45];

        await server.Call("""
            method: 'POST', sendBody: true, contentType: 'multipart-form-data',
            sendHeaders: true, specifyHeaders: 'json', jsonHeaders: '{"Content-Type": "multipart/form-data"}',
            bodyParameters: {parameters: [{name: 'n', value: 'é'}, {name: 'n', value: '2'},
              {parameterType: 'formBinaryData', name: 'f', inputDataFieldName: 'data'}]}
            """).RunAsync([TestFiles.Carrying(bytes, "a\"\r\né.png", "image/png")]);

        var replay = new DefaultHttpContext().Request;
        replay.ContentType = server.Requests[0].Headers.ContentType;
        replay.Body = new MemoryStream(server.Requests[0].Bytes);
        var form = await replay.ReadFormAsync();
        using var received = new MemoryStream();
        await form.Files["f"]!.CopyToAsync(received);
        Assert.Equal("é,2", form["n"]);
        Assert.Equal(("a%22%0D%0Aé.png", "image/png"), (form.Files[0].FileName, form.Files[0].ContentType));
        Assert.Equal(bytes, received.ToArray());
    }

    [Fact]
    public async Task Users_headers_replace_the_usual_ones_but_not_the_length()
    {
        await using var server = await LoopbackServer.StartAsync();

        await server.Call("""
            method: 'POST', sendBody: true, specifyBody: 'json', jsonBody: '{"a": "b c"}',
            sendHeaders: true, specifyHeaders: 'json', jsonHeaders: {Accept: 'a/b', 'X-N': 5, 'X-None': null,
              'Content-Length': 1, 'Idempotency-Key': 'mine', 'Content-Type': 'application/x-www-form-urlencoded'}
            """).RunAsync();

        var (_, _, headers, _) = Assert.Single(server.Requests);
        Assert.Equal("a/b 5 mine", $"{headers.Accept} {headers["X-N"]} {headers["Idempotency-Key"]}");
        Assert.False(headers.ContainsKey("X-None"));
        Assert.Equal("a=b%20c", server.Requests[0].Body);
    }

    [Theory]
    [InlineData("sendHeaders: true, specifyHeaders: 'json', jsonHeaders: {A: 'a\\r\\nB: 1'}", "has a line break")]
    [InlineData("sendHeaders: true, specifyHeaders: 'json', jsonHeaders: {'a b': '1'}", "cannot be a header's name")]
    [InlineData("sendQuery: true, specifyQuery: 'json', jsonQuery: '[1]'", "must be an object")]
    [InlineData("sendBody: true, specifyBody: 'json', jsonBody: '{a'", "\"jsonBody\" is not valid JSON")]
    [InlineData("sendBody: true, contentType: 'binaryData', inputDataFieldName: 'x'", "no file in \"x\"")]
    [InlineData("url: 'nope'", "The URL \"nope\" is not valid")]
    [InlineData("options: {proxy: 'p'}", "\"proxy\" is not implemented")]
    [InlineData("authentication: 'predefinedCredentialType', nodeCredentialType: 'xApi'", "credential of type xApi")]
    [InlineData("authentication: 'genericCredentialType', genericAuthType: 'oAuth2Api'", "of type oAuth2Api")]
    public async Task Request_that_cannot_be_made_as_asked_is_not_sent(string parameters, string words)
    {
        await using var server = await LoopbackServer.StartAsync();

        (await server.Call(parameters).RunAsync()).AssertError(words);

        Assert.Empty(server.Requests);
    }

    [Theory]
    [InlineData(1, "authentication: 'headerAuth'", "httpHeaderAuth")]
    [InlineData(4.2, "authentication: 'genericCredentialType', genericAuthType: 'httpBasicAuth'", "httpBasicAuth")]
    [InlineData(4.2, "authentication: 'predefinedCredentialType', nodeCredentialType: 'slackApi'", "slackApi")]
    [InlineData(4.2, "authentication: 'predefinedCredentialType', nodeCredentialType: 'xOAuth2Api'", "xOAuth2Api")]
    public async Task Check_reports_a_missing_credential(double version, string parameters, string type)
    {
        await using var server = await LoopbackServer.StartAsync();

        var problems = server.Call(parameters, version: version).Check();

        Assert.Equal(
            type == "xOAuth2Api" ? ["missing_credential", "hint"] : ["missing_credential"],
            problems.Select(problem => problem.Split(':')[0]));
        Assert.Contains(type, problems[0]);
    }

    [Theory]
    [InlineData("bodyParametersUi: {parameter: [{name: 'a.b', value: '1'}]}", Json, """{"a.b":"1"}""")]
    [InlineData("jsonParameters: true, bodyParametersJson: '[ 1 ]'", Json, "[1]")]
    [InlineData("jsonParameters: true, sendBinaryData: true", "application/octet-stream", "hi")]
    [InlineData(
        "jsonParameters: true, bodyParametersJson: {a: 1}, options: {bodyContentType: 'form-urlencoded'}", Form, "a=1")]
    public async Task First_versions_send_their_bodies(string body, string type, string expected)
    {
        await using var server = await LoopbackServer.StartAsync();

        await server.Call($"requestMethod: 'POST', {body}", version: 1).RunAsync([TestFiles.Carrying("hi")]);

        Assert.Equal((type, expected), ($"{server.Requests[0].Headers.ContentType}", server.Requests[0].Body));
    }
}
