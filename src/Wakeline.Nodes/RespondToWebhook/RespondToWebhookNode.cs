using Wakeline.Nodes.Form;
using Wakeline.Nodes.Webhook;
using static Wakeline.Workflows.Parameter;

namespace Wakeline.Nodes.RespondToWebhook;

internal sealed class RespondToWebhookNode : Node
{
    private const string SampleJson = "{\n  \"myField\": \"value\"\n}";

    public override NodeDescription Description { get; } = new("n8n-nodes-base.respondToWebhook", "Respond to Webhook")
    {
        Summary = "Answers the call that started or resumed the run, and passes its items on.",
        Group = NodeGroup.Network,
        Versions = [1, 1.1, 1.2, 1.3, 1.4, 1.5],
        Outputs = Ports.From(parameters => parameters.Version == 1.3 || parameters.Boolean("enableResponseOutput")
            ? [new Port("Input"), new Port("Response")]
            : [new Port()]),
        Credentials = [JsonWebTokens.Use.When("respondWith", "jwt")],
        Parameters =
        [
            Boolean("enableResponseOutput").Since(1.4).Described("Whether a second output has what was answered."),
            Options(
                "respondWith",
                "firstIncomingItem",
                ["allIncomingItems", "binary", "firstIncomingItem", "json", "jwt", "noData", "redirect", "text"]),
            Text("redirectURL").Required().When("respondWith", "redirect"),
            Json("responseBody", SampleJson).When("respondWith", "json"),
            Text("responseBody").When("respondWith", "text"),
            Json("payload", SampleJson).When("respondWith", "jwt"),
            Options("responseDataSource", "automatically", ["automatically", "set"]).When("respondWith", "binary"),
            Text("inputFieldName", "data").Required().When("responseDataSource", "set"),
            Collection(
                "options",
                Number("responseCode", 200),
                Replies.HeadersOption,
                Text("responseKey").When("/respondWith", "allIncomingItems", "firstIncomingItem")
                    .Described("The field of the answer that the items go in."),
                Boolean("enableStreaming", true).Since(1.5).Described("Matters only to a webhook that streams.")),
        ],
        Differences = ["If no call waits for an answer, the node passes its items on, whatever started the run."],
    };

    public override async ValueTask<NodeOutput> ExecuteAsync(NodeContext context)
    {
        try
        {
            return await RespondAsync(context);
        }
        catch (NodeException error) when (context.ContinuesOnError)
        {
            return NodeOutput.Of([new Item([]) { Error = error.Message }]);
        }
    }

    private static async ValueTask<NodeOutput> RespondAsync(NodeContext context)
    {
        var (parameters, options) = (context.Parameters, context.Parameters.Section("options"));
        var kind = parameters.Text("respondWith");
        var status = Replies.CheckStatus(options.WholeNumber("responseCode", kind == "redirect" ? 307 : 200));
        var body = await ReadBodyAsync(context, kind);
        var headers = Replies.ReadHeaders(options);
        var reply = kind switch
        {
            "redirect" => Replies.Redirect(status, parameters.Text("redirectURL")),
            "binary" => Replies.File(status, FindFile(context)),
            _ => Replies.Of(status, body),
        };
        reply = reply.With(headers);
        context.Host.Server?.Reply(FormStep.Adapt(context, reply, body));
        if (context.OutputCount == 1)
        {
            return NodeOutput.Of(context.Items);
        }

        var response = new JsonObject
        {
            ["body"] = body?.DeepClone(),
            ["headers"] = WebhookCall.ToJson(kind is "redirect" or "binary" ? reply.Headers : headers),
            ["statusCode"] = status,
        };
        return NodeOutput.Of(context.Items, [new Item(new() { ["response"] = response })]);
    }

    private static async ValueTask<JsonNode?> ReadBodyAsync(NodeContext context, string kind) => kind switch
    {
        "json" => context.Parameters.Json("responseBody"),
        "text" => context.Parameters.Text("responseBody"),
        "firstIncomingItem" => PutUnderKey(context, context.Items is [var first, ..] ? first.Json : null),
        "allIncomingItems" => PutUnderKey(context, new JsonArray([.. context.Items.Select(item => item.CloneJson())])),
        "jwt" => new JsonObject { ["token"] = await SignAsync(context) },
        "binary" or "noData" or "redirect" => null,
        _ => throw new NodeException($"\"respondWith\" is \"{kind}\". Use one such as json or text."),
    };

    private static JsonNode? PutUnderKey(NodeContext context, JsonNode? value)
    {
        if (context.Parameters.Text("options.responseKey") is not { Length: > 0 } key)
        {
            return value;
        }

        var wrapper = new JsonObject();
        FieldPath.Set(wrapper, key, value?.DeepClone());
        return wrapper;
    }

    private static async Task<string> SignAsync(NodeContext context) => JsonWebTokens.Sign(
        context.Parameters.Json("payload") as JsonObject
            ?? throw new NodeException("\"payload\" is not a JSON object. Give the token's claims as one."),
        await context.GetCredentialAsync(JsonWebTokens.Credential),
        context.Host.Time.GetUtcNow());

    private static BinaryData FindFile(NodeContext context)
    {
        var item = context.Items is [var first, ..] ? first : new Item([]);
        return item.GetFile(context.Parameters.Text("inputFieldName", item.Binary?.Keys.FirstOrDefault() ?? "data"));
    }
}
