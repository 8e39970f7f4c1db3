using System.Net.Http.Json;
using System.Text.Json.Nodes;
using Wakeline.Workflows.Testing;

namespace Wakeline.Workflows.Tests.Testing;

public class NodeTestTests
{
    [Fact]
    public async Task The_node_gets_its_version_expressions_credential_and_the_test_s_replies()
    {
        var test = new NodeTest(new Fetch())
        {
            Version = 1,
            Parameters = "{id: '={{ $json.n + 1 }}'}",
            Credentials = { ["shopApi"] = "{key: 'k'}" },
            Respond = request => Task.FromResult(new HttpResponseMessage
            {
                Content = JsonContent.Create(new { asked = request.RequestUri!.PathAndQuery }),
            }),
        };

        var result = await test.RunAsync("[{n: 1}, {n: 5}]");

        Assert.Equal(["/v1/2?key=k", "/v1/6?key=k"], result.Outputs[0].Select(item => $"{item.Json["asked"]}"));
    }

    [Theory]
    [InlineData("{key: 'k'}", "sent a request to shop.test")]
    [InlineData("{}", "\"key\" is required")]
    public async Task A_failure_is_thrown_with_its_item(string credential, string words)
    {
        var test = new NodeTest(new Fetch()) { Credentials = { ["shopApi"] = credential } };

        var failure = await Assert.ThrowsAsync<NodeException>(() => test.RunAsync());

        Assert.Contains(words, failure.Message);
        Assert.Equal(0, failure.ItemIndex);
    }

    [Fact]
    public async Task A_wait_for_a_callback_fails_instead_of_hanging() => await Assert.ThrowsAsync<NodeException>(
        () => new NodeTest(new StubNode(_ => NodeOutput.SuspendForCallback())).RunAsync());

    private sealed class Fetch : ItemNode
    {
        public override NodeDescription Description { get; } = new("shop.fetch", "Fetch")
        {
            Versions = [1, 2],
            Parameters = [Parameter.Text("id")],
            Credentials = [new("shopApi") { Fields = [Parameter.Text("key").Required()] }],
        };

        protected override async ValueTask ExecuteAsync(ItemContext item)
        {
            var key = (await item.Node.GetCredentialAsync("shopApi"))["key"];
            var url = $"http://shop.test/v{Js.Format(item.Node.Version)}/{item.Parameters.Text("id")}?key={key}";
            using var reply = await item.Node.Host.Http.SendAsync(new(HttpMethod.Get, url), item.Node.Cancellation);
            item.Emit((await reply.Content.ReadFromJsonAsync<JsonObject>())!);
        }
    }
}
