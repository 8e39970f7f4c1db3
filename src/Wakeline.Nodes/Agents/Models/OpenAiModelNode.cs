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
            Boolean("responsesApiEnabled", true).Since(1.3),
            ResponsesOptions.BuiltInTools.When("responsesApiEnabled", true).Since(1.3),
            Collection(
                "options",
                [
                    Text("baseURL", UsualUrl).Before(1.1),
                    .. OpenAiOptions.Common,
                    OpenAiOptions.ResponseFormat.Before(1.3),
                    OpenAiOptions.ResponseFormat.When("/responsesApiEnabled", false).Since(1.3),
                    Options("reasoningEffort", "medium", ["low", "medium", "high"])
                        .Described("For the o-series, and GPT-5 and later. Other models are not sent it."),
                    Json("extraBody", "{}").Described("More fields for each request."),
                    .. ResponsesOptions.All.Select(option => option.When("/responsesApiEnabled", true).Since(1.3)),
                ]),
        ],
        Differences = ["The Responses API has no frequency or presence penalty, so those options are not sent to it."],
    };

    public override async ValueTask<IChatClient> CreateClientAsync(NodeContext context)
    {
        var (parameters, service) = (context.Parameters, await ServiceClient.ForAsync(context, Credential));
        var (model, usesResponses) = (parameters.ResourceId("model"), parameters.Boolean("responsesApiEnabled"));
        var fields = usesResponses
            ? ResponsesOptions.Read(parameters, model)
            : OpenAiOptions.ForChat(parameters.Section("options"), model);
        var secrets = new Secrets(service.Credential);
        var proof = AppKinds.All.First(kind => kind.Type == Credential).Prove(secrets);
        return new ModelService(
            FindUrl(parameters, secrets), model, Fields.Merge(fields, Fields.FromJson(parameters, "options.extraBody")))
        {
            Headers = [.. proof.Headers.Select(header => KeyValuePair.Create(header.Name, header.Value))],
            UsesResponses = usesResponses,
        }.Connect(context, service);
    }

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
