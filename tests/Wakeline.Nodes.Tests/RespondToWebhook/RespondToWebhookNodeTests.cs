using System.Text.Json.Nodes;
using Wakeline.Nodes.Tests.Webhook;
using Wakeline.Nodes.Webhook;
using Wakeline.Workflows;

namespace Wakeline.Nodes.Tests.RespondToWebhook;

public class RespondToWebhookNodeTests
{
    private const string Json = "application/json; charset=utf-8";

    private readonly Server _server = new();
    private readonly JsonObject _credential = new() { ["secret"] = "s" };

    [Theory]
    [InlineData("{}", 200, Json, "{\"n\":1}")]
    [InlineData("{respondWith: 'allIncomingItems', options: {responseKey: 'a'}}", 200, Json, "{\"a\":[{\"n\":1},{}]}")]
    [InlineData("{respondWith: 'json', responseBody: '={{ [$json.n] }}'}", 200, Json, "[1]")]
    [InlineData("{respondWith: 'text', responseBody: '<b>'}", 200, "text/html; charset=utf-8", "<b>")]
    [InlineData("{respondWith: 'noData', options: {responseCode: 204}}", 204, Json, "")]
    [InlineData("{respondWith: 'binary'}", 200, "text/csv", "a,b")]
    public async Task Call_is_answered_and_the_items_pass(string parameters, int status, string type, string body)
    {
        (await RunAsync(parameters)).AssertOutput("[{n: 1}, {}]");
        var reply = _server.Replies.Single();
        Assert.Equal((status, type, body), (reply.Status, reply.Headers["content-type"], Called.Text(reply)));
    }

    [Fact]
    public async Task Redirect_is_spelled_as_a_URL()
    {
        await RunAsync("{respondWith: 'redirect', redirectURL: 'https://a.test/é x'}");
        var reply = _server.Replies.Single();
        Assert.Equal((307, "https://a.test/%C3%A9%20x"), (reply.Status, reply.Headers["location"]));
    }

    [Fact]
    public async Task Token_carries_the_payload()
    {
        await RunAsync("{respondWith: 'jwt'}");
        var token = (string)Js.Parse(Called.Text(_server.Replies.Single()))!["token"]!;
        Assert.Equal("value", (string?)JsonWebTokens.Verify(token, _credential, Called.Now)!["myField"]);
    }

    [Theory]
    [InlineData("{respondWith: 'json', responseBody: '={{ \"{\" }}'}", "not valid JSON")]
    [InlineData("{respondWith: 'binary', responseDataSource: 'set'}", "Use one of sheet")]
    [InlineData("{options: {responseCode: 42}}", "from 200 to 599")]
    [InlineData("{options: {responseHeaders: {entries: [{name: 'a', value: 'b\\nc: d'}]}}}", "line break")]
    [InlineData("{options: {responseHeaders: {entries: [{name: 'a b', value: 'c'}]}}}", "header's name")]
    public async Task Answer_that_cannot_be_sent_fails_the_node(string parameters, string message)
    {
        (await RunAsync(parameters)).AssertError(message);
        Assert.Empty(_server.Replies);
    }

    [Fact]
    public async Task Second_output_has_the_response_even_without_a_server()
    {
        var run = await TestWorkflow.RunNodeAsync(
            "respondToWebhook",
            1.3,
            "{respondWith: 'text', responseBody: 'x', "
            + "options: {responseHeaders: {entries: [{name: 'A', value: 'b'}]}}}");
        run.AssertOutput("[{}]");
        run.AssertOutput("[{response: {body: 'x', headers: {a: 'b'}, statusCode: 200}}]", output: 1);
    }

    private Task<TestRun> RunAsync(string parameters)
    {
        var host = TestWorkflow.DefaultHost with { Server = _server, FindCredential = (_, _) => new(_credential) };
        var first = new Item(new() { ["n"] = 1 }).WithFile("sheet", BinaryData.Create("a,b"u8.ToArray(), "a.csv"));
        return new TestWorkflow { Host = host }
            .Then("Node", "respondToWebhook", 1.1, parameters, $"{{{Called.Credentials}}}")
            .RunAsync([first, new([])]);
    }

    private sealed class Server : IWorkflowServer
    {
        public List<WebhookReply> Replies { get; } = [];

        public Guid? CommandId => null;

        public void Reply(WebhookReply reply) => Replies.Add(reply);

        public Task<bool> FinishCommandAsync(Guid id, JsonNode? result) => Task.FromResult(false);
    }
}
