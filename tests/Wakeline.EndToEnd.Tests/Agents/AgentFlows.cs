using Wakeline.EndToEnd.Tests.Credentials;
using Wakeline.Nodes.Tests;

namespace Wakeline.EndToEnd.Tests.Agents;

internal static class AgentFlows
{
    public const string Ai = "@n8n/n8n-nodes-langchain.";

    /// <summary>The settings of a node that uses a new credential.</summary>
    public static async Task<object> UsingAsync(this Api api, string type, object data)
    {
        var id = (await api.AddCredentialAsync(type, data)).Split('/')[1];
        return new { credentials = new Dictionary<string, object> { [type] = new { id } } };
    }

    /// <summary>A manual trigger, and an agent named <c>Agent</c> with the model.</summary>
    public static async Task<Flow> AgentOnAsync(this Api api, ScriptedModel model) => Flow.Manual()
        .Then("Agent", $"{Ai}agent", 3.1)
        .WithModel("Agent", await api.UsingAsync("openAiApi", model.Credential));

    public static Flow WithModel(this Flow flow, string agent, object settings) =>
        flow.Attach(agent, "ai_languageModel", $"{agent} model", $"{Ai}lmChatOpenAi", 1.3, null, settings);

    public static Flow WithMemory(this Flow flow, string type, object? parameters = null, object? settings = null) =>
        flow.Attach("Agent", "ai_memory", "Chat Memory", Ai + type, 1.4, parameters, settings);
}
