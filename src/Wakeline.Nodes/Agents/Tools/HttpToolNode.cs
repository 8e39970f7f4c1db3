using Wakeline.Nodes.HttpRequest;
using static Wakeline.Workflows.Parameter;

namespace Wakeline.Nodes.Agents.Tools;

internal sealed class HttpToolNode : TextTool
{
    public override NodeDescription Description { get; } = AgentTypes.Attached(
        Port.Tool, "toolHttpRequest", "HTTP Tool", "Lets a model send a request, filling in its placeholders.") with
    {
        Versions = [1, 1.1],
        TouchesOutside = true,
        Credentials = [.. Authentication.Credentials.Select(use => use with { Fields = [], Test = null })],
        Hints = [Authentication.Warning],
        Parameters =
        [
            Text("toolDescription"),
            Options("method", "GET", ["DELETE", "GET", "PATCH", "POST", "PUT"]),
            Text("url").Titled("URL").Required(),
            Options("authentication", "none", ["none", "predefinedCredentialType", "genericCredentialType"]),
            .. Authentication.Parameters.Where(parameter => parameter.Name != "authentication"),
            .. RequestPart.All.SelectMany(part => Describe(part.Name)),
            FixedCollection(
                "placeholderDefinitions",
                Rows(
                    "values",
                    Text("name"),
                    Text("description"),
                    Options("type", "not specified", ["not specified", "string", "number", "boolean", "json"]))),
            .. ResponseTrimming.Settings,
        ],
    };

    public override ToolDefinition Define(string nodeName, Parameters parameters) =>
        new(nodeName, parameters.Text("toolDescription"), new RequestTemplate(parameters).Schema());

    public override async ValueTask<NodeOutput> ExecuteAsync(NodeContext context)
    {
        var (parameters, arguments) = (context.Parameters, context.ToolArguments ?? []);
        var template = new RequestTemplate(parameters);
        var request = new Request(parameters.Text("method"), template.Url(arguments))
        {
            Query = template.Read(RequestPart.Query, arguments) as JsonObject ?? [],
            ArrayStyle = "indices",
            Headers = template.Read(RequestPart.Headers, arguments) as JsonObject ?? [],
            LowersHeaders = false,
            Body = template.Read(RequestPart.Body, arguments) is { } body ? new JsonBody(body) : null,
            MaxRedirects = 21,
            TimeoutMilliseconds = 0,
            Reading = ReplyReading.Plain,
        };
        var caller = await HttpRequest.Credentials.Caller.ForAsync(context, Authentication.TypeOf(parameters));
        var reply = (await caller.SendAsync(request, context.IdempotencyKey, request.Url)).EnsureSuccess();
        return reply.DetectFormat() == "file" && !reply.Body.IsEmpty
            ? throw new NodeException($"{reply.Address} answered with a file, which a model cannot be shown.")
            : Respond(ResponseTrimming.Apply(parameters, reply.ToJsonOrText()));
    }

    private static Parameter[] Describe(string part) =>
    [
        Boolean($"send{part}"),
        Options($"specify{part}", "keypair", ["keypair", "json", "model"]).When($"send{part}", true),
        FixedCollection(
                $"parameters{part}",
                Rows(
                    "values",
                    Text("name"),
                    Options("valueProvider", "modelRequired", ["modelRequired", "modelOptional", "fieldValue"]),
                    Text("value").When("valueProvider", "fieldValue")))
            .When($"send{part}", true)
            .When($"specify{part}", "keypair"),
        Text($"json{part}").When($"send{part}", true).When($"specify{part}", "json"),
    ];
}
