using static Wakeline.Workflows.Parameter;

namespace Wakeline.Nodes.Webhook;

internal sealed class WebhookNode : WebhookTrigger
{
    /// <summary>Carries a call's method into the run, where it chooses the output. It is not passed on.</summary>
    private const string MethodField = "httpMethod";

    private static readonly Choice[] Statuses = [200, 201, 204, 301, 302, 304, 400, 401, 403, 404, "customCode"];

    public override NodeDescription Description { get; } = new("n8n-nodes-base.webhook", "Webhook")
    {
        Summary = "Starts a run when its address is called.",
        Group = NodeGroup.Trigger,
        Versions = [1, 1.1, 2, 2.1],
        Inputs = 0,
        Outputs = Ports.From(parameters => MethodsOf(parameters).DefaultIfEmpty().Select(method => new Port(method))),
        Credentials = Admission.CredentialsFor("authentication"),
        Parameters =
        [
            Boolean("multipleMethods").Described("Whether it takes several methods, with an output for each."),
            Options("httpMethod", "GET", WebhookParameters.Methods).When("multipleMethods", false),
            MultiOptions("httpMethod", WebhookParameters.Methods).WithDefaultJson("""["GET", "POST"]""")
                .When("multipleMethods", true),
            Text("path").Described("With a part such as :id, the address begins with the node's webhookId."),
            Options("authentication", "none", ["basicAuth", "headerAuth", "jwtAuth", "n8nOAuth2", "none"])
                .NotImplemented("Use basic, header or JWT authentication.", "n8nOAuth2"),
            Boolean("requireExecuteAccess", true).When("authentication", "n8nOAuth2"),
            Options("responseMode", "onReceived", [.. WebhookParameters.ResponseModes, "streaming"])
                .NotImplemented("Answer with the last node or with Respond to Webhook.", "streaming"),
            Number("responseCode", 200).Before(2).Unless("responseMode", "responseNode"),
            .. WebhookParameters.LastNodeResponse,
            Collection(
                "options",
                [
                    Text("allowedOrigins", "*").Described("The origins whose pages may read the answer (CORS)."),
                    FixedCollection(
                        "responseCode",
                        Group(
                            "values",
                            Options("responseCode", 200, Statuses),
                            Number("customCode", 200).When("responseCode", "customCode"))).Since(2),
                    .. WebhookParameters.CommonOptions,
                ]),
        ],
        Differences =
        [
            "The header that passed authentication is left out of the item.",
            "webhookUrl is the address that was called, with its path parameters filled in.",
            "An origin that is not allowed gets no Access-Control-Allow-Origin; n8n names the first that is.",
            "A bot is told by a short rule about its User-Agent, not by a list of known ones.",
            "A JWT credential with the algorithm \"none\" admits nobody.",
            "A query such as f[1]=a, which skips an index, gives an object and not an array.",
            "A request without a body has an empty object in body.",
            "Version 1 with binaryData also parses a JSON body.",
        ],
    };

    public override IReadOnlyList<WebhookRoute> GetRoutes(NodeContext context)
    {
        var path = PathOf(context, context.Parameters.Text("path"));
        return MethodsOf(context.Parameters) is { Count: > 0 } methods
            ? [.. methods.Distinct().Select(method => new WebhookRoute(method, path))]
            : throw new NodeException("\"httpMethod\" is empty. Choose at least one method.");
    }

    public override async ValueTask<WebhookResult> ReceiveAsync(NodeContext context, WebhookRequest request)
    {
        var authentication = context.Parameters.Text("authentication");
        var result = await WebhookCall.ReceiveAsync(context, request, authentication, request.PathValues);
        if (context.OutputCount > 1 && result.Items is [var item])
        {
            item.Json[MethodField] = request.Method;
        }

        return result;
    }

    public override WebhookReply? ReplyAtRest(NodeContext context, RunAtRest run) =>
        WebhookResponse.AtRest(context.Parameters, run);

    public override ValueTask<NodeOutput> ExecuteAsync(NodeContext context)
    {
        if (context.OutputCount == 1 || context.Items is not [var call] || !call.Json.ContainsKey(MethodField))
        {
            return NodeOutput.Of(context.Items);
        }

        var json = call.CloneJson();
        var method = Js.AsString(json[MethodField]);
        json.Remove(MethodField);
        Item[] items = [call with { Json = json }];
        return NodeOutput.Of([.. MethodsOf(context.Parameters).Select(each => each == method ? items : [])]);
    }

    /// <summary>The node's id stands in for a blank path, and goes before one with parameters.</summary>
    public static string PathOf(NodeContext context, string written)
    {
        var path = string.Join('/', written.Trim().Split('/', StringSplitOptions.RemoveEmptyEntries));
        if (string.IsNullOrEmpty(context.WebhookId))
        {
            return path != "" ? path : throw new NodeException("\"path\" is blank. Give the node a path.");
        }

        return path == "" ? context.WebhookId : $"/{path}".Contains("/:") ? $"{context.WebhookId}/{path}" : path;
    }

    private static List<string> MethodsOf(Parameters parameters) =>
        [.. parameters.TextList("httpMethod").Select(method => method.ToUpperInvariant())];
}
