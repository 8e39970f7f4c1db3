using Microsoft.Extensions.AI;
using Wakeline.Nodes.HttpRequest;
using Wakeline.Nodes.HttpRequest.Credentials;
using static Wakeline.Workflows.Parameter;

namespace Wakeline.Nodes.Agents.Models;

internal sealed class OpenAiModelNode : ChatModelNode
{
    private const string Credential = "openAiApi";
    private const string UsualUrl = "https://api.openai.com/v1";
    private const string UsualModel = "gpt-5-mini";

    public override NodeDescription Description { get; } = AgentTypes.Attached(
        Port.ChatModel, "lmChatOpenAi", "OpenAI Chat Model", "A model of OpenAI, or of any server with its API.") with
    {
        Versions = [1, 1.1, 1.2, 1.3],
        TouchesOutside = true,
        Credentials = [new(Credential)],
        Parameters =
        [
            Text("model", UsualModel).Before(1.2),
            ResourceLocator("model", "list", "id").WithDefaultJson($$"""{"mode": "list", "value": "{{UsualModel}}"}""")
                .Required()
                .Since(1.2),
            Boolean("responsesApiEnabled").WithDefaultJson("null").Since(1.3)
                .Described("Unless it is set, the Responses API is used with OpenAI, and where an option needs it."),
            ResponsesOptions.BuiltInTools.Unless("responsesApiEnabled", false).Since(1.3),
            Collection(
                "options",
                [
                    Text("baseURL", UsualUrl).Described("In place of the credential's URL."),
                    .. OpenAiOptions.Common,
                    OpenAiOptions.ResponseFormat.Before(1.3),
                    OpenAiOptions.ResponseFormat.When("/responsesApiEnabled", false).Since(1.3),
                    Options("reasoningEffort", "medium", ["low", "medium", "high"])
                        .Described("For the o-series, and GPT-5 and later. Other models are not sent it."),
                    Json("extraBody", "{}").Described("More fields for each request."),
                    .. ResponsesOptions.All.Select(option => option.Unless("/responsesApiEnabled", false).Since(1.3)),
                ]),
        ],
        Differences =
        [
            "Unless `responsesApiEnabled` is set, a server other than OpenAI's is asked by Chat Completions first.",
            "The Responses API has no frequency or presence penalty, so those options are not sent to it.",
            "`options.baseURL` counts in every version.",
        ],
    };

    public override async ValueTask<IChatClient> CreateClientAsync(NodeContext context)
    {
        var (parameters, service) = (context.Parameters, await ServiceClient.ForAsync(context, Credential));
        var (model, secrets) = (parameters.ResourceId("model"), new Secrets(service.Credential));
        var url = FindUrl(parameters, secrets);
        var proof = AppKinds.All.First(kind => kind.Type == Credential).Prove(secrets);
        IChatClient Connect(bool usesResponses)
        {
            var fields = usesResponses
                ? ResponsesOptions.Read(parameters, model)
                : OpenAiOptions.ForChat(parameters.Section("options"), model);
            return new ModelService(url, model, Fields.Merge(fields, Fields.FromJson(parameters, "options.extraBody")))
            {
                Headers = [.. proof.Headers.Select(header => KeyValuePair.Create(header.Name, header.Value))],
                UsesResponses = usesResponses,
            }.Connect(context, service);
        }

        if (context.Version < 1.3 || parameters.Value("responsesApiEnabled") is not null)
        {
            return Connect(parameters.Boolean("responsesApiEnabled"));
        }

        // Most servers that call themselves compatible have Chat Completions alone.
        return IsOpenAis(url) || ResponsesOptions.AreUsed(parameters)
            ? Connect(usesResponses: true)
            : new EitherApiClient(Connect(usesResponses: false), Connect(usesResponses: true));
    }

    private static bool IsOpenAis(string url) => Uri.TryCreate(url.Trim(), UriKind.Absolute, out var parsed)
        && $".{parsed.Host}".EndsWith(".api.openai.com", StringComparison.Ordinal);

    private static string FindUrl(Parameters parameters, Secrets credential)
    {
        var own = credential["url"] is [_, ..] url ? url : UsualUrl;
        if (parameters.Text("options.baseURL") is not [_, ..] chosen || chosen == own)
        {
            return own;
        }

        // The workflow chose the host, so the credential's owner has a say, as in an HTTP Request node.
        new AllowedDomains(credential).Check(Uri.TryCreate(chosen, UriKind.Absolute, out var parsed)
            ? parsed
            : throw new NodeException($"\"baseURL\" is not a URL. Give one such as {UsualUrl}."));
        return chosen;
    }
}
