using Wakeline.Nodes.Webhook;
using static Wakeline.Workflows.Parameter;

namespace Wakeline.Nodes.Chat;

internal sealed class ChatTriggerNode : WebhookTrigger
{
    public override NodeDescription Description { get; } = new("@n8n/n8n-nodes-langchain.chatTrigger", "Chat Trigger")
    {
        Summary = "Starts a run for each message of a chat, and can serve a page to chat on.",
        Group = NodeGroup.Trigger,
        Versions = [1, 1.1, 1.2, 1.3, 1.4, 1.5],
        Inputs = Ports.From(parameters =>
            parameters.Text("options.loadPreviousSession") == "memory" ? [Port.Memory] : []),
        Credentials = [new CredentialUse("httpBasicAuth").When("public", true).When("authentication", "basicAuth")],
        Hints =
        [
            new("\"availableInChat\" has no effect, since there is no list of chats. Make the chat public instead.")
            {
                IsWarning = true,
                Conditions = [new("availableInChat", ConditionTest.OneOf, true)],
            },
        ],
        Parameters =
        [
            Boolean("public").Described("Whether it has an address. Without one, only a caller with a key can chat."),
            Options("mode", "hostedChat", ["hostedChat", "webhook"]).When("public", true),
            Options("authentication", "none", ["basicAuth", "n8nUserAuth", "none"]).When("public", true)
                .NotImplemented("Use basic authentication.", "n8nUserAuth"),
            Boolean("requireExecuteAccess").When("authentication", "n8nUserAuth"),
            Boolean("includeUserInOutput").When("authentication", "n8nUserAuth"),
            Text("initialMessages", "How can I help?").When("mode", "hostedChat").Described("A message on each line."),
            Boolean("availableInChat"),
            Hidden("agentIcon"),
            Hidden("agentName"),
            Hidden("agentDescription"),
            Hidden("suggestedPrompts"),
            Collection(
                "options",
                Text("allowedOrigins", "*").Described("The origins whose pages may read the answer (CORS)."),
                Boolean("allowFileUploads"),
                Text("allowedFilesMimeTypes", "*"),
                Options("loadPreviousSession", "notSupported", ["notSupported", "memory", "manually"])
                    .When("/public", true),
                Options("responseMode", "lastNode", ["lastNode", "responseNode", "responseNodes", "streaming"])
                    .When("/public", true)
                    .NotImplemented("Use lastNode or responseNode.", "responseNodes", "streaming"),
                Text("title"),
                Text("subtitle"),
                Text("inputPlaceholder"),
                Boolean("showWelcomeScreen"),
                Text("getStarted"),
                Text("customCss"),
                Hidden("autoSaveHighlightedData")),
        ],
        Differences =
        [
            "The page is Wakeline's own, and shows messages as text, not as Markdown. Custom CSS can set its main "
            + "colours by n8n's variables.",
            "The page has no origin of its own, so a hosted chat lets the origin `null` in besides `allowedOrigins`.",
            "A message must be an object. Files are refused if `allowFileUploads` is switched off or their type is "
            + "not listed, where n8n leaves that to its page.",
        ],
    };

    public override bool StartsManualRuns => true;

    public override IEnumerable<(string Parameter, string Message)> FindUnsupported(Parameters parameters) =>
        parameters.Boolean("public") && parameters.Boolean("availableInChat") && !parameters.Has("options.responseMode")
            ? [("availableInChat", "It makes the chat stream, which is not implemented. Set responseMode to lastNode.")]
            : [];

    public override IReadOnlyList<WebhookRoute> GetRoutes(NodeContext context)
    {
        if (!context.Parameters.Boolean("public"))
        {
            return [];
        }

        var route = context.WebhookId is { Length: > 0 } id
            ? new WebhookRoute("POST", $"{id}/chat")
            : throw new NodeException("The node has no \"webhookId\", which its address is made of. Give it one.");
        return ChatCall.IsHosted(context) ? [route, route with { Method = "GET" }] : [route];
    }

    public override ValueTask<WebhookResult> ReceiveAsync(NodeContext context, WebhookRequest request) =>
        ChatCall.ReceiveAsync(context, request);

    public override WebhookReply? ReplyAtRest(NodeContext context, RunAtRest run) =>
        context.Parameters.Text("options.responseMode", "lastNode") != "lastNode" || run.Error is not null ? null
        : run.LastOutput is [var first, ..] ? Replies.Of(200, first.Json)
        : Replies.Error(500, "The workflow's last node gave no item to answer with.");

    public override ValueTask<NodeOutput> ExecuteAsync(NodeContext context) => NodeOutput.Of(
        context.Mode == "webhook" ? context.Items : [.. context.Items.Select(item => AsMessage(item, context))]);

    /// <summary>Fills in what a page would have sent, for a run that was started by hand or by a timer.</summary>
    private static Item AsMessage(Item item, NodeContext context)
    {
        var json = item.CloneJson();
        json["action"] ??= "sendMessage";
        if (json.ContainsKey("timerId"))
        {
            json["chatInput"] ??= json["text"]?.DeepClone();
            json["sessionId"] ??= (FieldPath.Get(json, "data.sessionId") ?? json["owner"])?.DeepClone();
        }

        json["sessionId"] ??= context.IdempotencyKey;
        return item with { Json = json };
    }
}
