using Microsoft.Extensions.AI;
using Wakeline.Nodes.Logins;
using static Wakeline.Workflows.Parameter;

namespace Wakeline.Nodes.Agents.Models;

internal sealed class OpenRouterModelNode : ChatModelNode
{
    private const string Credential = "openRouterApi";

    private static readonly string[] ProviderLists = ["order", "only", "ignore"];

    public override NodeDescription Description { get; } = AgentTypes.Attached(
        Port.ChatModel, "lmChatOpenRouter", "OpenRouter Chat Model", "A model that OpenRouter serves.") with
    {
        TouchesOutside = true,
        Credentials = [new(Credential)],
        Parameters =
        [
            Text("model", "openai/gpt-4.1-mini"),
            Collection(
                "options",
                [
                    .. OpenAiOptions.Common,
                    OpenAiOptions.ResponseFormat,
                    Collection(
                        "providerRouting",
                        [
                            .. ProviderLists.Select(name => Text(name)),
                            Boolean("allowFallbacks", true),
                            Boolean("requireParameters"),
                            Options("dataCollection", "allow", ["allow", "deny"]),
                            Boolean("zdr").Titled("Zero Data Retention"),
                            Options("sort", "", ["price", "throughput", "latency"]),
                        ]),
                ]),
        ],
    };

    public override async ValueTask<IChatClient> CreateClientAsync(NodeContext context)
    {
        var service = await ServiceClient.ForAsync(context, Credential);
        var (credential, model) = (new CredentialFields(service.Credential), context.Parameters.Text("model"));
        var fields = OpenAiOptions.ForChat(context.Parameters.Section("options"), model);
        if (ReadRouting(context.Parameters.Section("options.providerRouting")) is { Count: > 0 } routing)
        {
            fields["provider"] = routing;
        }

        return new ModelService(credential.Text("url", "https://openrouter.ai/api/v1"), model, fields)
        {
            Headers = [new("Authorization", $"Bearer {credential.Text("apiKey").Trim()}")],
        }.Connect(context, service);
    }

    private static JsonObject ReadRouting(Parameters options)
    {
        var routing =
            OpenAiOptions.Pick(options, "allowFallbacks", "requireParameters", "dataCollection", "zdr", "sort");
        foreach (var name in ProviderLists.Where(name => options.Text(name) != ""))
        {
            routing[name] = OpenAiOptions.ListOf(options, name);
        }

        return routing;
    }
}
