using System.Collections.Concurrent;
using System.Text;
using Microsoft.AspNetCore.Http;
using Wakeline.EndToEnd.Tests.Credentials;
using Wakeline.Workflows;

namespace Wakeline.EndToEnd.Tests.Triggers;

/// <summary>A service with webhooks, which calls an address to verify it before it takes it; and its trigger.</summary>
internal sealed class HookProvider : IAsyncDisposable
{
    private Receiver _receiver = null!;
    private string _credentialId = "";

    /// <summary>The events that are subscribed to, by the id of the subscription.</summary>
    public ConcurrentDictionary<string, string> Hooks { get; } = new();

    /// <summary>Runs before each call, and may answer in the service's place.</summary>
    public Func<Received, Task<IResult?>>? Interfere { get; set; }

    public string Calls => string.Join(' ', _receiver.Requests.Select(request => request.PathAndQuery[1..]));

    public static async Task<HookProvider> StartAsync(Api api)
    {
        var provider = new HookProvider();
        provider._receiver = await Receiver.StartAsync(provider.AnswerAsync);
        var fields = new { url = provider._receiver.Url, token = "open-sesame" };
        provider._credentialId = (await api.AddCredentialAsync("testHooks", fields)).Split('/')[1];
        return provider;
    }

    public Flow Subscribe(string id, string @event) => new Flow { Id = id }.Then(
        "Hook",
        "test.subscribing",
        1,
        new { path = id, @event },
        new { credentials = new { testHooks = new { id = _credentialId } } });

    public ValueTask DisposeAsync() => _receiver.DisposeAsync();

    private async Task<IResult> AnswerAsync(Received request)
    {
        if (Interfere is { } interfere && await interfere(request) is { } instead)
        {
            return instead;
        }

        var (body, id) = (request.Json, $"{request.Json["id"]}");
        return request.PathAndQuery switch
        {
            _ when request.Headers["authorization"] != "open-sesame" => Results.Unauthorized(),
            "/check" => Results.Json(Hooks.ContainsKey(id)),
            "/delete" => Results.Json(Hooks.TryRemove(id, out _)),
            _ when body.Text("event") == "unknown" => Results.BadRequest(new { message = "No such event." }),
            _ when (await Api.CallBackAsync(body.Text("address"), "verify")).Text != id => Results.Conflict(),
            _ => Results.Json(Hooks.TryAdd(id, body.Text("event"))),
        };
    }

    private sealed class Subscribing : WebhookTrigger
    {
        public override NodeDescription Description { get; } = new("test.subscribing", "Subscribing")
        {
            Inputs = 0,
            Parameters = [Parameter.Text("path"), Parameter.Text("event")],
            Credentials = [new("testHooks")],
        };

        public override IReadOnlyList<WebhookRoute> GetRoutes(NodeContext context) =>
            [new("POST", context.Parameters.Text("path"))];

        public override ValueTask<WebhookResult> ReceiveAsync(NodeContext context, WebhookRequest request) => new(
            new WebhookResult(
                request.Body.Span.SequenceEqual("verify"u8) ? [] : [new Item([])],
                new(200, new Dictionary<string, string>(), Encoding.UTF8.GetBytes($"{context.StaticData["id"]}"))));

        public override ValueTask<bool> IsRegisteredAsync(NodeContext context, Uri address) =>
            CallAsync(context, "check", address);

        public override async ValueTask RegisterAsync(NodeContext context, Uri address)
        {
            context.StaticData["id"] = Make.Name();
            await CallAsync(context, "create", address);
        }

        public override async ValueTask UnregisterAsync(NodeContext context, Uri address)
        {
            await CallAsync(context, "delete", address);
            context.StaticData.Remove("id");
        }

        private static async ValueTask<bool> CallAsync(NodeContext context, string verb, Uri address)
        {
            var client = await ServiceClient.ForAsync(context, "testHooks");
            var body = new JsonObject
            {
                ["id"] = context.StaticData["id"]?.DeepClone(),
                ["event"] = context.Parameters.Text("event"),
                ["address"] = address.AbsoluteUri,
            };
            var reply = await client.SendAsync(new HttpCall($"{client.Credential["url"]}/{verb}")
            {
                Method = HttpMethod.Post,
                Headers = [new("Authorization", client.Credential.Text("token"))],
                Body = Encoding.UTF8.GetBytes(body.ToJsonString()),
            });
            return reply.EnsureSuccess("The provider").Body.Span.SequenceEqual("true"u8);
        }
    }
}
