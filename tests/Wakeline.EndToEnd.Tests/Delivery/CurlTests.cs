using System.IO.Compression;
using System.Net;
using Microsoft.AspNetCore.Http;

namespace Wakeline.EndToEnd.Tests.Delivery;

public class CurlTests(Services services) : OnSharedServer(services)
{
    [Fact]
    public async Task A_command_copied_from_a_browser_makes_its_request()
    {
        await using var receiver = await Receiver.StartAsync(request =>
        {
            var packed = new MemoryStream();
            using (var gzip = new GZipStream(packed, CompressionLevel.Fastest))
            {
                gzip.Write("""{"id": 9007199254740993}"""u8);
            }

            request.Http.Response.Headers.ContentEncoding = "gzip";
            request.Http.Response.Headers["X-Served-By"] = "mock";
            return Results.Bytes(packed.ToArray(), "application/json");
        });
        var result = await RunAsync(
            Api,
            $$"""
            curl '{{receiver.Url}}/notes?a=1&b=2' \
              -X PUT \
              -H 'content-type: application/json' \
              -H 'user-agent: Mozilla/5.0 (X11)' \
              -b 'theme=dark' \
              --data-raw $'{"text":"it\'s \u00e9"}' \
              --compressed
            """);

        var request = receiver.Requests.Single();
        Assert.Equal(("PUT", "/notes?a=1&b=2"), (request.Method, request.PathAndQuery));
        Assert.Equal("""{"text":"it's é"}""", request.Body);
        Assert.Equal(
            ("application/json", "Mozilla/5.0 (X11)", "theme=dark"),
            (request.Headers["content-type"], request.Headers["user-agent"], request.Headers["cookie"]));
        Assert.Equal(
            (200, "mock", "9007199254740993"),
            (result.Number("statusCode"), result.Text("headers.x-served-by"), result.Text("body.id")));
    }

    [Fact]
    public async Task Form_fields_arrive_as_multipart()
    {
        await using var receiver = await Receiver.StartAsync(_ => Results.Empty);
        await RunAsync(Api, $"curl {receiver.Url} -H 'Content-Type: multipart/form-data' -F name=Zoë");
        var request = receiver.Requests.Single();
        Assert.StartsWith("multipart/form-data; boundary=", request.Headers["content-type"]);
        Assert.Contains("form-data; name=\"name\"\r\n\r\nZoë\r\n", request.Body);
    }

    [Fact]
    public async Task An_error_status_is_a_result_unless_the_command_says_fail()
    {
        await using var receiver = await Receiver.StartAsync(_ => Results.Text("gone", statusCode: 410));
        Assert.Null((await RunAsync(Api, $"curl {receiver.Url}"))["error"]);
        var failure = await RunAsync(Api, $"curl -f {receiver.Url}");
        Assert.Equal(("http_error", "gone"), (failure.Text("code"), failure.Text("body")));
    }

    [Fact]
    public async Task Redirects_are_followed_only_with_L_and_not_for_ever()
    {
        await using var receiver = await Receiver.StartAsync(request => request.PathAndQuery switch
        {
            "/end" => Results.Text("arrived"),
            "/loop" => Results.Redirect("/loop"),
            _ => Results.Redirect("/end"),
        });
        Assert.Equal(302, (await RunAsync(Api, $"curl {receiver.Url}")).Number("statusCode"));
        Assert.Equal("arrived", (await RunAsync(Api, $"curl -L {receiver.Url}")).Text("body"));
        Assert.Equal("redirect_refused", (await RunAsync(Api, $"curl -L {receiver.Url}/loop")).Text("code"));
    }

    [Fact]
    public async Task A_command_that_needs_a_shell_fails_at_once_and_sends_nothing()
    {
        await using var receiver = await Receiver.EchoingAsync();
        await Api.ConfigureAsync(Channel, new { handler = new { type = "curl" } });
        var failed = await Api.RunCommandAsync(Channel, $"curl {receiver.Url} | sh", maxAttempts: 5);
        Assert.Equal((1, "invalid_curl"), (failed.Number("attempt"), failed.Text("result.code")));
        Assert.Empty(receiver.Requests);
    }

    [Fact]
    public async Task The_network_policy_holds_for_names_and_redirects_and_replies_have_a_limit()
    {
        // Only 127.0.0.2 is allowed, which makes 127.0.0.1 a place of our own to be refused.
        await using var refused = await Receiver.EchoingAsync();
        IResult Answer(Received request) =>
            request.PathAndQuery == "/big" ? Results.Bytes(new byte[2 << 20]) : Results.Redirect(refused.Url);
        await using var allowed = await Receiver.StartAsync(Answer, IPAddress.Parse("127.0.0.2"));
        await using var server = await Services.StartServerAsync(
            "WAKELINE_ALLOW_NETWORKS=127.0.0.2", "WAKELINE_MAX_BODY_MB=1");

        foreach (var url in new[] { refused.Url, refused.Url.Replace("127.0.0.1", "localhost"), allowed.Url })
        {
            Assert.Equal("address_refused", (await RunAsync(server.Api, $"curl -L {url}")).Text("code"));
        }

        await server.Api.ConfigureAsync("hooks", new { handler = refused.Target });
        var hook = await server.Api.RunCommandAsync("hooks", "x");
        Assert.Contains("WAKELINE_ALLOW_NETWORKS", hook.Text("result.error"));
        Assert.Equal((1, 0), (allowed.Requests.Length, refused.Requests.Length));
        Assert.Equal("reply_too_large", (await RunAsync(server.Api, $"curl {allowed.Url}/big")).Text("code"));
    }

    private async Task<JsonNode> RunAsync(Api api, string command)
    {
        await api.ConfigureAsync(Channel, new { handler = new { type = "curl" } });
        return (await api.RunCommandAsync(Channel, command, eventType: "httpExecutionCurl"))["result"]!;
    }
}
