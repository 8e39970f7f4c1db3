using Microsoft.Extensions.AI;
using Wakeline.Nodes.Logins;
using static Wakeline.Workflows.Parameter;

namespace Wakeline.Nodes.Agents.Models;

internal sealed class AzureModelNode : ChatModelNode
{
    private const string Credential = "azureOpenAiApi";
    private const string Entra = "azureEntraCognitiveServicesOAuth2Api";
    private const string UsualApiVersion = "2025-03-01-preview";

    public override NodeDescription Description { get; } = AgentTypes.Attached(
        Port.ChatModel, "lmChatAzureOpenAi", "Azure OpenAI Chat Model", "A model deployed on Azure.") with
    {
        TouchesOutside = true,
        Credentials =
        [
            new CredentialUse(Credential)
            {
                Fields =
                [
                    Text("apiKey").Required().Secret(),
                    Options("endpointType", "classic", ["classic", "foundry"]),
                    Text("resourceName"),
                    Text("apiVersion", UsualApiVersion),
                    Text("endpoint").Described("In place of the address that the resource's name gives."),
                    Text("foundryEndpoint").Required().When("endpointType", "foundry"),
                ],
            }.When("authentication", Credential),
        ],
        Parameters =
        [
            Options("authentication", Credential, [new(Credential, "API Key"), new(Entra, "Entra ID")])
                .NotImplemented("Use an API key.", Entra),
            Text("model").Required().Described("The name of the deployment."),
            Collection("options", [.. OpenAiOptions.Common, OpenAiOptions.ResponseFormat]),
        ],
    };

    public override async ValueTask<IChatClient> CreateClientAsync(NodeContext context)
    {
        var service = await ServiceClient.ForAsync(context, Credential);
        var (credential, model) = (new CredentialFields(service.Credential), context.Parameters.Text("model"));
        var isFoundry = credential.Text("endpointType") == "foundry";
        var url = isFoundry
            ? credential.Text("foundryEndpoint")
            : $"{FindEndpoint(credential)}/openai/deployments/{Uri.EscapeDataString(model)}";
        var version = Uri.EscapeDataString(credential.Text("apiVersion", UsualApiVersion));
        return new ModelService(url, model, OpenAiOptions.ForChat(context.Parameters.Section("options"), model))
        {
            Headers = [new("api-key", credential.Text("apiKey").Trim())],
            Query = isFoundry ? "" : $"?api-version={version}",
        }.Connect(context, service);
    }

    private static string FindEndpoint(CredentialFields credential) =>
        (credential.Text("endpoint").Trim(), credential.Text("resourceName").Trim()) switch
        {
            ([_, ..] endpoint, _) => endpoint.TrimEnd('/'),
            (_, [_, ..] name) when name.All(letter => char.IsAsciiLetterOrDigit(letter) || letter == '-') =>
                $"https://{name}.openai.azure.com",
            _ => throw new NodeException(
                "The credential needs an \"endpoint\", or a \"resourceName\" of letters, digits and hyphens."),
        };
}
